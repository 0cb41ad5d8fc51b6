# Bijou's public targets are //runtime, //compiler:bijou and //assets:defs.bzl.

package_group(
    name = "compiler_users",
    packages = [
        "//compiler/...",
        "//tests/...",
        "//tools/...",
    ],
)
