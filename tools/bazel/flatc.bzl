"""Runs flatc on one of Bijou's own schemas. A genrule would need a shell."""

def _flatc_header_impl(ctx):
    args = ctx.actions.args()
    args.add_all(["--cpp", "--scoped-enums"] + ctx.attr.flags)
    args.add_all(["-o", ctx.outputs.out.dirname, ctx.file.src])
    ctx.actions.run(
        executable = ctx.executable._flatc,
        arguments = [args],
        inputs = [ctx.file.src],
        outputs = [ctx.outputs.out],
        mnemonic = "FlatcHeader",
        progress_message = "Generating %s" % ctx.outputs.out.short_path,
    )

flatc_header = rule(
    implementation = _flatc_header_impl,
    attrs = {
        "flags": attr.string_list(doc = "More arguments for flatc."),
        "out": attr.output(mandatory = True, doc = "The header, which flatc calls x_generated.h for x.fbs."),
        "src": attr.label(mandatory = True, allow_single_file = [".fbs"]),
        "_flatc": attr.label(
            default = Label("@com_github_google_flatbuffers//:flatc"),
            allow_files = True,
            executable = True,
            cfg = "exec",
        ),
    },
)
