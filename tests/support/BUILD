load("//tools/bazel:cc.bzl", "SANITIZERS", "host_library")

package(
    default_testonly = True,
    default_visibility = ["//:compiler_users"],
)

host_library(
    name = "support",
    srcs = ["support.cc"],
    hdrs = ["support.h"],
    data = ["//tests/data:sources"],
    deps = [
        "//compiler",
        "//compiler/asset",
        "//compiler/driver",
        "//compiler/index",
        "//compiler/inspect",
        "//compiler/model",
        "//compiler/shard",
        "//runtime",
    ],
)

# Always with the sanitizers, so the C API is compiled again here.
host_library(
    name = "read_everything",
    srcs = [
        "read_everything.cc",
        "//runtime:bijou/c_api.cc",
    ],
    hdrs = ["read_everything.h"],
    copts = SANITIZERS + [
        "-O1",
        "-UNDEBUG",
        "-fno-sanitize-recover=all",
    ],
    linkopts = SANITIZERS,
    deps = [
        "//tests/data:names",
        "//tests/data:points",
        "//tests/data:quests",
        "//tests/data:signals",
        "//tests/data:tools",
        ":support",
    ],
)
