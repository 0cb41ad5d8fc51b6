"""Rules that compile data into assets at build time. See docs/bazel.md.

Each macro for an asset defines `name`, a cc_library with the headers `name`.h and `name`_c.h,
and the file `name`.bijou.
"""

load("//assets/rules:c_api.bzl", _bijou_c_api = "bijou_c_api")
load("//assets/rules:compile.bzl", "bijou_asset")

bijou_c_api = _bijou_c_api

def bijou_index(name, srcs, **kwargs):
    """Numbers the keys of key lists, or of a table's key column, from 0.

    Args:
      name: Names the targets, and the constant: "loot_ids" gives kLootIds.
      srcs: Key lists, or tables.
      **kwargs: The options in docs/bazel.md, and attributes common to all rules.
    """
    bijou_asset(name = name, kind = "index", srcs = srcs, **kwargs)

def bijou_table(name, srcs, schema = None, **kwargs):
    """Maps keys to typed rows.

    Args:
      name: Names the targets, and the constant: "items" gives kItems.
      srcs: CSV, TSV, JSON, JSON Lines or .xlsx files.
      schema: A .fbs file with the row type. Without it the type is inferred,
        and "items" calls it ItemsRow.
      **kwargs: The options in docs/bazel.md, and attributes common to all rules.
    """
    bijou_asset(name = name, kind = "table", srcs = srcs, schema = schema, **kwargs)

def bijou_strings(name, srcs, cultures = [], split_cultures = False, **kwargs):
    """Maps keys to texts. `name`.missing.jsonl lists the missing translations.

    Args:
      name: Names the targets, and the constant: "messages" gives kMessages.
      srcs: Localisation tables or .po files.
      cultures: The cultures to keep. By default all.
      split_cultures: Also makes an asset of each of `cultures`, as in
        messages_pt_BR.
      **kwargs: The options in docs/bazel.md, and attributes common to all rules.
    """
    if split_cultures and not cultures:
        fail("split_cultures needs the list of cultures")
    assets = {name: cultures}
    for culture in cultures if split_cultures else []:
        assets["%s_%s" % (name, culture.replace("-", "_").replace("@", "_"))] = [culture]
    for asset, kept in assets.items():
        bijou_asset(
            name = asset,
            kind = "strings",
            srcs = srcs,
            cultures = kept,
            missing = asset + ".missing.jsonl",
            **kwargs
        )

def bijou_pack(name, srcs, strip_prefix = "", linked = False, **kwargs):
    """Maps the paths of files to their bytes, for reading from storage.

    Args:
      name: Names the targets.
      srcs: Any files. Each is named by its path in the package.
      strip_prefix: A folder of the package, to name them by their paths in that.
      linked: Also puts the whole pack in the library, where "sounds" gives kSounds.
        Otherwise the library has only the runtime.
      **kwargs: The options in docs/bazel.md, and attributes common to all rules.
    """
    bijou_asset(name = name, kind = "pack", srcs = srcs, strip_prefix = strip_prefix, linked = linked, **kwargs)
