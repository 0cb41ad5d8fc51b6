"""Each contender is built twice: alone, to be weighed, and in a program that runs it."""

load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library")
load("//assets:defs.bzl", "bijou_table")
load("//tools/bazel:cc.bzl", "RUNTIME_COPTS")

CORTEX_M = ["//platforms:cortex_m"]

def contender(name, srcs, defines = [], deps = [], copts = []):
    """Defines `name`.alone and `name`.measured, and returns both."""
    cc_library(
        name = name + ".lookup",
        srcs = srcs + ["lookup.h"],
        copts = RUNTIME_COPTS + copts,
        linkstatic = True,
        local_defines = defines,
        target_compatible_with = CORTEX_M,
        deps = deps,
        alwayslink = True,
    )
    cc_binary(name = name + ".alone", linkopts = ["-Wl,--entry=Lookup"], deps = [name + ".lookup"])
    cc_binary(name = name + ".measured", deps = [name + ".lookup", ":measure"])
    return [name + ".alone", name + ".measured"]

def bijou_contender(name, source, **options):
    """A table of 500 keys with a 16-bit value, as firmware would build it."""
    bijou_table(
        name = name,
        srcs = [source],
        schema = "value.fbs",
        section = ".assets",
        strip_checksum = True,
        strip_schema = True,
        **options
    )
    return contender(name, ["bijou_lookup.cc"], deps = [name], defines = [
        'BIJOU_HEADER=\\"tests/footprint/%s.h\\"' % name,
        "BIJOU_CONSTANT=k" + "".join([word.capitalize() for word in name.split("_")]),
    ])

def gperf_contender(name, flags):
    """The same words, with gperf's strings pooled and its best of 20 tries."""
    native.genrule(
        name = name + ".generate",
        srcs = ["words.csv"],
        outs = [name + ".inc"],
        cmd = "(echo 'struct Keyword;'; echo %%; tail -n +2 $<) | $(execpath @gperf) --language=C++ " +
              "--struct-type --omit-struct-type --readonly-tables --pic --enum -m 20 " + flags + " > $@",
        tools = ["@gperf"],
    )
    return contender(
        name,
        ["gperf_lookup.cc", name + ".inc"],
        copts = ["-w", "-fpermissive"],
        defines = ['BIJOU_GPERF_CODE=\\"tests/footprint/%s.inc\\"' % name],
    )
