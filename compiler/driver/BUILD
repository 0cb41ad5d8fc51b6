load("@rules_shell//shell:sh_test.bzl", "sh_test")
load("//tools/bazel:cc.bzl", "HOST_ONLY", "folder_library", "folder_tests")

package(default_visibility = ["//:compiler_users"])

folder_library(
    name = "driver",
    deps = [
        "//compiler/asset",
        "//compiler/base",
        "//compiler/codegen",
        "//compiler/index",
        "//compiler/inspect",
        "//compiler/model",
        "//compiler/shard",
        "//compiler/source",
        "//runtime",
        "@com_google_absl//absl/status:statusor",
        "@com_google_absl//absl/strings",
    ],
)

folder_tests(
    data = [
        "//:manual",
        "//assets/rules:sources",
    ],
    deps = [
        ":driver",
        "//tests/support:fixture",
    ],
)

# A cc_library in `data` would not bring its archive.
filegroup(
    name = "library_archives",
    srcs = [
        "//compiler",
        "//compiler/asset",
        "//compiler/base",
        "//compiler/codegen",
        "//compiler/driver",
        "//compiler/index",
        "//compiler/inspect",
        "//compiler/model",
        "//compiler/shard",
        "//compiler/source",
        "//compiler/tune",
    ],
)

filegroup(
    name = "command_line_archive",
    srcs = ["//compiler/cli"],
)

sh_test(
    name = "silence_test",
    size = "small",
    srcs = ["silence_test.sh"],
    args = [
        "$(rootpaths :library_archives)",
        "$(rootpaths :command_line_archive)",
    ],
    data = [
        ":command_line_archive",
        ":library_archives",
    ],
    target_compatible_with = HOST_ONLY,
)
