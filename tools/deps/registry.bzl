"""The libraries of repositories.bzl, as aliases of those that MODULE.bazel names."""

load(":repositories.bzl", "ABSEIL_TARGETS")
load(":system.bzl", "system_library")

_PUBLIC = 'package(default_visibility = ["//visibility:public"])\n'

# The module libexpat refuses every system but Linux and macOS.
_EXPAT = _PUBLIC + """
alias(name = "expat", actual = select({
    "@platforms//os:windows": "@expat_archive//:expat",
    "//conditions:default": "@expat_module//:libexpat",
}))
"""

# The runtime inlines xxHash. The module's sources would be compiled for each of the
# user's platforms for nothing, and one of them refuses -mavx2.
_XXHASH = 'load("@bijou//tools/deps:headers_of.bzl", "headers_of")\n' + _PUBLIC + """
headers_of(name = "xxhash", library = "@xxhash_module//:xxhash")
"""

def _aliases(labels):
    return _PUBLIC + "".join(['alias(name = "%s", actual = "%s")\n' % item for item in labels.items()])

def _abseil_files():
    folders = {}
    for target in ABSEIL_TARGETS:
        folder, name = target.split(":")
        folders.setdefault(folder, {})[name] = "@abseil_module//absl/" + target
    return {"absl/%s/BUILD" % folder: _aliases(labels) for folder, labels in folders.items()}

def declare_registry_libraries():
    """Declares a repository for each C++ library. Bazel fetches only those that a build uses."""
    system_library(name = "com_google_absl", files = _abseil_files())
    for name, build in {
        "cli11": _aliases({"cli11": "@cli11_module//:cli11"}),
        "com_github_google_flatbuffers": _aliases({
            target: "@flatbuffers_archive//:" + target
            for target in ["flatbuffers", "flatc", "runtime_cc"]
        }),
        "expat": _EXPAT,
        "fast_float": _aliases({"fast_float": "@fast_float_module//:fast_float"}),
        "lz4": _aliases({"lz4": "@lz4_module//:lz4_hc"}),
        "minizip": _aliases({"minizip": "@minizip_archive//:minizip"}),
        "nlohmann_json": _aliases({"json": "@nlohmann_json_module//:json"}),
        "opencl_headers": _aliases({"opencl_headers": "@opencl_module//:opencl_headers"}),
        "simde": _aliases({"simde": "@simde_archive//:simde"}),
        "xxhash": _XXHASH,
    }.items():
        system_library(name = name, files = {"BUILD": build})
