"""C++ rules with the language level and warnings of Bijou's host code."""

load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library", "cc_test")

WARNINGS = [
    "-Wall",
    "-Wextra",
    "-Wshadow",
    # GCC 12 raises -Wrestrict inside std::string. Clang has no such warning.
    "-Wno-restrict",
    "-Wno-unknown-warning-option",
]

# Set on each target, since another workspace does not read our .bazelrc.
HOST_COPTS = ["-std=c++20"] + WARNINGS

def host_library(name, copts = [], **kwargs):
    cc_library(name = name, copts = HOST_COPTS + copts, **kwargs)

def host_binary(name, copts = [], **kwargs):
    cc_binary(name = name, copts = HOST_COPTS + copts, **kwargs)

def host_test(name, srcs = None, deps = [], copts = [], size = "small", **kwargs):
    """A GoogleTest program, by default from `name`.cc."""
    cc_test(
        name = name,
        size = size,
        srcs = srcs or [name + ".cc"],
        copts = HOST_COPTS + copts,
        deps = deps + ["@com_google_googletest//:gtest_main"],
        **kwargs
    )
