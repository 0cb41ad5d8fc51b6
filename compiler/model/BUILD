load("//tools/bazel:cc.bzl", "folder_library", "folder_tests")

package(default_visibility = ["//:compiler_users"])

folder_library(
    name = "model",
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
        "@simde",
    ],
)

folder_tests(deps = [
    ":model",
    "//tests/support:fixture",
])
