"""Finds out whether the target's C++ toolchain can assemble an .incbin directive."""

_TOOLCHAIN_TYPE = "@bazel_tools//tools/cpp:toolchain_type"

# Bazel gives the first two Microsoft's assembler. WebAssembly's has other directives.
_COMPILERS_WITHOUT_INCBIN = ["clang-cl", "msvc-cl", "emscripten"]

def _incbin_support_impl(ctx):
    toolchain = ctx.toolchains[_TOOLCHAIN_TYPE]

    # Bazel 4 does not wrap the toolchain in a field.
    compiler = getattr(getattr(toolchain, "cc", toolchain), "compiler", None)
    return [config_common.FeatureFlagInfo(value = str(compiler not in _COMPILERS_WITHOUT_INCBIN))]

incbin_support = rule(
    doc = 'A flag for config_setting, with the value "True" or "False".',
    implementation = _incbin_support_impl,
    # An asset that is only shipped as a file needs no C++ toolchain. Before Bazel 6
    # a toolchain cannot be optional.
    toolchains = [
        config_common.toolchain_type(_TOOLCHAIN_TYPE, mandatory = False) if hasattr(config_common, "toolchain_type") else _TOOLCHAIN_TYPE,
    ],
)

HAS_INCBIN = select({
    str(Label("//assets/rules:has_incbin")): True,
    "//conditions:default": False,
})
