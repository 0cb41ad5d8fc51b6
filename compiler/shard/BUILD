load("//tools/bazel:cc.bzl", "folder_tests", "host_library")
load("//tools/bazel:flatc.bzl", "flatc_header")

flatc_header(
    name = "step_header",
    src = "step.fbs",
    out = "step_generated.h",
    flags = ["--gen-object-api"],
)

host_library(
    name = "shard",
    srcs = glob(
        ["*.cc"],
        exclude = ["*_test.cc"],
    ),
    hdrs = glob(["*.h"]) + ["step_generated.h"],
    visibility = ["//:compiler_users"],
    deps = [
        "//compiler/asset",
        "//compiler/base",
        "//compiler/index",
        "//compiler/model",
        "//runtime",
        "@com_google_absl//absl/functional:function_ref",
        "@com_google_absl//absl/status:statusor",
    ],
)

folder_tests(deps = ["//tests/support:fixture"])
