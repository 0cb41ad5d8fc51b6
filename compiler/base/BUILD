load("//tools/bazel:cc.bzl", "folder_library", "folder_tests")

package(default_visibility = ["//:compiler_users"])

folder_library(
    name = "base",
    unjoined_srcs = select({
        "//platforms/conditions:is_windows": ["os/windows.cc"],
        "//conditions:default": ["os/posix.cc"],
    }),
    exclude = [
        "os/posix.cc",
        "os/windows.cc",
    ],
    linkopts = select({
        "//platforms/conditions:is_linux": ["-ldl"],
        "//conditions:default": [],
    }),
    deps = [
        "//runtime",
        "@com_google_absl//absl/container:flat_hash_map",
        "@com_google_absl//absl/container:flat_hash_set",
        "@com_google_absl//absl/functional:function_ref",
        "@com_google_absl//absl/status",
        "@com_google_absl//absl/status:statusor",
        "@com_google_absl//absl/strings",
        "@com_google_absl//absl/strings:str_format",
    ],
)

folder_tests(deps = [":base"])
