load("//tools/bazel:cc.bzl", "folder_library", "folder_tests")

package(default_visibility = ["//:compiler_users"])

folder_library(
    name = "inspect",
    deps = [
        "//compiler/asset",
        "//compiler/base",
        "//compiler/model",
        "//runtime",
        "@com_google_absl//absl/status:statusor",
        "@com_google_absl//absl/strings",
        "@com_google_absl//absl/strings:str_format",
    ],
)

folder_tests(deps = [
    ":inspect",
    "//tests/support:fixture",
])
