load("//tools/bazel:cc.bzl", "folder_library", "folder_tests")
load("//tools/bazel/embed:embed.bzl", "embed")

embed(
    name = "code_pages",
    srcs = ["encoding/code_pages.bin"],
    function = "CodePageTables",
    source = "encoding/code_pages.cc",
    joined = "encoding/embedded_code_pages.bin",
)

folder_library(
    name = "source",
    unjoined_srcs = [":code_pages"],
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
