load("//tools/bazel:cc.bzl", "host_library", "host_test")

package(default_visibility = [
    "//compiler:__pkg__",
    "//compiler/cli:__pkg__",
    "//compiler/emit:__pkg__",
    "//compiler/pack:__pkg__",
    "//compiler/shard:__pkg__",
    "//compiler/tune:__pkg__",
    "//tests:__subpackages__",
    "//tools:__subpackages__",
])

host_library(
    name = "index",
    srcs = glob(
        ["*.cc"],
        exclude = ["*_test.cc"],
    ),
    hdrs = glob(["*.h"]),
    deps = [
        "//compiler/base",
        "//compiler/model",
        "//compiler/search",
        "//runtime",
        "@com_google_absl//absl/container:flat_hash_map",
        "@com_google_absl//absl/functional:function_ref",
        "@com_google_absl//absl/status:statusor",
        "@com_google_absl//absl/strings:str_format",
    ],
)

host_test(
    name = "index_test",
    deps = [":index"],
)
