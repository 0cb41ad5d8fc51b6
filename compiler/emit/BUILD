load("//tools/bazel:cc.bzl", "host_library")

host_library(
    name = "emit",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = [
        "//compiler:__pkg__",
        "//compiler/pack:__pkg__",
        "//compiler/shard:__pkg__",
        "//compiler/tune:__pkg__",
        "//tests:__subpackages__",
        "//tools:__subpackages__",
    ],
    deps = [
        "//compiler/base",
        "//compiler/index",
        "//compiler/inspect",
        "//compiler/model",
        "//runtime",
        "@com_google_absl//absl/container:flat_hash_map",
        "@com_google_absl//absl/status:statusor",
        "@com_google_absl//absl/strings",
        "@com_google_absl//absl/strings:str_format",
    ],
)
