"""Turns the attributes of a rule into the flags of the compiler."""

load(":attributes.bzl", "IRREGULAR_FLAGS", "READING")

def flags(ctx, attributes):
    """Returns the flags for those of `attributes` that are set."""
    result = []
    for attribute in attributes:
        flag = IRREGULAR_FLAGS.get(attribute, "--" + attribute.replace("_", "-"))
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
