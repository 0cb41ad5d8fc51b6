load("//tools/bazel:cc.bzl", "host_binary", "host_library")

host_binary(
    name = "bijou",
    visibility = ["//visibility:public"],
    deps = ["//compiler/cli"],
)

# The compiler as a library, for an editor to embed.
host_library(
    name = "compiler",
    srcs = ["compile.cc"],
    hdrs = ["compile.h"],
    visibility = ["//visibility:public"],
    deps = [
        "//compiler/asset",
        "//compiler/base",
        "//compiler/codegen",
        "//compiler/driver",
        "//compiler/shard",
        "@com_google_absl//absl/status",
        "@com_google_absl//absl/status:statusor",
    ],
)
