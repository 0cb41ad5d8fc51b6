load("@rules_cc//cc:defs.bzl", "cc_library")

cc_library(
    name = "zlib",
    srcs = glob(
        ["source/*.c"],
        exclude = ["source/gz*.c"],
    ),
    hdrs = glob(["source/*.h"]),
    includes = ["source"],
    # Otherwise zlib takes macOS for the classic Mac OS, and defines this away.
    local_defines = ["fdopen=fdopen"],
    visibility = ["//visibility:public"],
)
