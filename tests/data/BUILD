# Sources for the tests, and the assets that several of them link.
load("@rules_cc//cc:defs.bzl", "cc_library")
load("//assets:defs.bzl", "bijou_index", "bijou_pack", "bijou_strings", "bijou_table")

package(
    default_testonly = True,
    default_visibility = ["//:compiler_users"],
)

NAMESPACE = "bijou::test"

exports_files(glob(["*.fbs"]))

filegroup(
    name = "sources",
    srcs = glob(
        ["*"],
        exclude = ["BUILD"],
    ),
)

bijou_table(
    name = "tools",
    srcs = ["tools.csv"],
    ignore_case = True,
    namespace = NAMESPACE,
    row_type = "Tool",
    schema = "rows.fbs",
    schema_includes = ["grade.fbs"],
)

bijou_table(
    name = "points",
    srcs = ["points.csv"],
    index = "phast",
    namespace = NAMESPACE,
    row_type = "Point",
    schema = "rows.fbs",
    schema_includes = ["grade.fbs"],
)

bijou_table(
    name = "ordered_points",
    srcs = ["points.csv"],
    index = "lemonhash",
    namespace = NAMESPACE,
    row_type = "Point",
    schema = "rows.fbs",
    schema_includes = ["grade.fbs"],
)

bijou_table(
    name = "signals",
    srcs = ["signals.csv"],
    key_type = "hex",
    namespace = NAMESPACE,
    row_type = "Signal",
    schema = "rows.fbs",
    schema_includes = ["grade.fbs"],
)

bijou_table(
    name = "awkward",
    srcs = ["awkward.csv"],
    namespace = NAMESPACE,
)

bijou_index(
    name = "words",
    srcs = ["words.txt"],
    fingerprint_bits = 24,
    incbin = False,
    namespace = NAMESPACE,
)

bijou_strings(
    name = "messages",
    srcs = ["messages.csv"],
    key_hash = "xxh32",
    namespace = NAMESPACE,
)

[bijou_table(
    name = name,
    srcs = ["%s.csv" % name],
    key_constants = True,
    namespace = NAMESPACE,
    references = {"tools": ":tools.bijou"},
    row_type = "Quest",
    schema = "quest.fbs",
    schema_includes = ["grade.fbs"],
) for name in [
    "quests",
    "quests_patch",
]]

bijou_table(
    name = "names",
    srcs = ["names.csv"],
    key = "species,language",
    key_hash = "xxh32",
    namespace = NAMESPACE,
    secondary = ["species"],
)

bijou_table(
    name = "relics",
    srcs = ["relics.json"],
    layout = "compact",
    namespace = NAMESPACE,
    row_type = "Relic",
    schema = "relic.fbs",
    schema_includes = ["grade.fbs"],
)

bijou_table(
    name = "tiles",
    srcs = ["tiles.csv"],
    key = "x,y",
    layout = "compact",
    namespace = NAMESPACE,
)

genrule(
    name = "levels_source",
    outs = ["levels.csv"],
    cmd = """awk 'BEGIN {
        print "id,level"
        for (i = 0; i < 2000; i++) print i * i + 7 "," i % 5
    }' > $@""",
)

bijou_table(
    name = "levels",
    srcs = ["levels.csv"],
    drop_keys = True,
    fingerprint_bits = 3,
    namespace = NAMESPACE,
)

bijou_strings(
    name = "texts",
    srcs = glob(["*.po"]),
    cultures = [
        "ru",
        "pt",
        "pt-BR",
    ],
    key_constants = True,
    namespace = NAMESPACE,
    split_cultures = True,
)

[bijou_table(
    name = name,
    srcs = ["gear.json"],
    layout = layout,
    namespace = NAMESPACE,
    row_type = "Gear",
    schema = "gear.fbs",
) for name, layout in {
    "compact_gear": "compact",
    "gear": "rows",
}.items()]

bijou_table(
    name = "keyless_signals",
    srcs = ["signals.csv"],
    drop_keys = True,
    fingerprint_bits = 4,
    key_type = "hex",
    namespace = NAMESPACE,
    row_type = "Signal",
    schema = "rows.fbs",
    schema_includes = ["grade.fbs"],
)

bijou_strings(
    name = "compressed_texts",
    srcs = glob(["*.po"]),
    compress = True,
    namespace = NAMESPACE,
)

bijou_pack(
    name = "files",
    srcs = [
        "quest.fbs",
        "words.txt",
    ],
    block_size = 64,
    compress = True,
    linked = True,
    namespace = NAMESPACE,
)

genrule(
    name = "self_contained_header",
    srcs = ["words.txt"],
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
