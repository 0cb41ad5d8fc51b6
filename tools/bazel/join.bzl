"""Compiles a target's sources several at a time, if the build asks for that.

join/units.h says which sources may share a unit.
"""

load("@rules_cc//cc:defs.bzl", "CcInfo")

_IS_JOINED = str(Label("//tools/bazel:joins_sources"))

# GCC takes the text after a #line for a header's, and would warn about each class
# there that holds a private type.
JOINED_COPTS = select({
    _IS_JOINED: ["-Wno-subobject-linkage"],
    str(Label("//tools/bazel:joins_sources_with_clang_cl")): [],
    str(Label("//tools/bazel:joins_sources_with_msvc")): [],
    "//conditions:default": [],
})

def _join_flag_impl(_ctx):
    return []

join_flag = rule(implementation = _join_flag_impl, build_setting = config.bool(flag = True))

def _unit_path(label, source):
    """Gives source.joined/csv/csv.cc for compiler/source/csv/csv.cc."""
    return label.name + "/" + source.short_path.split(label.package + "/", 1)[-1].replace("../", "")

def _joined_sources_impl(ctx):
    # Bazel needs the outputs before any source is read, and each source may have
    # to stand alone. So there is a unit for each, and most are left empty.
    units = [ctx.actions.declare_file(_unit_path(ctx.label, source)) for source in ctx.files.srcs]
    visible = depset(ctx.files.hdrs, transitive = [dep[CcInfo].compilation_context.headers for dep in ctx.attr.deps])
    headers = [
        header
        for header in visible.to_list()
        if header.extension == "h" and header.owner.workspace_name == ctx.label.workspace_name
    ]

    request = ctx.actions.args()
    request.add_all(ctx.files.srcs, format_each = "source=%s")
    request.add_all(units, format_each = "unit=%s")
    request.add_all(headers, format_each = "header=%s")
    request.set_param_file_format("multiline")
    request.use_param_file("%s", use_always = True)
    ctx.actions.run(
        executable = ctx.executable._join,
        arguments = [request],
        inputs = ctx.files.srcs + headers,
        outputs = units,
        mnemonic = "JoinSources",
        progress_message = "Joining the sources of %s" % ctx.label,
    )
    return [DefaultInfo(files = depset(units))]

_joined_sources = rule(
    implementation = _joined_sources_impl,
    attrs = {
        "deps": attr.label_list(providers = [CcInfo]),
        "hdrs": attr.label_list(allow_files = True),
        "srcs": attr.label_list(allow_files = [".cc"]),
        "_join": attr.label(default = Label("//tools/bazel/join"), executable = True, cfg = "exec"),
    },
)

def joinable(name, srcs, hdrs, deps, testonly):
    """Returns what the C++ target `name` should have for its `srcs`.

    Args:
      name: The target's name.
      srcs: Its sources and private headers. They are not joined if they have a
        select(), since a macro cannot look into one.
      hdrs: Its public headers.
      deps: Its libraries.
      testonly: Its attribute of that name, or None for the package's default.
    """
    sources = [src for src in srcs if src.endswith(".cc")] if type(srcs) == "list" else []
    if len(sources) < 2:
        return srcs
    others = [src for src in srcs if src not in sources]
    _joined_sources(
        name = name + ".joined",
        srcs = sources,
        hdrs = others + hdrs,
        deps = deps,
        tags = ["manual"],
        testonly = testonly,
        visibility = ["//visibility:private"],
    )
    return others + select({
        _IS_JOINED: [name + ".joined"],
        "//conditions:default": sources,
    })
