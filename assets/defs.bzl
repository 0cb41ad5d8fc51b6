"""Rules that compile data into assets at build time. See docs/bazel.md.

Each macro defines `name`, a cc_library with the headers `name`.h and `name`_c.h,
and the file `name`.bijou.
"""

load(":compile.bzl", "bijou_asset")

def bijou_index(name, srcs, **kwargs):
    """Numbers the keys of key lists, or of a table's key column, from 0.

    Args:
      name: Names the targets, and the constant: "loot_ids" gives kLootIds.
      srcs: Key lists, or CSV or TSV files.
      **kwargs: The options in docs/bazel.md, and attributes common to all rules.
    """
    bijou_asset(name = name, kind = "index", srcs = srcs, **kwargs)

def bijou_table(name, srcs, schema = None, **kwargs):
    """Maps the keys of CSV or TSV files to typed rows.

    Args:
      name: Names the targets, and the constant: "items" gives kItems.
      srcs: CSV or TSV files with the same columns.
      schema: A .fbs file with the row type. Without it the type is inferred,
        and "items" calls it ItemsRow.
      **kwargs: The options in docs/bazel.md, and attributes common to all rules.
    """
    bijou_asset(name = name, kind = "table", srcs = srcs, schema = schema, **kwargs)

def bijou_strings(name, srcs, **kwargs):
    """Maps keys to texts.

    Args:
      name: Names the targets, and the constant: "messages" gives kMessages.
      srcs: CSV or TSV files with two columns, the key and the text.
      **kwargs: The options in docs/bazel.md, and attributes common to all rules.
    """
    bijou_asset(name = name, kind = "strings", srcs = srcs, **kwargs)
