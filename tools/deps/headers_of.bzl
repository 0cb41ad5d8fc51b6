"""Takes the headers of a C++ library, and leaves its sources unbuilt."""

load("@rules_cc//cc:defs.bzl", "CcInfo")

def _headers_of_impl(ctx):
    return [CcInfo(compilation_context = ctx.attr.library[CcInfo].compilation_context)]

headers_of = rule(
    implementation = _headers_of_impl,
    attrs = {"library": attr.label(mandatory = True, providers = [CcInfo])},
    provides = [CcInfo],
)
