"""Chooses between the registry's libraries and the system's, for MODULE.bazel."""

load(":registry.bzl", "declare_registry_libraries")
load(":repositories.bzl", "declare_libraries")

def _declare(rule, **attributes):
    rule(**attributes)

def _system_libraries_impl(ctx):
    if [module for module in ctx.modules if module.name != "bijou"]:
        declare_libraries(_declare)
    else:
        declare_registry_libraries()
    return ctx.extension_metadata(reproducible = True)

system_libraries = module_extension(
    doc = "A module that uses this extension makes Bijou take its libraries from Debian's packages.",
    implementation = _system_libraries_impl,
)
