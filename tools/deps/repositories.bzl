"""Bijou's dependencies as Debian packages, so that Bazel downloads nothing.

registry.bzl has the same libraries from the Bazel Central Registry.
"""

load("@bazel_tools//tools/build_defs/repo:utils.bzl", "maybe")
load(":system.bzl", "system_abseil", "system_library", "system_rules_cc")

# The parts of Abseil that Bijou uses, as labels below //absl/.
ABSEIL_TARGETS = [
    "cleanup:cleanup",
    "container:flat_hash_map",
    "container:flat_hash_set",
    "functional:function_ref",
    "status:status",
    "status:statusor",
    "strings:str_format",
    "strings:strings",
]

_PREAMBLE = """
load("@rules_cc//cc:defs.bzl", "cc_library")
package(default_visibility = ["//visibility:public"])
"""

# Cross compilers must not see /usr/include, so the runtime's dependencies are
# linked into a folder of their own.
_HEADERS = """
cc_library(name = "%s", hdrs = glob(["include/**"]), includes = ["include"])
"""

_FLATBUFFERS = _HEADERS % "runtime_cc" + """
cc_library(name = "flatbuffers", linkopts = ["-l:libflatbuffers.a"], deps = [":runtime_cc"])
filegroup(name = "flatc", srcs = ["bin/flatc"])
"""

_GOOGLETEST = """
cc_library(name = "gtest", linkopts = ["-lgmock", "-lgtest", "-pthread"])
cc_library(name = "gtest_main", linkopts = ["-lgmock_main"], deps = [":gtest"])
"""

def _library(declare, name, package, build, links):
    declare(system_library, name = name, package = package, links = links, files = {"BUILD": _PREAMBLE + build})

def _host_library(declare, name, package, header, linkopts = [], target = None):
    """A library that only the host compiler uses, through its default paths."""
    build = 'cc_library(name = "%s", linkopts = %r)' % (target or name, linkopts)
    _library(declare, name, package, build, {"installed": "/usr/include/" + header})

def bijou_dependencies():
    """Declares what the compiler and the runtime need, unless the workspace already has it."""
    maybe(system_rules_cc, name = "rules_cc")
    maybe(native.local_repository, name = "bazel_skylib", path = "/usr/share/bazel/tools/skylib")
    maybe(native.local_repository, name = "rules_java", path = "/usr/share/bazel/rules/java")
    maybe(native.local_repository, name = "rules_proto", path = "/usr/share/bazel/rules/proto")

    # Bazel 9 has no sh_test of its own, so the packages that a user loads take it from here.
    maybe(system_library, name = "rules_shell", files = {
        "shell/BUILD": "",
        "shell/sh_test.bzl": "def sh_test(**attributes):\n    native.sh_test(**attributes)\n",
    })

    # Bazel would download these for any test rule.
    maybe(system_library, name = "remote_coverage_tools", files = {"BUILD": """
package(default_visibility = ["//visibility:public"])
filegroup(name = "coverage_report_generator")
filegroup(name = "lcov_merger")
"""})
    declare_libraries(maybe)

def declare_libraries(declare):
    """Calls declare(rule, name = ..., ...) for each C++ library. tools/package lists their notices."""
    declare(system_abseil, name = "com_google_absl", targets = ABSEIL_TARGETS)
    _library(declare, "com_github_google_flatbuffers", "libflatbuffers-dev flatbuffers-compiler", _FLATBUFFERS, {
        "bin/flatc": "/usr/bin/flatc",
        "include/flatbuffers": "/usr/include/flatbuffers",
    })
    _library(declare, "xxhash", "libxxhash-dev", _HEADERS % "xxhash", {"include/xxhash.h": "/usr/include/xxhash.h"})
    _library(declare, "simde", "libsimde-dev", _HEADERS % "simde", {"include/simde": "/usr/include/simde"})
    _host_library(declare, "cli11", "libcli11-dev", "CLI/CLI.hpp")
    _host_library(declare, "expat", "libexpat1-dev", "expat.h", ["-l:libexpat.a"])
    _host_library(declare, "lz4", "liblz4-dev", "lz4hc.h", ["-l:liblz4.a"])
    _host_library(declare, "minizip", "libminizip-dev", "minizip/unzip.h", ["-l:libminizip.a", "-l:libz.a"])
    _host_library(declare, "nlohmann_json", "nlohmann-json3-dev", "nlohmann/json.hpp", target = "json")
    _host_library(declare, "opencl_headers", "opencl-c-headers", "CL/cl.h")
    _host_library(declare, "fast_float", "libfast-float-dev", "fast_float/fast_float.h")

def bijou_development_dependencies():
    """Declares what only Bijou's own tests and benchmark need."""
    _library(maybe, "com_google_googletest", "libgtest-dev libgmock-dev", _GOOGLETEST, {
        "installed": "/usr/include/gmock/gmock.h",
    })
    _host_library(maybe, "bbhash", "libbbhash-dev", "BooPHF.h", ["-pthread"])
    _host_library(maybe, "boost", "libboost1.81-dev", "boost/unordered/unordered_flat_map.hpp")
    _host_library(maybe, "cmph", "libcmph-dev", "cmph.h", ["-l:libcmph.a"])
    _library(maybe, "gperf", "gperf", 'filegroup(name = "gperf", srcs = ["bin/gperf"])', {"bin/gperf": "/usr/bin/gperf"})
    _host_library(maybe, "sqlite3", "libsqlite3-dev", "sqlite3.h", ["-lsqlite3"])
    _library(maybe, "word_list", "wamerican-insane", 'exports_files(["words.txt"])', {
        "words.txt": "/usr/share/dict/american-english-insane",
    })
