load("//tools/bazel:cc.bzl", "host_binary", "host_library")
load(":contenders.bzl", "gperf_tables", "linked_tables")

# Key sets as write_keys names them, and how many keys to take.
KEYWORDS = [
    ("c", 32),
    ("java", 50),
    ("sql", 508),
]

# Each of these makes the benchmark slower to compile, so most have only struct rows.
LINKED = linked_tables(KEYWORDS + [
    ("names", 100),
    ("names", 10000),
    ("ids", 100),
    ("ids", 10000),
    ("dense", 1000),
], "StructRow")

LINKED += linked_tables([("names", 100)], "NamedRow", "_tables")

LINKED += linked_tables([("ids", 100)], "NumberedRow", "_tables")

LINKED += linked_tables([("names", 100)], "NamedRow", "_compact", "compact")

LINKED += linked_tables([("ids", 100)], "NumberedRow", "_compact", "compact")

host_library(
    name = "keys",
    srcs = [
        "keys.cc",
        "keywords.cc",
    ],
    hdrs = ["keys.h"],
    deps = [
        "//compiler/base",
        "@com_google_absl//absl/strings",
    ],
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
        "compact_suite.cc",
        "compile_suite.cc",
        "index_suite.cc",
        "main.cc",
        "maps.h",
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
    ] + gperf_tables(KEYWORDS),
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
        "@boost",
        "@cmph",
        "@com_google_absl//absl/container:flat_hash_map",
        "@com_google_absl//absl/strings",
        "@com_google_absl//absl/strings:str_format",
        "@minizip",
        "@sqlite3",
    ] + LINKED,
)
