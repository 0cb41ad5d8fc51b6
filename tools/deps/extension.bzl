"""The libraries of repositories.bzl, for MODULE.bazel."""

load(":repositories.bzl", "declare_libraries")

def _declare(rule, **attributes):
    rule(**attributes)

def _system_libraries_impl(_ctx):
    declare_libraries(_declare)

system_libraries = module_extension(implementation = _system_libraries_impl)
