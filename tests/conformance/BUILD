load("//tools/bazel:cc.bzl", "FORCED_INLINING", "host_test")

package(default_testonly = True)

host_test(
    name = "api_test",
    copts = FORCED_INLINING,
    deps = [
        "//tests/data:awkward",
        "//tests/data:large",
        "//tests/data:points",
        "//tests/data:self_contained",
        "//tests/data:signals",
        "//tests/data:tools",
        "//tests/data:words",
        "//tests/support",
    ],
)

host_test(
    name = "allocation_test",
    # A sanitizer has its own malloc.
    tags = ["no_sanitizers"],
    deps = [
        "//tests/data:messages",
        "//tests/data:tools",
        "//tests/portable:compact_data",
        "//tests/portable:game_data",
        "//tests/support",
    ],
)

host_test(
    name = "conformance_test",
    size = "medium",
    deps = ["//tests/support"],
)

host_test(
    name = "lookup_test",
    size = "medium",
    deps = [
        "//tests/data:points",
        "//tests/support",
        "@com_google_absl//absl/strings",
    ],
)

host_test(
    name = "pack_test",
    size = "medium",
    deps = ["//tests/support"],
)

host_test(
    name = "structure_test",
    deps = ["//tests/support"],
)

host_test(
    name = "update_test",
    size = "medium",
    deps = [
        "//tests/data:names",
        "//tests/data:points",
        "//tests/data:signals",
        "//tests/support",
    ],
)
