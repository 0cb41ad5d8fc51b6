load("//tools/bazel:cc.bzl", "folder_library", "folder_tests")

package(default_visibility = ["//:compiler_users"])

folder_library(
    name = "driver",
    deps = [
        "//compiler/asset",
        "//compiler/base",
        "//compiler/codegen",
        "//compiler/index",
        "//compiler/inspect",
        "//compiler/model",
        "//compiler/shard",
        "//compiler/source",
        "//runtime",
        "@com_google_absl//absl/status:statusor",
        "@com_google_absl//absl/strings",
    ],
)

folder_tests(
    data = [
        "//:manual",
        "//assets/rules:sources",
    ],
    deps = [":driver"],
)
