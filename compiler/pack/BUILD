load("//tools/bazel:cc.bzl", "host_library")

host_library(
    name = "pack",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//:compiler_users"],
    deps = [
        "//compiler/base",
        "//compiler/emit",
        "//compiler/index",
        "//compiler/model",
        "//runtime",
        "@com_google_absl//absl/status:statusor",
        "@lz4",
    ],
)
