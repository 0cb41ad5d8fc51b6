load("//tools/bazel:cc.bzl", "FORCED_INLINING", "SANITIZERS", "host_test")

package(default_testonly = True)

host_test(
    name = "damage_test",
    size = "medium",
    copts = SANITIZERS,
    tags = ["no_tsan"],
    deps = [
        "//tests/data:texts",
        "//tests/support:read_everything",
        "//tests/support:read_updates",
    ],
)

host_test(
    name = "limits_test",
    size = "medium",
    srcs = ["limits_posix_test.cc"],
    # They reserve terabytes of addresses.
    tags = ["no_sanitizers"],
    deps = ["//tests/support:fixture"],
)

host_test(
    name = "max_memory_test",
    size = "medium",
    deps = ["//tests/support:fixture"],
)

host_test(
    name = "small_code_test",
    copts = SANITIZERS + FORCED_INLINING + [
        "-Os",
        "-UNDEBUG",
        "-fno-sanitize-recover=all",
    ],
    linkopts = SANITIZERS,
    tags = ["no_tsan"],
    deps = [
        "//tests/data:files",
        "//tests/data:signals",
    ],
)
