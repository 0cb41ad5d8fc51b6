load("@rules_cc//cc:defs.bzl", "cc_library")

cc_library(
    name = "zlib",
    srcs = glob(
        ["source/*.c"],
        exclude = ["source/gz*.c"],
    ),
    hdrs = glob(["source/*.h"]),
    includes = ["source"],
    visibility = ["//visibility:public"],
)
