load("@rules_cc//cc:defs.bzl", "cc_test")
load("//tools/bazel:cc.bzl", "HOST_COPTS", "host_library")
load(":kernels.bzl", "kernel_libraries")

kernel_libraries(
    name = "kernels_for",
    srcs = glob(["*_kernel.h"]) + [
        "bytes64.h",
        "kernels.cc",
        "kernels.h",
        "lanes.h",
        "pseudoforest.h",
        "tree_searches.h",
    ],
    deps = [
        "//runtime",
        "@simde",
    ],
)

# Needs no library of the host, so that other processors can test it.
host_library(
    name = "kernels",
    srcs = ["available_kernels.cc"],
    hdrs = [
        "kernels.h",
        "tree_searches.h",
    ],
    target_compatible_with = [],
    deps = [
        ":kernels_for_scalar",
        "//runtime",
    ] + select({
        "//platforms/conditions:is_aarch64": [":kernels_for_neon"],
        "//platforms/conditions:is_x86_64": [
            ":kernels_for_avx2",
            ":kernels_for_avx512",
        ],
        "//conditions:default": [],
    }),
)

host_library(
    name = "search",
    srcs = ["instruction_set.cc"],
    hdrs = [
        "device.h",
        "forest.h",
        "instruction_set.h",
    ],
    visibility = [
        "//compiler:__pkg__",
        "//compiler/device:__pkg__",
        "//compiler/index:__pkg__",
        "//compiler/tune:__pkg__",
        "//tests:__subpackages__",
        "//tools:__subpackages__",
    ],
    deps = [
        ":kernels",
        "//compiler/base",
    ],
)

cc_test(
    name = "kernels_test",
    size = "small",
    srcs = ["kernels_test.cc"],
    copts = HOST_COPTS,
    target_compatible_with = select({
        "//platforms/conditions:is_cross": ["//platforms:aarch64_target"],
        "//conditions:default": [],
    }),
    deps = [":kernels"],
)
