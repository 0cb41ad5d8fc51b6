load("@rules_cc//cc:defs.bzl", "cc_test")
load("//tools/bazel:cc.bzl", "HOST_COPTS", "folder_library", "host_library", "host_test")
load("//tools/bazel/embed:embed.bzl", "embed")
load(":simd/kernels.bzl", "kernel_libraries")

package(default_visibility = ["//:compiler_users"])

# Files are found by their names, so a new construction needs no edit here.
# simd/kernels.h says what kernels are.

# Compiled once for each instruction set.
KERNEL_SOURCES = glob([
    "*/*_inl.h",
    "*/*_kernel.cc",
]) + [
    "simd/bytes64.h",
    "simd/lanes.h",
]

KERNEL_HEADERS = glob(["*/*_kernel.h"]) + ["simd/kernels.h"]

KERNEL_TESTS = glob(["*/*_kernel_test.cc"]) + [
    "simd/kernel_check.h",
    "simd/kernels_test.cc",
]

TEST_SUPPORT = [
    "test_support.cc",
    "test_support.h",
]

folder_library(
    name = "index",
    exclude = KERNEL_SOURCES + KERNEL_HEADERS + KERNEL_TESTS + TEST_SUPPORT + ["simd/available_kernels.cc"],
    unjoined_srcs = [":opencl_program"],
    deps = [
        ":kernels",
        "//compiler/base",
        "//compiler/model",
        "//runtime",
        "@com_google_absl//absl/container:flat_hash_map",
        "@com_google_absl//absl/functional:function_ref",
        "@com_google_absl//absl/status:statusor",
        "@com_google_absl//absl/strings",
        "@com_google_absl//absl/strings:str_format",
        "@opencl_headers",
    ],
)

# One program for all folders, since each would link the whole compiler. Choose
# among them with --test_filter.
host_test(
    name = "index_test",
    size = "medium",
    srcs = TEST_SUPPORT + glob(
        ["**/*_test.cc"],
        exclude = KERNEL_TESTS + ["opencl/device_test.cc"],
    ),
    deps = [
        ":index",
        "//tests/support",
    ],
)

host_test(
    name = "device_test",
    size = "medium",
    srcs = ["opencl/device_test.cc"],
    # The drivers keep memory until the process ends.
    env = {"ASAN_OPTIONS": "detect_leaks=0"},
    deps = [
        ":index",
        "//tests/support",
    ],
)

kernel_libraries(
    name = "kernels_for",
    srcs = KERNEL_SOURCES + KERNEL_HEADERS,
    deps = [
        "//runtime",
        "@simde",
    ],
)

# Needs no library of the host, so that other processors can test it.
host_library(
    name = "kernels",
    srcs = ["simd/available_kernels.cc"],
    hdrs = KERNEL_HEADERS,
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

cc_test(
    name = "kernels_test",
    size = "small",
    srcs = KERNEL_TESTS,
    copts = HOST_COPTS,
    target_compatible_with = select({
        "//platforms/conditions:is_cross": ["//platforms:aarch64_target"],
        "//conditions:default": [],
    }),
    deps = [":kernels"],
)

embed(
    name = "opencl_program",
    srcs = [
        # Each needs those before it, and all other kernels need only these.
        "//runtime:bijou/internal/seeded_hash.h",
        "opencl/tasks.h",
        "opencl/common.cl",
    ] + glob(
        ["*/*.cl"],
        exclude = ["opencl/common.cl"],
    ),
    function = "OpenClProgram",
    joined = "opencl/program.cl",
    source = "opencl/program.cc",
)
