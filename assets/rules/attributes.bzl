"""The attributes that become the flag of the same name, by what they steer.

This file is generated from the compiler's options table. To bring it up to date:

    bazel run //compiler/driver:options_test
"""

# Which keys and rows the sources have.
READING = {
    "allow": attr.string_list(),
    "comment": attr.string(),
    "cultures": attr.string_list(),
    "decimal": attr.string(),
    "dialect": attr.string(),
    "duplicates": attr.string(),
    "encoding": attr.string(),
    "first_row": attr.int(),
    "header_row": attr.int(),
    "ignore_case": attr.bool(),
    "ignore_column": attr.string_list(),
    "key": attr.string(),
    "key_hash": attr.string(),
    "key_type": attr.string(),
    "kind": attr.string(),
    "list_separator": attr.string(),
    "match_case": attr.bool(),
    "rename": attr.string_list(),
    "row_type": attr.string(),
    "secondary": attr.string_list(),
    "separator": attr.string(),
    "sheet": attr.string(),
    "skip_blank_lines": attr.bool(),
    "source_culture": attr.string(),
    "strict": attr.bool(),
    "transpose": attr.bool(),
    "unescape": attr.bool(),
    "unique": attr.string_list(),
}

# How the index is searched for.
SEARCH = {
    "device": attr.string(),
    "index": attr.string(),
    "max_memory": attr.string(),
    "max_search_hours": attr.int(),
}

# What both the shards and their merge must be told.
FINGERPRINTS = {
    "fingerprint_bits": attr.string(),
}

# How the asset is written.
OUTPUT = {
    "align": attr.int(),
    "bins": attr.int(),
    "block_size": attr.int(),
    "compress": attr.bool(),
    "dispatch": attr.bool(),
    "drop_keys": attr.bool(),
    "exclude": attr.string_list(),
    "format_version": attr.int(),
    "layout": attr.string(),
    "section": attr.string(),
    "strip_checksum": attr.bool(),
    "strip_schema": attr.bool(),
}

IRREGULAR_FLAGS = {
    "cultures": "--culture",
}
