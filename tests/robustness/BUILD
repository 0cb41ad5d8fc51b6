load("//tools/bazel:cc.bzl", "SANITIZERS", "host_test")

package(default_testonly = True)

host_test(
    name = "damage_test",
    size = "medium",
    copts = SANITIZERS,
    tags = ["no_tsan"],
    deps = [
        "//tests/data:texts",
        "//tests/support:read_everything",
    ],
)

sh_test(
    name = "limits_test",
    size = "medium",
    srcs = ["limits_test.sh"],
    data = [
        "//compiler:bijou",
        "//tests:shell_support.sh",
    ],
    # They reserve terabytes of addresses.
    tags = ["no_sanitizers"],
)
