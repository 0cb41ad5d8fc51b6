load("//tools/bazel:cc.bzl", "host_binary", "host_library")
load(":contenders.bzl", "gperf_tables", "linked_tables")

WORD_COUNTS = [
    50,
    500,
    5000,
]

COUNTS = [
    100,
    10000,
    1000000,
]

host_library(
    name = "keys",
    srcs = ["keys.cc"],
    hdrs = ["keys.h"],
    deps = ["//compiler/base"],
)

host_binary(
    name = "write_keys",
    srcs = ["write_keys.cc"],
    visibility = ["//tests:__subpackages__"],
    deps = [":keys"],
)

host_binary(
    name = "benchmark",
    srcs = [
        "compile_suite.cc",
        "index_suite.cc",
        "main.cc",
        "order_suite.cc",
        "pack_suite.cc",
        "race.cc",
        "race.h",
        "rows.h",
        "search_suite.cc",
        "shard_suite.cc",
        "source_suites.cc",
        "suites.h",
        "table_race.h",
        "table_suite.cc",
    ] + gperf_tables(WORD_COUNTS),
    copts = [
        # For Bijou's runtime and the header-only peers alike.
        "-O3",
        "-march=native",
        # BBHash.
        "-Wno-maybe-uninitialized",
        # gperf's output.
        "-Wno-implicit-fallthrough",
        "-Wno-missing-field-initializers",
    ],
    data = [
        "rows.fbs",
        "//compiler:bijou",
        "@word_list//:words.txt",
    ],
    visibility = ["//tests:__subpackages__"],
    deps = [
        ":keys",
        "//compiler",
        "//compiler/asset",
        "//compiler/driver",
        "//compiler/index",
        "//compiler/inspect",
        "//compiler/shard",
        "//compiler/source",
        "//runtime",
        "@bbhash",
        "@cmph",
        "@com_google_absl//absl/container:flat_hash_map",
        "@com_google_absl//absl/strings",
        "@com_google_absl//absl/strings:str_format",
        "@minizip",
        "@sqlite3",
    ] + linked_tables("words", WORD_COUNTS) + linked_tables("names", COUNTS) + linked_tables("ids", COUNTS),
)
