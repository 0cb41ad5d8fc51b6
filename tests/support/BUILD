load("//tools/bazel:cc.bzl", "LIGHT_OPTIMIZATION", "SANITIZERS", "host_library", "host_test")

package(
    default_testonly = True,
    default_visibility = ["//:compiler_users"],
)

host_library(
    name = "support",
    srcs = [
        "lookup_forms.cc",
        "support.cc",
    ],
    hdrs = [
        "lookup_forms.h",
        "support.h",
    ],
    data = ["//tests/data:sources"],
    deps = [
        "//compiler",
        "//compiler/asset",
        "//compiler/driver",
        "//compiler/index",
        "//compiler/inspect",
        "//compiler/model",
        "//compiler/shard",
        "//runtime",
    ],
)

# Always with the sanitizers, so the C API is compiled again here.
host_library(
    name = "read_everything",
    srcs = [
        "read_compact.cc",
        "read_everything.cc",
        "//runtime:bijou/c_api.cc",
    ],
    hdrs = ["read_everything.h"],
    copts = SANITIZERS + LIGHT_OPTIMIZATION + [
        "-UNDEBUG",
        "-fno-sanitize-recover=all",
    ],
    linkopts = SANITIZERS,
    deps = [
        "//tests/data:names",
        "//tests/data:points",
        "//tests/data:quests",
        "//tests/data:relics",
        "//tests/data:signals",
        "//tests/data:tools",
        ":support",
    ],
)

host_library(
    name = "read_updates",
    srcs = ["read_updates.cc"],
    hdrs = ["read_updates.h"],
    copts = SANITIZERS + LIGHT_OPTIMIZATION + ["-fno-sanitize-recover=all"],
    linkopts = SANITIZERS,
    deps = [
        "//tests/data:compact_gear",
        "//tests/data:compressed_texts",
        "//tests/data:gear",
        "//tests/data:keyless_signals",
        "//tests/data:messages",
        "//tests/data:names",
        "//tests/data:quests",
        "//tests/data:signals",
        "//tests/data:words",
    ],
)

# For tests that compile files and look at the result. Start at fixture.h.
host_library(
    name = "fixture",
    srcs = [
        "asset_file.cc",
        "fixture.cc",
        "outcome.cc",
        "test_folder.cc",
        "texts.cc",
        "workbook.cc",
    ],
    hdrs = [
        "asset_file.h",
        "fixture.h",
        "outcome.h",
        "sample_rows.h",
        "test_folder.h",
        "texts.h",
        "workbook.h",
    ],
    copts = LIGHT_OPTIMIZATION,
    data = [
        "//assets/game:item.fbs",
        "//assets/game:items.csv",
        "//tests/data:sources",
    ],
    deps = [
        ":zip",
        "//compiler",
        "//compiler/asset",
        "//compiler/base",
        "//compiler/inspect",
        "//compiler/model",
        "@com_google_absl//absl/functional:function_ref",
        "@com_google_absl//absl/strings",
        "@com_google_googletest//:gtest",
    ],
)

host_library(
    name = "zip",
    srcs = ["zip.cc"],
    hdrs = ["zip.h"],
    deps = [
        "//runtime",
        "@minizip",
    ],
)

host_test(
    name = "fixture_test",
    deps = [":fixture"],
)
