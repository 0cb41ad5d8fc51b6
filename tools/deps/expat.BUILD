load("@rules_cc//cc:defs.bzl", "cc_library")

cc_library(
    name = "expat",
    srcs = [
        "expat/lib/xmlparse.c",
        "expat/lib/xmlrole.c",
        "expat/lib/xmltok.c",
    ],
    hdrs = glob(["expat/lib/*.h"]),
    # Otherwise the header declares its functions as a DLL's.
    defines = ["XML_STATIC"],
    includes = ["expat/lib"],
    textual_hdrs = [
        "expat/lib/xmltok_impl.c",
        "expat/lib/xmltok_ns.c",
    ],
    visibility = ["//visibility:public"],
    deps = ["@bijou//tools/deps:expat_config"],
)
