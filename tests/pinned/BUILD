sh_test(
    name = "pinned_test",
    size = "medium",
    srcs = ["pinned_test.sh"],
    data = glob(["corpus/*"]) + [
        "hashes.txt",
        "//compiler:bijou",
        "//tests/data:sources",
    ],
)
