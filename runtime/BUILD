load("@rules_cc//cc:defs.bzl", "cc_library")
load("//tools/bazel:cc.bzl", "RUNTIME_COPTS", "host_test")
load("//tools/bazel:flatc.bzl", "flatc_header")

exports_files([
    "bijou.fbs",
    "bijou/c_api.cc",
    "bijou/internal/seeded_hash.h",
])

flatc_header(
    name = "container_header",
    src = "bijou.fbs",
    out = "bijou/bijou_generated.h",
)

filegroup(
    name = "headers",
    srcs = glob(["bijou/**/*.h"]) + [":container_header"],
    visibility = ["//tests:__subpackages__"],
)

cc_library(
    name = "runtime",
    hdrs = [":headers"],
    strip_include_prefix = ".",
    visibility = ["//visibility:public"],
    deps = [
        "@com_github_google_flatbuffers//:runtime_cc",
        "@xxhash",
    ] + select({
        # Lookups use SIMDe where they find it. Firmware goes without.
        "//platforms/conditions:is_bare_metal": [],
        "//conditions:default": ["@simde"],
    }),
)

# Implements bijou/c_api.h.
cc_library(
    name = "c_api",
    srcs = ["bijou/c_api.cc"],
    copts = RUNTIME_COPTS,
    linkstatic = True,
    visibility = ["//visibility:public"],
    deps = [":runtime"],
)

host_test(
    name = "internal_test",
    srcs = glob(
        ["bijou/internal/**/*_test.cc"],
        exclude = ["bijou/internal/assert_test.cc"],
    ),
    deps = [":runtime"],
)

# These are programs of their own, so that the linker cannot choose another
# file's copy of an inline function, which would have no assertions.
[host_test(
    name = name,
    srcs = ["bijou/internal/assert_test.cc"],
    copts = copts,
    deps = [":runtime"],
) for name, copts in {
    "assert_test": [],
    "assert_without_extensions_test": ["-DBIJOU_NO_EXTENSIONS"],
}.items()]
