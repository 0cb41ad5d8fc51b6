"""Weighs and runs the code that opens bytes which arrived in the field."""

load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library")
load("@rules_shell//shell:sh_test.bzl", "sh_test")
load("//assets:defs.bzl", "bijou_c_api", "bijou_pack", "bijou_table")
load("//tools/bazel:cc.bzl", "RUNTIME_COPTS", "WARNINGS")
load(":contenders.bzl", "CORTEX_M")

# The functions of opening.h, each of which is linked alone to be weighed.
_ENTRIES = {
    "FindInAnyUpdate": ":opening_from_cpp",
    "FindInSmallUpdate": ":opening_from_cpp",
    "FindInUpdateFromC": ":opening_from_c",
    "StreamFromC": ":opening_from_c",
    "StreamInPlainC": ":opening_from_c",
}

def opening_test(name):
    """Defines the test `name`, and the assets and programs that it needs."""
    native.genrule(
        name = "opening_sources",
        outs = ["opening_dense.csv"],
        cmd = "printf '%s\\n' id,damage 7,70 8,80 9,90 > $@",
    )
    tables = {
        "opening_dense": dict(srcs = ["opening_dense.csv"]),
        "opening_ids": dict(srcs = ["ids.csv"]),
        # No table that fits a Cortex-M0 is large enough to get this by default.
        "opening_phast": dict(srcs = ["ids.csv"], index = "phast"),
        "opening_words": dict(srcs = ["words.csv"]),
    }
    for table, options in tables.items():
        bijou_table(name = table, schema = "value.fbs", namespace = "footprint", strip_schema = True, **options)
    packs = {
        "opening_pack": dict(compress = True),
        "opening_pack_xxh32": dict(ignore_case = True, key_hash = "xxh32"),
    }
    for pack, options in packs.items():
        bijou_pack(
            name = pack,
            srcs = ["ids.csv", "words.csv"],
            block_size = 64,
            linked = True,
            namespace = "footprint",
            **options
        )
    bijou_c_api(name = "opening_c_api", indexes = ["Pilot8"], target_compatible_with = CORTEX_M)

    for library, source, copts, dependency in [
        ("opening_from_c", "opening_from_c.c", WARNINGS + ["-std=c99"], ":opening_c_api"),
        ("opening_from_cpp", "opening_from_cpp.cc", RUNTIME_COPTS, "//runtime"),
    ]:
        cc_library(
            name = library,
            srcs = [source],
            hdrs = ["opening.h"],
            copts = copts,
            linkstatic = True,
            target_compatible_with = CORTEX_M,
            deps = [dependency, ":opening_ids"],
            alwayslink = True,
        )
    libraries = [":opening_from_c", ":opening_from_cpp"]
    for entry, library in _ENTRIES.items():
        cc_binary(name = "opening_%s" % entry, linkopts = ["-Wl,--entry=" + entry], deps = [library])
    cc_binary(
        name = "opening_answers",
        srcs = ["opening_answers.cc", "queries.inc"],
        copts = RUNTIME_COPTS,
        deps = libraries + tables.keys() + packs.keys() + ["//platforms:board"],
    )
    sh_test(
        name = name,
        size = "medium",
        srcs = [name + ".sh"],
        data = ["opening_%s" % entry for entry in _ENTRIES] + [
            ":opening_answers",
            "//platforms:emulate",
            "//tests:shell_support.sh",
        ],
        target_compatible_with = CORTEX_M,
    )
