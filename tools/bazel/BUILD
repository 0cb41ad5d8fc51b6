load("@rules_shell//shell:sh_test.bzl", "sh_test")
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

COMPILERS = {
    "clang_cl": "clang-cl",
    "msvc": "msvc-cl",
}

[config_setting(
    name = "is_" + name,
    flag_values = {"@bazel_tools//tools/cpp:compiler": compiler},
) for name, compiler in COMPILERS.items()]

[config_setting(
    name = "joins_sources_with_" + name,
    flag_values = {
        ":join_sources": "true",
        "@bazel_tools//tools/cpp:compiler": compiler,
    },
) for name, compiler in COMPILERS.items()]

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
