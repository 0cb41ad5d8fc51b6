load("//tools/bazel:cc.bzl", "host_library")
load(":kernels.bzl", "kernel_libraries")

kernel_libraries(
    name = "kernels",
    srcs = [
        "bytes64.h",
        "kernels.cc",
        "kernels.h",
        "phast_kernel.h",
        "pilot_kernel.h",
    ],
    deps = [
        "//runtime",
        "@simde",
    ],
)

host_library(
    name = "search",
    srcs = ["instruction_set.cc"],
    hdrs = [
        "instruction_set.h",
        "kernels.h",
    ],
    visibility = [
        "//compiler:__pkg__",
        "//compiler/index:__pkg__",
        "//tests:__subpackages__",
        "//tools:__subpackages__",
    ],
    deps = [
        ":kernels_scalar",
        "//compiler/base",
        "//runtime",
    ] + select({
        "//platforms:is_aarch64": [":kernels_neon"],
        "//platforms:is_x86_64": [
            ":kernels_avx2",
            ":kernels_avx512",
        ],
        "//conditions:default": [],
    }),
)
