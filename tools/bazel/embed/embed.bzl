"""Puts files into the compiler."""

def _embed_impl(ctx):
    args = ctx.actions.args()
    args.add_all([ctx.attr.function, ctx.outputs.joined, ctx.outputs.source] + ctx.files.srcs)
    ctx.actions.run(
        executable = ctx.executable._embed,
        arguments = [args],
        inputs = ctx.files.srcs,
        outputs = [ctx.outputs.joined, ctx.outputs.source],
        mnemonic = "Embed",
    )
    return [DefaultInfo(files = depset([ctx.outputs.source]))]

embed = rule(
    doc = "A source that defines `std::string_view function()` as the bytes of `srcs`, with a NUL after them.",
    implementation = _embed_impl,
    attrs = {
        "function": attr.string(mandatory = True),
        "joined": attr.output(mandatory = True, doc = "Gets the same bytes as a plain file."),
        "source": attr.output(mandatory = True),
        "srcs": attr.label_list(allow_files = True),
        "_embed": attr.label(default = Label("//tools/bazel/embed"), executable = True, cfg = "exec"),
    },
)
