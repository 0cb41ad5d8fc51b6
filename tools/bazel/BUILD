load(":cc.bzl", "HOST_ONLY")
load(":join.bzl", "join_flag")

package(default_visibility = ["//visibility:public"])

# Compiles several sources at a time. In this workspace: --config=joined.
join_flag(
    name = "join_sources",
    build_setting_default = False,
)

config_setting(
    name = "joins_sources",
    flag_values = {":join_sources": "true"},
)

sh_test(
    name = "first_run_test",
    size = "small",
    srcs = ["first_run_test.sh"],
    data = [
        "build_support.sh",
        "own_bazel.sh",
        "//tools:bijou",
        "//tests:shell_support.sh",
    ],
    target_compatible_with = HOST_ONLY,
    visibility = ["//visibility:private"],
)

sh_test(
    name = "own_bazel_test",
    size = "small",
    srcs = ["own_bazel_test.sh"],
    data = [
        "build_support.sh",
        "own_bazel.sh",
        "//tests:shell_support.sh",
        "//tools:bijou",
        "//tools:setup",
        "//tools:test",
    ],
    target_compatible_with = HOST_ONLY,
    visibility = ["//visibility:private"],
)
