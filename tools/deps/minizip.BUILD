load("@rules_cc//cc:defs.bzl", "cc_library")

# Only the half that reads archives.
cc_library(
    name = "minizip",
    srcs = [
        "contrib/minizip/ioapi.c",
        "contrib/minizip/unzip.c",
    ],
    hdrs = glob(["contrib/minizip/*.h"]),
    includes = ["contrib"],
    visibility = ["//visibility:public"],
    deps = ["@zlib_module//:zlib"],
)
