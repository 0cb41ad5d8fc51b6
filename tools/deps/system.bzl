"""Repository rules that present installed packages under their upstream labels."""

def _require(ctx, path):
    if not ctx.path(path).exists:
        fail("%s is missing. Install it with: apt-get install %s" % (path, ctx.attr.package))

def _system_library_impl(ctx):
    for name, path in ctx.attr.links.items():
        _require(ctx, path)
        ctx.symlink(path, name)
    for name, content in ctx.attr.files.items():
        ctx.file(name, content, executable = False)

system_library = repository_rule(
    doc = "A repository of links to installed files, with BUILD files given as text.",
    implementation = _system_library_impl,
    local = True,
    attrs = {
        "files": attr.string_dict(doc = "Path in the repository to its content."),
        "links": attr.string_dict(doc = "Path in the repository to an installed path."),
        "package": attr.string(doc = "The Debian package to suggest when a path is missing."),
    },
)

def _system_abseil_impl(ctx):
    rules = {}
    for target in ctx.attr.targets:
        folder, name = target.split(":")
        module = "absl_" + name
        result = ctx.execute(["pkg-config", "--static", "--libs-only-l", module])
        if result.return_code != 0:
            fail("pkg-config cannot find %s. Install it with: apt-get install pkg-config libabsl-dev" % module)
        archives = [
            "-l:lib%s.a" % flag[len("-l"):]
            for flag in result.stdout.strip().split(" ")
            if flag.startswith("-labsl_")
        ]

        # pkg-config does not list the archives in dependency order.
        linkopts = ["-Wl,--start-group," + ",".join(archives) + ",--end-group"] if archives else []
        rules.setdefault(folder, []).append(
            'cc_library(name = "%s", linkopts = %r, visibility = ["//visibility:public"])' %
            (name, linkopts + ["-pthread"]),
        )
    for folder, lines in rules.items():
        header = 'load("@rules_cc//cc:defs.bzl", "cc_library")'
        ctx.file("absl/%s/BUILD" % folder, "\n".join([header] + lines) + "\n")

system_abseil = repository_rule(
    doc = "The installed Abseil, linked statically with the flags from pkg-config.",
    implementation = _system_abseil_impl,
    local = True,
    attrs = {"targets": attr.string_list(doc = 'Labels below //absl/, such as "status:statusor".')},
)

def _system_rules_cc_impl(ctx):
    _require(ctx, ctx.attr.path)
    result = ctx.execute(["cp", "-RL", ctx.attr.path + "/.", "."])
    if result.return_code != 0:
        fail("cannot copy %s: %s" % (ctx.attr.path, result.stderr))

    # Debian's rules_cc calls use_cpp_toolchain(), which Debian's Bazel lacks.
    for name in ["cc_flags_supplier.bzl", "compiler_flag.bzl"]:
        path = "cc/private/rules_impl/" + name
        text = ctx.read(path).replace(', "use_cpp_toolchain"', "")
        ctx.file(path, text.replace("use_cpp_toolchain()", '["@bazel_tools//tools/cpp:toolchain_type"]'))

system_rules_cc = repository_rule(
    doc = "A copy of the installed rules_cc that Bazel 4 can load.",
    implementation = _system_rules_cc_impl,
    attrs = {
        "package": attr.string(default = "bazel-rules-cc"),
        "path": attr.string(default = "/usr/share/bazel/rules/cc"),
    },
)
