load("@rules_cc//cc:defs.bzl", "cc_library")

cc_library(
    name = "minizip",
    srcs = [
        "source/ioapi.c",
        "source/unzip.c",
        "source/zip.c",
    ],
    hdrs = glob(["source/*.h"]),
    # Bijou gives minizip its own functions for files, and macOS has no fopen64.
    defines = ["USE_FILE32API"],
    include_prefix = "minizip",
    strip_include_prefix = "source",
    visibility = ["//visibility:public"],
    deps = ["@zlib"],
)
