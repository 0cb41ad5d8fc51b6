load("//tools/bazel:cc.bzl", "host_library")

host_library(
    name = "tune",
    srcs = [
        "reports.cc",
        "tuner.cc",
    ],
    hdrs = glob(["*.h"]),
    visibility = ["//:compiler_users"],
    deps = [
        "//compiler",
        "//compiler/asset",
        "//compiler/base",
        "//compiler/driver",
        "//compiler/index",
        "//compiler/inspect",
        "//runtime",
        "@com_google_absl//absl/status:statusor",
        "@com_google_absl//absl/strings:str_format",
    ],
)
