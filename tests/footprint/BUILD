load("@rules_cc//cc:defs.bzl", "cc_library")
load("//tools/bazel:cc.bzl", "RUNTIME_COPTS")
load(":contenders.bzl", "CORTEX_M", "bijou_contender", "contender", "gperf_contender")
load(":opening.bzl", "opening_test")

package(default_testonly = True)

exports_files(["value.fbs"])

# 1,000 real words and ids, of which the contenders hold the first 500.
genrule(
    name = "keys",
    srcs = ["@word_list//:words.txt"],
    outs = [
        "ids.csv",
        "queries.inc",
        "sorted.inc",
        "words.csv",
    ],
    cmd = """
        keys() { $(execpath //tools/benchmark:write_keys) $< $$1 $$2 csv | cut -d, -f1,2; }
        keys words 500 > $(RULEDIR)/words.csv
        keys ids 500 > $(RULEDIR)/ids.csv
        paste -d, <(keys words 1000) <(keys ids 1000) |
            awk -F, 'NR > 1 { printf "{\\"%s\\", %su, %s},\\n", $$1, $$3, $$2 }' > $(RULEDIR)/queries.inc
        keys words 500 | tail -n +2 | LC_ALL=C sort -t, -k1,1 |
            awk -F, '{ printf "{\\"%s\\", %s},\\n", $$1, $$2 }' > $(RULEDIR)/sorted.inc
    """,
    tools = ["//tools/benchmark:write_keys"],
)

cc_library(
    name = "measure",
    srcs = [
        "lookup.h",
        "measure.cc",
        "queries.inc",
    ],
    copts = RUNTIME_COPTS,
    linkstatic = True,
    target_compatible_with = CORTEX_M,
    deps = ["//platforms:board"],
    alwayslink = True,
)

sh_test(
    name = "report",
    size = "medium",
    srcs = ["report.sh"],
    data = [
        "//platforms:emulate",
        "//tests:shell_support.sh",
    ] + bijou_contender(
        "integers",
        "ids.csv",
        key_type = "u32",
    ) + bijou_contender(
        "xxh32",
        "words.csv",
        key_hash = "xxh32",
    ) + bijou_contender(
        "xxh32_any_case",
        "words.csv",
        ignore_case = True,
        key_hash = "xxh32",
    ) + bijou_contender(
        "strings",
        "words.csv",
    ) + bijou_contender(
        "strings_any_case",
        "words.csv",
        ignore_case = True,
    ) + gperf_contender(
        "gperf_table",
        "",
    ) + gperf_contender(
        "gperf_switch",
        "--switch=1",
    ) + contender(
        "binary_search",
        [
            "binary_search_lookup.cc",
            "sorted.inc",
        ],
    ),
    target_compatible_with = CORTEX_M,
)

opening_test(name = "opening_test")
