load("//tools/bazel:cc.bzl", "LIGHT_OPTIMIZATION", "folder_library")

folder_library(
    name = "cli",
    # CLI11 is slow to optimize.
    copts = LIGHT_OPTIMIZATION,
    visibility = ["//compiler:__subpackages__"],
    deps = [
        "//compiler",
        "//compiler/asset",
        "//compiler/base",
        "//compiler/driver",
        "//compiler/index",
        "//compiler/inspect",
        "//compiler/model",
        "//compiler/tune",
        "//runtime",
        "@cli11",
        "@com_google_absl//absl/functional:function_ref",
        "@com_google_absl//absl/strings",
    ],
)
