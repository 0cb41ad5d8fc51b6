load("@rules_cc//cc:defs.bzl", "cc_library")

# Each header of the amalgamated release stands alone.
cc_library(
    name = "simde",
    hdrs = glob(["**/*.h"]),
    include_prefix = "simde",
    visibility = ["//visibility:public"],
)
