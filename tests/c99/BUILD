# Holds generated C, and the headers in runtime/bijou/c99, to the C++ runtime.
load("@rules_cc//cc:defs.bzl", "cc_test")
load("@rules_shell//shell:sh_test.bzl", "sh_test")
load("//tools/bazel:cc.bzl", "HOST_ONLY", "SANITIZERS", "WARNINGS", "host_library", "host_test")

package(default_testonly = True)

STRICT_C = WARNINGS + [
    "-std=c99",
    "-pedantic",
    "-Wconversion",
]

host_library(
    name = "sample_writer",
    srcs = ["sample_writer.cc"],
    hdrs = ["sample_writer.h"],
    visibility = ["//tests/portable:__pkg__"],
    deps = [
        "//compiler/codegen",
        "//tests/support",
    ],
)

genrule(
    name = "samples",
    outs = ["samples.c"],
    cmd = "$(execpath //tests/portable:sample_writer) --c > $@",
    tools = ["//tests/portable:sample_writer"],
)

cc_test(
    name = "lookup_test",
    size = "medium",
    srcs = [
        "lookup_test.c",
        "samples.h",
        ":samples",
        "//tests/portable:expect.h",
    ],
    copts = STRICT_C + ["-Wno-unused-function"],
    deps = [
        "//platforms:board",
        "//runtime",
    ],
)

cc_test(
    name = "rows_test",
    size = "small",
    srcs = [
        "rows_test.c",
        "//tests/portable:expect.h",
    ],
    copts = STRICT_C,
    deps = [
        "//platforms:board",
        "//tests/data:compact_gear",
        "//tests/data:compressed_texts",
        "//tests/data:gear",
    ],
)

sh_test(
    name = "avr_test",
    size = "medium",
    srcs = ["avr_test.sh"],
    data = [
        "avr_board.c",
        "lookup_test.c",
        "rows_test.c",
        "samples.h",
        ":samples",
        "//compiler:bijou",
        "//platforms:board_sources",
        "//runtime:headers",
        "//tests:shell_support.sh",
        "//tests/data:sources",
        "//tests/portable:expect.h",
    ],
    tags = ["emulated"],
    target_compatible_with = HOST_ONLY,
)

sh_test(
    name = "header_test",
    size = "medium",
    srcs = ["header_test.sh"],
    data = [
        "//compiler:bijou",
        "//runtime:headers",
        "//tests:shell_support.sh",
    ],
    target_compatible_with = HOST_ONLY,
)

host_test(
    name = "hash_test",
    deps = ["//runtime"],
)

host_test(
    name = "pack_test",
    copts = SANITIZERS + ["-fno-sanitize-recover=all"],
    linkopts = SANITIZERS,
    tags = ["no_tsan"],
    deps = ["//tests/support"],
)
