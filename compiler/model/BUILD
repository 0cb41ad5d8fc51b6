load("//tools/bazel:cc.bzl", "host_library", "host_test")

package(default_visibility = ["//:compiler_users"])

host_library(
    name = "model",
    srcs = glob(
        ["*.cc"],
        exclude = ["*_test.cc"],
    ),
    hdrs = glob(["*.h"]),
    deps = [
        "//compiler/base",
        "//runtime",
        "@com_github_google_flatbuffers//:flatbuffers",
        "@com_google_absl//absl/container:flat_hash_map",
        "@com_google_absl//absl/container:flat_hash_set",
        "@com_google_absl//absl/functional:function_ref",
        "@com_google_absl//absl/status:statusor",
        "@com_google_absl//absl/strings",
        "@fast_float",
    ],
)

host_test(
    name = "model_test",
    deps = [":model"],
)
