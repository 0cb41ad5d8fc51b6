load("@rules_cc//cc:defs.bzl", "cc_library")
load("//assets:defs.bzl", "bijou_index", "bijou_pack", "bijou_strings", "bijou_table")
load("//tools/bazel:cc.bzl", "host_library", "host_test")

package(
    default_testonly = True,
    default_visibility = [":__subpackages__"],
)

NAMESPACE = "bijou::test"

SCHEMAS = [
    "data/grade.fbs",
    "data/quest.fbs",
    "data/rows.fbs",
]

SANITIZERS = ["-fsanitize=address,undefined"]

exports_files(glob(["data/*"]) + ["shell_support.sh"])

filegroup(
    name = "sources",
    srcs = glob(["data/*"]),
)

host_library(
    name = "support",
    srcs = ["support.cc"],
    hdrs = ["support.h"],
    data = SCHEMAS,
    deps = [
        "//compiler",
        "//compiler/asset",
        "//compiler/index",
        "//compiler/inspect",
        "//compiler/model",
        "//compiler/shard",
        "//runtime",
    ],
)

bijou_table(
    name = "tools",
    srcs = ["data/tools.csv"],
    ignore_case = True,
    namespace = NAMESPACE,
    row_type = "Tool",
    schema = "data/rows.fbs",
    schema_includes = ["data/grade.fbs"],
)

bijou_table(
    name = "points",
    srcs = ["data/points.csv"],
    index = "phast",
    namespace = NAMESPACE,
    row_type = "Point",
    schema = "data/rows.fbs",
    schema_includes = ["data/grade.fbs"],
)

bijou_table(
    name = "signals",
    srcs = ["data/signals.csv"],
    key_type = "hex",
    namespace = NAMESPACE,
    row_type = "Signal",
    schema = "data/rows.fbs",
    schema_includes = ["data/grade.fbs"],
)

bijou_table(
    name = "awkward",
    srcs = ["data/awkward.csv"],
    namespace = NAMESPACE,
)

bijou_index(
    name = "words",
    srcs = ["data/words.txt"],
    fingerprint_bits = 24,
    incbin = False,
    namespace = NAMESPACE,
)

bijou_strings(
    name = "messages",
    srcs = ["data/messages.csv"],
    key_hash = "xxh32",
    namespace = NAMESPACE,
)

[bijou_table(
    name = name,
    srcs = ["data/%s.csv" % name],
    key_constants = True,
    namespace = NAMESPACE,
    references = {"tools": ":tools.bijou"},
    row_type = "Quest",
    schema = "data/quest.fbs",
    schema_includes = ["data/grade.fbs"],
) for name in [
    "quests",
    "quests_patch",
]]

bijou_table(
    name = "names",
    srcs = ["data/names.csv"],
    key = "species,language",
    key_hash = "xxh32",
    namespace = NAMESPACE,
    secondary = ["species"],
)

bijou_strings(
    name = "texts",
    srcs = glob(["data/*.po"]),
    cultures = [
        "ru",
        "pt",
        "pt-BR",
    ],
    key_constants = True,
    namespace = NAMESPACE,
    split_cultures = True,
)

genrule(
    name = "self_contained_header",
    srcs = ["data/words.txt"],
    outs = ["self_contained.h"],
    cmd = "$(execpath //assets:compiler) compile $< -o /dev/null --header $@ --namespace " + NAMESPACE,
    tools = ["//assets:compiler"],
)

cc_library(
    name = "self_contained",
    hdrs = ["self_contained.h"],
)

genrule(
    name = "large_source",
    outs = ["large.csv"],
    cmd = """awk 'BEGIN {
        print "key,text"
        for (i = 0; i < 500000; i++) printf "row-%d,%0200d\\n", i, i
    }' > $@""",
)

bijou_table(
    name = "large",
    srcs = ["large.csv"],
    namespace = NAMESPACE,
)

host_test(
    name = "api_test",
    deps = [
        ":awkward",
        ":large",
        ":points",
        ":self_contained",
        ":signals",
        ":support",
        ":tools",
        ":words",
    ],
)

host_test(
    name = "allocation_test",
    # A sanitizer has its own malloc.
    tags = ["no_sanitizers"],
    deps = [
        ":messages",
        ":support",
        "//tests/portable:game_data",
        ":tools",
    ],
)

host_test(
    name = "conformance_test",
    size = "medium",
    deps = [":support"],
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
        ":names",
        ":points",
        ":quests",
        ":signals",
        ":support",
        ":tools",
    ],
)

host_test(
    name = "damage_test",
    size = "medium",
    copts = SANITIZERS,
    tags = ["no_tsan"],
    deps = [
        ":read_everything",
        ":texts",
    ],
)

[sh_test(
    name = name,
    size = "medium",
    srcs = [name + ".sh"],
    data = glob(["data/*"]) + [
        "shell_support.sh",
        "//compiler:bijou",
    ],
) for name in [
    "folders_test",
    "rows_test",
    "sources_test",
    "steps_test",
    "strings_test",
    "tune_test",
]]

sh_test(
    name = "limits_test",
    size = "medium",
    srcs = ["limits_test.sh"],
    data = [
        "shell_support.sh",
        "//compiler:bijou",
    ],
    # They reserve terabytes of addresses.
    tags = ["no_sanitizers"],
)

sh_test(
    name = "generated_code_test",
    size = "medium",
    srcs = ["generated_code_test.sh"],
    data = [
        "shell_support.sh",
        "//compiler:bijou",
        "//runtime:headers",
    ],
)

sh_test(
    name = "cli_test",
    size = "medium",
    srcs = ["cli_test.sh"],
    data = [
        "shell_support.sh",
        "//assets/game",
        "//assets/game:item.fbs",
        "//assets/game:items.csv",
        "//compiler:bijou",
    ],
)

sh_test(
    name = "benchmark_test",
    size = "medium",
    srcs = ["benchmark_test.sh"],
    data = [
        "shell_support.sh",
        "//tools/benchmark",
    ],
    tags = ["no_sanitizers"],
)

host_test(
    name = "device_test",
    size = "medium",
    # The drivers keep memory until the process ends.
    env = {"ASAN_OPTIONS": "detect_leaks=0"},
    deps = [
        ":support",
        "//compiler/index",
    ],
)

sh_test(
    name = "opencl_test",
    size = "medium",
    srcs = ["opencl_test.sh"],
    data = [
        "shell_support.sh",
        "//compiler:bijou",
        "//compiler/index:opencl/program.cl",
    ],
    tags = ["no_sanitizers"],
)

host_test(
    name = "order_and_pack_test",
    size = "medium",
    srcs = [
        "order_test.cc",
        "pack_test.cc",
    ],
    deps = [
        ":support",
        "//compiler/source",
    ],
)

bijou_table(
    name = "ordered_points",
    srcs = ["data/points.csv"],
    index = "lemonhash",
    namespace = NAMESPACE,
    row_type = "Point",
    schema = "data/rows.fbs",
    schema_includes = ["data/grade.fbs"],
)

bijou_pack(
    name = "files",
    srcs = [
        "data/quest.fbs",
        "data/words.txt",
    ],
    block_size = 64,
    compress = True,
    linked = True,
    namespace = NAMESPACE,
    strip_prefix = "data",
)
