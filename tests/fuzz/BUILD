load("//tools/bazel:cc.bzl", "host_binary", "host_library", "host_test")

package(default_testonly = True)

host_library(
    name = "targets",
    srcs = [
        "asset_target.cc",
        "file_targets.cc",
    ],
    hdrs = ["targets.h"],
    copts = ["-O1"],
    deps = [
        "//compiler",
        "//compiler/inspect",
        "//compiler/shard",
        "//tests/support:read_everything",
        "//tests/support:read_updates",
        "//tests/support:zip",
    ],
)

# tools/fuzz builds and runs it.
host_binary(
    name = "fuzzer",
    srcs = ["fuzzer.cc"],
    linkopts = ["-fsanitize=fuzzer"],
    tags = ["manual"],
    deps = [":targets"],
)

host_test(
    name = "replay_test",
    size = "medium",
    data = glob(["cases/**"]) + ["//tests/compatibility:assets"],
    tags = ["no_tsan"],
    deps = [":targets"],
)
