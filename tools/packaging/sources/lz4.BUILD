load("@rules_cc//cc:defs.bzl", "cc_library")

cc_library(
    name = "lz4",
    srcs = [
        "source/lib/lz4.c",
        "source/lib/lz4hc.c",
    ],
    hdrs = glob(["source/lib/lz4*.h"]),
    includes = ["source/lib"],
    textual_hdrs = ["source/lib/lz4.c"],
    visibility = ["//visibility:public"],
)
