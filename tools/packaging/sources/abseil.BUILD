# The parts of Abseil that Bijou links. Its own BUILD files want a later Bazel.
load("@rules_cc//cc:defs.bzl", "cc_library")

# Bijou reads no time zone, and for macOS this would need Apple's SDK.
TIME_ZONE_LOOKUP = ["source/absl/time/internal/cctz/src/time_zone_lookup.cc"]

cc_library(
    name = "abseil",
    srcs = glob(
        ["source/absl/%s/**/*.cc" % folder for folder in [
            "base",
            "container",
            "debugging",
            "hash",
            "numeric",
            "profiling",
            "status",
            "strings",
            "synchronization",
            "time",
            "types",
        ]],
        exclude = TIME_ZONE_LOOKUP + ["**/*%s*" % word for word in [
            "benchmark",
            "failure_signal_handler",
            "print_hash_of",
            "test",
        ]],
    ) + select({
        "@platforms//os:osx": [],
        "//conditions:default": TIME_ZONE_LOOKUP,
    }),
    hdrs = glob([
        "source/absl/**/*.h",
        "source/absl/**/*.inc",
    ]),
    # The level must be Bijou's, as it decides what absl::string_view is.
    copts = ["-std=c++20"],
    includes = ["source"],
    linkopts = select({
        "@platforms//os:windows": ["-ldbghelp"],
        "//conditions:default": [],
    }),
    visibility = ["//visibility:public"],
)
