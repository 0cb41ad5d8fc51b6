"""Windows toolchains that can only be analysed.

They add no flag of their own, so a command line shows what the BUILD files ask for.
"""

load("@bazel_tools//tools/cpp:cc_toolchain_config_lib.bzl", "action_config", "feature", "flag_group", "flag_set", "tool")

_COMPILE = {"preprocessor_defines": "/D", "user_compile_flags": ""}

# The lists that each action passes on, and the prefix of their items.
_ACTIONS = {
    "c++-compile": _COMPILE,
    "c++-link-executable": {"user_link_flags": ""},
    "c++-link-static-library": {},
    "c-compile": _COMPILE,
    "preprocess-assemble": _COMPILE,
    "strip": {},
}

def _config_impl(ctx):
    return cc_common.create_cc_toolchain_config_info(
        ctx = ctx,
        toolchain_identifier = ctx.attr.compiler,
        target_system_name = "windows",
        target_cpu = "x64_windows",
        target_libc = "msvcrt",
        compiler = ctx.attr.compiler,
        features = [feature(name = "no_legacy_features")],
        action_configs = [action_config(
            action_name = action,
            enabled = True,
            tools = [tool(path = "/fake/" + ctx.attr.compiler)],
            flag_sets = [flag_set(flag_groups = [
                flag_group(flags = [prefix + "%{" + name + "}"], iterate_over = name, expand_if_available = name),
            ]) for name, prefix in lists.items()],
        ) for action, lists in _ACTIONS.items()],
    )

_config = rule(implementation = _config_impl, attrs = {"compiler": attr.string()})

def fake_toolchain(name):
    """Defines a toolchain whose compiler is `name`."""
    _config(name = name + "_config", compiler = name)
    native.filegroup(name = name + "_files")
    native.cc_toolchain(
        name = name + "_cc",
        toolchain_config = name + "_config",
        **{kind + "_files": name + "_files" for kind in ["all", "compiler", "dwp", "linker", "objcopy", "strip"]}
    )
    native.toolchain(
        name = name,
        target_compatible_with = ["@platforms//os:windows"],
        toolchain = name + "_cc",
        toolchain_type = "@bazel_tools//tools/cpp:toolchain_type",
    )
