"""The attributes that become the flag of the same name, by what they steer."""

# Which keys and rows the sources have.
READING = {
    "cultures": attr.string_list(),
    "decimal": attr.string(),
    "duplicates": attr.string(),
    "encoding": attr.string(),
    "header_row": attr.int(),
    "ignore_case": attr.bool(),
    "key": attr.string(),
    "key_hash": attr.string(),
    "key_type": attr.string(),
    "kind": attr.string(),
    "match_case": attr.bool(),
    "row_type": attr.string(),
    "secondary": attr.string_list(),
    "separator": attr.string(),
    "sheet": attr.string(),
    "skip_blank_lines": attr.bool(),
    "source_culture": attr.string(),
    "unescape": attr.bool(),
    "unique": attr.string_list(),
}

SEARCH = {
    "device": attr.string(),
    "index": attr.string(),
    "max_memory": attr.string(),
    "max_search_hours": attr.int(),
}

# A string, since 0 is not the same as unset.
FINGERPRINTS = {"fingerprint_bits": attr.string()}

OUTPUT = {
    "align": attr.int(),
    "bins": attr.int(),
    "block_size": attr.int(),
    "compress": attr.bool(),
    "section": attr.string(),
    "strip_checksum": attr.bool(),
    "strip_schema": attr.bool(),
}

def flags(ctx, attributes):
    """Returns the flags for those of `attributes` that are set."""
    result = []
    for attribute in attributes:
        flag = "--culture" if attribute == "cultures" else "--" + attribute.replace("_", "-")
        value = getattr(ctx.attr, attribute)
        if type(value) == "list":
            result += ["%s=%s" % (flag, item) for item in value]
        elif value:
            result.append(flag if type(value) == "bool" else "%s=%s" % (flag, value))
    return result

def include_folders(schemas):
    """Lets a schema include another by its name or by its path in the workspace."""
    folders = ["."] + [schema.dirname for schema in schemas] + [schema.root.path for schema in schemas]
    return {folder: None for folder in folders if folder}.keys()

def reading_args(ctx, overlays):
    """Returns the arguments that say how to read the sources."""
    args = ctx.actions.args()
    args.add_all(flags(ctx, READING))
    args.add_all(overlays, before_each = "--overlay")
    if ctx.file.schema:
        args.add("--schema", ctx.file.schema)
        args.add_all(include_folders(ctx.files.schema + ctx.files.schema_includes), before_each = "-I")
    return args
