"""What the rules in defs.bzl share."""

load("@rules_cc//cc:defs.bzl", "cc_library")
load(":assembler.bzl", "HAS_INCBIN")
load(":attributes.bzl", "FINGERPRINTS", "OUTPUT", "READING", "SEARCH")
load(":flags.bzl", "flags", "include_folders", "reading_args")
load(":shards.bzl", "build_shards")

_COMMON_ATTRIBUTES = ["compatible_with", "tags", "target_compatible_with", "testonly", "visibility"]

# No flag stands for these, so the compiler cannot refuse them for other kinds.
_KIND_OF_ATTRIBUTE = {
    "flatc_args": "table",
    "linked": "pack",
    "missing": "strings",
    "schema_includes": "table",
    "strip_prefix": "pack",
}

def _accessors_name(schema):
    return schema.basename[:-len(".fbs")] + "_generated.h"

def _generate_accessors(ctx, schemas):
    """Runs flatc, and returns a header for each schema."""
    headers = [
        ctx.actions.declare_file("%s_rows/%s" % (ctx.attr.asset_name, _accessors_name(schema)))
        for schema in schemas
    ]
    args = ctx.actions.args()
    args.add_all(["--cpp", "--no-warnings", "-o", headers[0].dirname])
    args.add_all(ctx.attr.flatc_args)
    args.add_all(include_folders(schemas), before_each = "-I")
    args.add_all(schemas)
    ctx.actions.run(
        executable = ctx.executable._flatc,
        arguments = [args],
        inputs = schemas,
        outputs = headers,
        mnemonic = "BijouAccessors",
        progress_message = "Generating row accessors for %s" % ctx.label,
    )
    return headers

def _write_manifest(ctx, suffix, files):
    """Names each object of a pack by its path below the package and `strip_prefix`."""
    folder = "/".join([part for part in [ctx.label.package] + ctx.attr.strip_prefix.split("/") if part] + [""])
    lines = []
    for file in files:
        # Another repository's files start with ../NAME/.
        path = file.short_path.split("/", 2)[2] if file.short_path.startswith("../") else file.short_path
        if (path + "/").startswith(folder):
            path = path[len(folder):]
        elif ctx.attr.strip_prefix:
            fail("%s is not below strip_prefix %s" % (path, folder))
        lines.append("%s\t%s\n" % (path, file.path))
    manifest = ctx.actions.declare_file("%s.%s" % (ctx.attr.asset_name, suffix))
    ctx.actions.write(manifest, "".join(lines))
    return [manifest]

def _compiler(ctx):
    """Bazel would look for a program at the workspace's root in PATH."""
    if "/" in ctx.executable._bijou.path:
        return ctx.executable._bijou

    # The link keeps the program's name, since Windows needs its .exe.
    link = ctx.actions.declare_file("%s.compiler/%s" % (ctx.attr.asset_name, ctx.executable._bijou.basename))
    ctx.actions.symlink(output = link, target_file = ctx.executable._bijou, is_executable = True)
    return link

def _command(ctx, compiler):
    """Returns the first arguments of the action that writes the asset, and its inputs."""
    args = ctx.actions.args()
    sources, overlays = ctx.files.srcs, ctx.files.overlays
    inputs = sources + overlays + ctx.files.schema + ctx.files.schema_includes
    if ctx.attr.shards:
        shards = build_shards(ctx, compiler)
        args.add_all(["merge"] + shards)
        if ctx.attr.kind == "index" and not ctx.attr.key_constants:
            return [args], shards
        args.add_all(sources, before_each = "--source")
        return [args, reading_args(ctx, overlays)], inputs + shards

    args.add_all(["compile"] + flags(ctx, SEARCH))
    if ctx.attr.kind == "pack":
        sources = _write_manifest(ctx, "manifest", sources)
        overlays = _write_manifest(ctx, "overlays.manifest", overlays)
        inputs = inputs + sources + overlays
        args.add("--manifest")
    args.add_all(sources)
    return [args, reading_args(ctx, overlays)], inputs

def _compile_impl(ctx):
    name = ctx.attr.asset_name
    compiler = _compiler(ctx)
    command, inputs = _command(ctx, compiler)
    args = ctx.actions.args()
    args.add_all(["-o", ctx.outputs.asset] + flags(ctx, FINGERPRINTS) + flags(ctx, OUTPUT))
    if ctx.attr.linked or ctx.attr.key_constants:
        args.add_all(["--name", name] + flags(ctx, ["namespace"]))
    for target, table in ctx.attr.references.items():
        args.add_all(target.files, format_each = "--reference=" + table.replace("%", "%%") + "=%s")

    headers, data, included = [], [], []
    if ctx.attr.linked:
        headers = [ctx.actions.declare_file(name + ".h"), ctx.actions.declare_file(name + "_c.h")]
        data = [ctx.actions.declare_file(name + ("_data.S" if ctx.attr.incbin else "_data.cc"))]
        included = [ctx.actions.declare_file(name + "_data.S.bin")] if ctx.attr.incbin else []
        args.add_all(["--header", headers[0], "--c-header", headers[1], "--data", data[0]])
    keys_header = [ctx.actions.declare_file(name + "_keys.h")] if ctx.attr.key_constants else []
    args.add_all(keys_header, before_each = "--keys-header")
    missing = [ctx.outputs.missing] if ctx.outputs.missing else []
    args.add_all(missing, before_each = "--missing")
    outputs = [ctx.outputs.asset] + headers + data + included + keys_header + missing

    schemas = ctx.files.schema + ctx.files.schema_includes
    if ctx.attr.kind == "table" and not ctx.file.schema:
        schemas = [ctx.actions.declare_file("%s_rows/%s.fbs" % (name, name))]
        outputs += schemas
        args.add("--write-schema", schemas[0])
    accessors = []
    if schemas:
        accessors = _generate_accessors(ctx, schemas)
        args.add("--row-header", "%s_rows/%s" % (name, accessors[0].basename))

    ctx.actions.run(
        executable = compiler,
        arguments = command + [args],
        inputs = inputs + ctx.files.references,
        outputs = outputs,
        mnemonic = "BijouMerge" if ctx.attr.shards else "BijouCompile",
        progress_message = "Compiling asset %s" % ctx.outputs.asset.short_path,
    )
    return [
        DefaultInfo(files = depset([ctx.outputs.asset])),
        OutputGroupInfo(hdrs = headers + keys_header + accessors, srcs = data, textual_hdrs = included),
    ]

_compile = rule(
    implementation = _compile_impl,
    attrs = dict(
        READING.items() + SEARCH.items() + FINGERPRINTS.items() + OUTPUT.items(),
        asset = attr.output(),
        asset_name = attr.string(),
        flatc_args = attr.string_list(),
        incbin = attr.bool(),
        key_constants = attr.bool(),
        linked = attr.bool(default = True),
        missing = attr.output(),
        namespace = attr.string(),
        overlays = attr.label_list(allow_files = True),
        references = attr.label_keyed_string_dict(allow_files = True),
        schema = attr.label(allow_single_file = [".fbs"]),
        schema_includes = attr.label_list(allow_files = [".fbs"]),
        shards = attr.int(),
        srcs = attr.label_list(allow_files = True, allow_empty = False),
        strip_prefix = attr.string(),
        _bijou = attr.label(default = Label("//assets:compiler"), allow_files = True, executable = True, cfg = "exec"),
        _flatc = attr.label(
            default = Label("@com_github_google_flatbuffers//:flatc"),
            allow_files = True,
            executable = True,
            cfg = "exec",
        ),
    ),
)

def _default_namespace():
    folder = native.package_name().split("/")[-1]
    name = "".join([c if c.isalnum() else "_" for c in folder.elems()])
    return "_" + name if name[:1].isdigit() else name

def _as_list(value):
    return value if type(value) == "list" else [value]

def bijou_asset(
        name,
        namespace = None,
        ignore_case = None,
        fingerprint_bits = None,
        references = {},
        **kwargs):
    """Defines the asset file and its cc_library."""
    for attribute, kind in _KIND_OF_ATTRIBUTE.items():
        if attribute in kwargs and kwargs["kind"] != kind:
            fail("%s: %s is only for bijou_%s" % (name, attribute, kind))
    if type(ignore_case) not in ["NoneType", "bool"]:
        fail("%s: ignore_case must be True or False" % name)
    if kwargs.get("incbin") == None and kwargs.get("linked") != False:
        kwargs["incbin"] = HAS_INCBIN
    common = {key: kwargs.pop(key) for key in _COMMON_ATTRIBUTES if key in kwargs}
    _compile(
        name = name + ".compile",
        asset = name + ".bijou",
        asset_name = name,
        fingerprint_bits = "" if fingerprint_bits == None else str(fingerprint_bits),
        ignore_case = ignore_case == True,
        match_case = ignore_case == False,
        references = {file: table for table, files in references.items() for file in _as_list(files)},
        namespace = _default_namespace() if namespace == None else namespace,
        **dict(kwargs, **common)
    )
    groups = {}
    for group in ["hdrs", "srcs", "textual_hdrs"]:
        groups[group] = [":%s.%s" % (name, group)]
        native.filegroup(name = "%s.%s" % (name, group), srcs = [":%s.compile" % name], output_group = group, **dict(common, visibility = ["//visibility:private"]))
    cc_library(name = name, linkstatic = True, deps = [Label("//runtime")], **dict(groups, **common))
