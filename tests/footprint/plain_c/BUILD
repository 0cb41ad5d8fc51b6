load("@rules_shell//shell:sh_test.bzl", "sh_test")
load("//tools/bazel:cc.bzl", "HOST_ONLY")

package(default_testonly = True)

sh_test(
    name = "report",
    size = "medium",
    srcs = ["report.sh"],
    data = [
        "//compiler:bijou",
        "//platforms:board_sources",
        "//platforms:emulate",
        "//runtime:headers",
        "//tests:shell_support.sh",
        "//tests/footprint:value.fbs",
        "//tools/benchmark:write_keys",
        "@word_list//:words.txt",
    ],
    env = {"WORD_LIST": "$(rootpath @word_list//:words.txt)"},
    tags = ["emulated"],
    target_compatible_with = HOST_ONLY,
)
