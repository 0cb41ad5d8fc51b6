load("//tools/bazel:cc.bzl", "host_library")

host_library(
    name = "inspect",
    srcs = glob(["*.cc"]),
    hdrs = glob(["*.h"]),
    visibility = ["//:compiler_users"],
    deps = [
        "//compiler/base",
        "//compiler/model",
        "//runtime",
        "@com_google_absl//absl/status:statusor",
        "@com_google_absl//absl/strings",
        "@com_google_absl//absl/strings:str_format",
    ],
)
