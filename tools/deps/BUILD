load("@rules_cc//cc:defs.bzl", "cc_library")

# For expat.BUILD.
cc_library(
    name = "expat_config",
    hdrs = ["expat_config.h"],
    includes = ["."],
    visibility = ["//visibility:public"],
)
