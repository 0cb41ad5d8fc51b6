# What release 1 promised. Nothing in v1/ or named for it may ever change; a
# later release adds files of its own.
load("@rules_cc//cc:defs.bzl", "cc_library", "cc_test")
load("//assets:defs.bzl", "bijou_index", "bijou_pack", "bijou_strings", "bijou_table")
load("//tools/bazel:cc.bzl", "HOST_ONLY", "WARNINGS")

package(default_testonly = True)

filegroup(
    name = "assets",
    srcs = glob(["v1/*.bijou"]),
    visibility = ["//tests:__subpackages__"],
)

sh_test(
    name = "golden_test",
    size = "small",
    srcs = ["golden_test.sh"],
    data = glob(["v1/*"]) + [
        "//compiler:bijou",
        "//tests:shell_support.sh",
    ],
)

cc_test(
    name = "api_v1_test",
    size = "small",
    srcs = ["api_v1.cc"],
    copts = WARNINGS + ["-std=c++17"],
    data = [
        ":assets",
        ":crates.bijou",
        ":words.missing.jsonl",
    ],
    target_compatible_with = HOST_ONLY,
    deps = [
        ":c_api_v1",
        ":crates",
        ":gear",
        ":ids",
        ":words",
        ":words_de",
    ],
)

cc_library(
    name = "c_api_v1",
    srcs = ["api_v1.c"],
    hdrs = ["expect.h"],
    copts = WARNINGS + ["-std=c99"],
    target_compatible_with = HOST_ONLY,
    deps = [
        ":crates",
        ":gear",
        ":ids",
        ":words",
        "//runtime:c_api",
    ],
)

# Between them, these set every attribute.
bijou_table(
    name = "gear",
    srcs = ["v1/gear.csv"],
    align = 16,
    decimal = "plain",
    duplicates = "error",
    encoding = "utf-8",
    flatc_args = ["--scoped-enums"],
    header_row = 1,
    ignore_case = True,
    index = "lemonhash:epsilon=8",
    key = "name",
    key_constants = True,
    namespace = "v1",
    overlays = ["v1/gear_patch.csv"],
    references = {"words": ":words.bijou"},
    row_type = "Gear",
    schema = "v1/gear.fbs",
    schema_includes = ["v1/slot.fbs"],
    secondary = ["slot"],
    separator = "comma",
    sheet = "",
    unique = ["code"],
)

bijou_strings(
    name = "words",
    srcs = ["v1/de.po"],
    cultures = ["de"],
    key_hash = "xxh32",
    namespace = "v1",
    source_culture = "",
    split_cultures = True,
    unescape = False,
)

bijou_index(
    name = "ids",
    srcs = ["v1/numbers.txt"],
    device = "cpu",
    exec_properties = {},
    fingerprint_bits = 16,
    incbin = False,
    key_type = "i64",
    max_memory = "1G",
    max_search_hours = 1,
    namespace = "v1",
    section = ".rodata.ids",
    shards = 2,
    skip_blank_lines = True,
    strip_checksum = True,
    strip_schema = True,
)

bijou_pack(
    name = "crates",
    srcs = [
        "v1/de.po",
        "v1/gear.csv",
    ],
    bins = 4,
    block_size = 64,
    compress = True,
    linked = True,
    namespace = "v1",
    strip_prefix = "v1",
)
