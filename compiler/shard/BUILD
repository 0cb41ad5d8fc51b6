load("//tools/bazel:cc.bzl", "folder_tests", "host_library")

genrule(
    name = "step_header",
    srcs = ["step.fbs"],
    outs = ["step_generated.h"],
    cmd = "$(execpath @com_github_google_flatbuffers//:flatc) --cpp --scoped-enums --gen-object-api -o $(@D) $<",
    tools = ["@com_github_google_flatbuffers//:flatc"],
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
