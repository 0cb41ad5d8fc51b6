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

sh_test(
    name = "schema_test",
    size = "small",
    srcs = ["schema_test.sh"],
    data = [
        "//compiler:bijou",
        "//tests:shell_support.sh",
    ],
)
