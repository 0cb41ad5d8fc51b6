"""Contenders that are generated at build time."""

load("//assets:defs.bzl", "bijou_table")

_WORDS = "@word_list//:words.txt"

def _write_keys(key_set, count, form):
    return "$(execpath :write_keys) $(execpath %s) %s %d %s" % (_WORDS, key_set, count, form)

def linked_tables(key_sets, row_type, suffix = "", layout = "rows"):
    """Defines a table for each key set and count, and returns them."""
    labels = []
    for key_set, count in key_sets:
        name = "%s_%d%s" % (key_set, count, suffix)
        native.genrule(
            name = name + "_csv",
            srcs = [_WORDS],
            outs = [name + ".csv"],
            cmd = _write_keys(key_set, count, "csv") + " > $@",
            tools = [":write_keys"],
        )
        bijou_table(
            name = name,
            srcs = [name + ".csv"],
            layout = layout,
            namespace = "bijou::benchmark",
            row_type = row_type,
            schema = "rows.fbs",
        )
        labels.append(":" + name)
    return labels

def gperf_tables(key_sets):
    """Defines gperf's code for each key set and count, and returns the files."""
    for key_set, count in key_sets:
        native.genrule(
            name = "gperf_" + key_set,
            srcs = [_WORDS],
            outs = ["gperf_%s.inc" % key_set],
            # -m searches longer, for a smaller table.
            cmd = _write_keys(key_set, count, "gperf") + " | $(execpath @gperf) -m 10 > $@",
            tools = [":write_keys", "@gperf"],
        )
    return ["gperf_%s.inc" % key_set for key_set, _ in key_sets]
