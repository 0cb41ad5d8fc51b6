load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library")

package(default_visibility = ["//visibility:public"])

LIBRARY = ["source/src/%s.cpp" % name for name in [
    "idl_gen_text",
    "idl_parser",
    "reflection",
    "util",
]]

cc_library(
    name = "runtime_cc",
    hdrs = glob(["source/include/**"]),
    includes = ["source/include"],
)

cc_library(
    name = "flatbuffers",
    srcs = LIBRARY,
    deps = [":runtime_cc"],
)

# The build runs this machine's flatc, which is of the same source.
filegroup(
    name = "flatc",
    srcs = ["installed/flatc"],
)

# On Windows, the manifest makes flatc take its paths in UTF-8.
cc_binary(
    name = "packaged_flatc",
    srcs = glob(
        [
            "source/grpc/src/compiler/*.cc",
            "source/grpc/src/compiler/*.h",
            "source/src/*.cpp",
            "source/src/*.h",
        ],
        exclude = LIBRARY + ["source/src/flathash.cpp"],
    ),
    additional_linker_inputs = ["utf8.manifest"],
    # Its generators run for a moment, and take minutes to optimize. Without
    # optimization, Zig would turn its sanitizer on.
    copts = [
        "-O0",
        "-fno-sanitize=undefined",
    ],
    includes = [
        "source",
        "source/grpc",
    ],
    linkopts = select({
        "@platforms//os:windows": ["$(location utf8.manifest)"],
        "//conditions:default": [],
    }),
    deps = [":flatbuffers"],
)
