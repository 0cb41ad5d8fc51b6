load("//tools/bazel:cc.bzl", "host_library")

host_library(
    name = "cli",
    srcs = [
        "arguments.cc",
        "arguments.h",
        "commands.cc",
        "commands.h",
        "compile_flags.cc",
        "compile_flags.h",
        "main.cc",
        "progress_line.cc",
        "progress_line.h",
    ],
    # CLI11 is slow to optimize.
    copts = ["-O1"],
    visibility = ["//compiler:__pkg__"],
    deps = [
        "//compiler",
        "//compiler/base",
        "//compiler/index",
        "//compiler/inspect",
        "//compiler/model",
        "//compiler/tune",
        "//runtime",
        "@cli11",
        "@com_google_absl//absl/functional:function_ref",
    ],
)
