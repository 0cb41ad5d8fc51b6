load("//tools/bazel:cc.bzl", "folder_library", "folder_tests")

package(default_visibility = ["//:compiler_users"])

folder_library(
    name = "asset",
    deps = [
        "//compiler/base",
        "//compiler/index",
        "//compiler/model",
        "//runtime",
        "@com_google_absl//absl/container:flat_hash_map",
        "@com_google_absl//absl/status:statusor",
        "@com_google_absl//absl/strings",
        "@com_google_absl//absl/strings:str_format",
        "@lz4",
    ],
)

folder_tests(deps = [
    ":asset",
    "//compiler/driver",
    "//compiler/inspect",
    "//tests/support",
    "//tests/support:fixture",
])
