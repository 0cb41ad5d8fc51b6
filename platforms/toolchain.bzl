"""Platforms and C++ toolchains for Debian's cross compilers, and for Zig's."""

load("@bazel_tools//tools/build_defs/cc:action_names.bzl", "ACTION_NAMES")
load("@bazel_tools//tools/cpp:cc_toolchain_config_lib.bzl", "artifact_name_pattern", "feature", "flag_group", "flag_set", "tool_path")
load("@rules_cc//cc:defs.bzl", "cc_toolchain")

_COMPILE = [ACTION_NAMES.c_compile, ACTION_NAMES.cpp_compile]

def _flags(name, actions_and_flags):
    return feature(name = name, enabled = True, flag_sets = [
        flag_set(actions = actions, flag_groups = [flag_group(flags = flags)])
        for actions, flags in actions_and_flags
        if flags
    ])

def _config_impl(ctx):
    attr = ctx.attr
    link = [ACTION_NAMES.cpp_link_executable]
    tools = {tool: attr.tools + tool for tool in ["ar", "cpp", "gcov", "ld", "nm", "objdump", "strip"]}
    return cc_common.create_cc_toolchain_config_info(
        ctx = ctx,
        toolchain_identifier = attr.name,
        host_system_name = "local",
        target_system_name = attr.name,
        target_cpu = attr.name,
        target_libc = "unknown",
        compiler = attr.compiler.split("/")[-1],
        abi_version = "unknown",
        abi_libc_version = "unknown",
        cxx_builtin_include_directories = ["/usr" if attr.compiler.startswith("/usr/") else "/"],
        tool_paths = [tool_path(name = name, path = path) for name, path in dict(tools, gcc = attr.compiler).items()],
        artifact_name_patterns = [artifact_name_pattern(category_name = "executable", prefix = "", extension = attr.extension)],
        features = [
            _flags("default_compile_flags", [
                (_COMPILE + [ACTION_NAMES.preprocess_assemble], attr.flags),
                (_COMPILE, ["-DNDEBUG", "-ffunction-sections", "-fdata-sections"] + attr.compile_flags),
                ([ACTION_NAMES.cpp_compile], ["-std=c++17"] + attr.cxx_flags),
            ]),
            _flags("default_link_flags", [(link, attr.flags + ["-Wl,--gc-sections"] + attr.link_flags)]),
            _flags("system_libraries", [(link, attr.libraries)]),
        ],
    )

_config = rule(
    implementation = _config_impl,
    attrs = dict(
        [(name, attr.string()) for name in ["compiler", "extension", "tools"]] +
        [(name, attr.string_list()) for name in ["compile_flags", "cxx_flags", "flags", "libraries", "link_flags"]],
    ),
    provides = [CcToolchainConfigInfo],
)

def cross_platform(name, target):
    """Defines the platform `name`, `name`_toolchain, and the setting on_`name`.

    Args:
      name: The platform's name.
      target: Its entry in targets.bzl.
    """
    native.constraint_value(name = name + "_target", constraint_setting = ":target")
    native.config_setting(name = "on_" + name, constraint_values = [":%s_target" % name])
    native.platform(
        name = name,
        constraint_values = target.constraints + [":%s_target" % name] +
                            ([] if target.has_libraries else ["//platforms/conditions:no_host_libraries"]),
    )
    _config(name = name + "_config", **{key: getattr(target, key) for key in [
        "compile_flags",
        "compiler",
        "cxx_flags",
        "extension",
        "flags",
        "libraries",
        "link_flags",
        "tools",
    ]})
    cc_toolchain(
        name = name + "_cc",
        toolchain_config = ":%s_config" % name,
        **{kind + "_files": ":wrappers" for kind in ["all", "ar", "as", "compiler", "dwp", "linker", "objcopy", "strip"]}
    )
    native.toolchain(
        name = name + "_toolchain",
        target_compatible_with = [":%s_target" % name],
        toolchain = ":%s_cc" % name,
        toolchain_type = "@bazel_tools//tools/cpp:toolchain_type",
    )
