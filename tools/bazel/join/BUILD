load("@rules_cc//cc:defs.bzl", "cc_library")
load("//tools/bazel:cc.bzl", "HOST_COPTS", "HOST_ONLY", "LIGHT_OPTIMIZATION", "folder_tests", "host_binary")

host_binary(
    name = "join",
    srcs = ["main.cc"],
    visibility = ["//visibility:public"],
    deps = [":units"],
)

# Not a host_library, which would need this tool. A joined build waits for it, so
# it has no dependencies and is quick to compile.
cc_library(
    name = "units",
    srcs = glob(
        ["*.cc"],
        exclude = [
            "*_test.cc",
            "main.cc",
        ],
    ),
    hdrs = glob(["*.h"]),
    copts = HOST_COPTS + LIGHT_OPTIMIZATION,
    target_compatible_with = HOST_ONLY,
)

folder_tests(deps = [":units"])
