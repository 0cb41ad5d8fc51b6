# Bijou's public targets are //runtime, //runtime:c_api, //compiler,
# //compiler:bijou, //assets:compiler and //assets:defs.bzl.

package_group(
    name = "compiler_users",
    packages = [
        "//compiler/...",
        "//tests/...",
        "//tools/...",
    ],
)

filegroup(
    name = "manual",
    srcs = glob(["docs/**/*.md"]) + ["README.md"],
    visibility = [":compiler_users"],
)
