load("@rules_cc//cc:defs.bzl", "cc_library")

package(default_visibility = ["//visibility:public"])

cc_library(
    name = "gtest",
    srcs = glob(["source/*/src/*-all.cc"]),
    hdrs = glob(["source/**/*.h"]),
    # Without optimization, Zig turns its sanitizer on.
    copts = [
        "-O0",
        "-fno-sanitize=undefined",
    ],
    includes = [
        "source/googlemock",
        "source/googlemock/include",
        "source/googletest",
        "source/googletest/include",
    ],
    textual_hdrs = glob(["source/*/src/*.cc"]),
)

cc_library(
    name = "gtest_main",
    srcs = ["source/googlemock/src/gmock_main.cc"],
    deps = [":gtest"],
)
