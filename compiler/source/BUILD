load("//tools/bazel:cc.bzl", "folder_library", "folder_tests")

folder_library(
    name = "source",
    visibility = ["//:compiler_users"],
    deps = [
        "//compiler/base",
        "//compiler/model",
        "//runtime",
        "@com_google_absl//absl/cleanup",
        "@com_google_absl//absl/container:flat_hash_map",
        "@com_google_absl//absl/status:statusor",
        "@com_google_absl//absl/strings",
        "@com_google_absl//absl/strings:str_format",
        "@expat",
        "@minizip",
        "@nlohmann_json//:json",
        "@simde",
    ],
)

folder_tests(deps = [
    ":source",
    "//compiler/driver",
    "//compiler/inspect",
    "//tests/support:fixture",
])
