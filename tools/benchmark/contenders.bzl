"""Contenders that are generated at build time."""

load("//assets:defs.bzl", "bijou_table")

_WORDS = "@word_list//:words.txt"

def _write_keys(key_set, count, form):
    return "$(execpath :write_keys) $(execpath %s) %s %d %s" % (_WORDS, key_set, count, form)

def linked_tables(key_set, counts):
    """Defines a table of struct rows and one of table rows for each count, and returns them."""
    labels = []
    for count in counts:
        name = "%s_%d" % (key_set, count)
        native.genrule(
            name = name + "_csv",
            srcs = [_WORDS],
            outs = [name + ".csv"],
            cmd = _write_keys(key_set, count, "csv") + " > $@",
            tools = [":write_keys"],
        )
        table_row = "NumberedRow" if key_set == "ids" else "NamedRow"
        for suffix, row_type in [("_structs", "StructRow"), ("_tables", table_row)]:
            bijou_table(
                name = name + suffix,
                srcs = [name + ".csv"],
                namespace = "bijou::benchmark",
                row_type = row_type,
                schema = "rows.fbs",
            )
            labels.append(":" + name + suffix)
    return labels

def gperf_tables(counts):
    """Defines gperf's code for that many words, and returns the files."""
    for count in counts:
        native.genrule(
            name = "gperf_%d" % count,
            srcs = [_WORDS],
            outs = ["gperf_%d.inc" % count],
            cmd = _write_keys("words", count, "gperf") + " | $(execpath @gperf) > $@",
            tools = [":write_keys", "@gperf"],
        )
    return ["gperf_%d.inc" % count for count in counts]
