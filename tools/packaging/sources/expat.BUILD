load("@rules_cc//cc:defs.bzl", "cc_library")

# What Expat's configure script would find. Every target is little-endian.
genrule(
    name = "configuration",
    outs = ["source/expat/lib/expat_config.h"],
    cmd = "printf '#define %s\\n' 'BYTEORDER 1234' 'XML_CONTEXT_BYTES 1024' 'XML_DTD 1' 'XML_GE 1' 'XML_NS 1' > $@",
)

cc_library(
    name = "expat",
    srcs = ["source/expat/lib/xml%s.c" % name for name in [
        "parse",
        "role",
        "tok",
    ]],
    hdrs = glob(["source/expat/lib/*.h"]) + [":configuration"],
    defines = ["XML_STATIC"],
    includes = ["source/expat/lib"],
    # Unlike arc4random_buf, this source of a hash seed needs no recent glibc.
    local_defines = select({
        "@platforms//os:windows": [],
        "//conditions:default": ["XML_DEV_URANDOM"],
    }),
    textual_hdrs = glob(["source/expat/lib/xmltok_*.c"]),
    visibility = ["//visibility:public"],
)
