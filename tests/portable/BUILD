load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library", "cc_test")
load("@rules_shell//shell:sh_test.bzl", "sh_test")
load("//tools/bazel:cc.bzl", "HOST_ONLY", "LIGHT_OPTIMIZATION", "RUNTIME_COPTS", "WARNINGS", "host_binary")

package(default_testonly = True)

exports_files(["expect.h"])

ASSETS = [
    "//tests/data:files",
    "//tests/data:messages",
    "//tests/data:ordered_points",
    "//tests/data:points",
    "//tests/data:signals",
    "//tests/data:tools",
    "//tests/data:words",
]

cc_library(
    name = "answers",
    srcs = ["answers.cc"],
    hdrs = ["answers.h"],
    copts = RUNTIME_COPTS + LIGHT_OPTIMIZATION,
    deps = [
        "//tests/data:points",
        "//tests/data:tools",
    ],
)

cc_library(
    name = "game_data",
    srcs = [
        "game_data.cc",
    ],
    hdrs = ["game_data.h"],
    copts = RUNTIME_COPTS,
    visibility = ["//tests:__subpackages__"],
    deps = [
        "//tests/data:names",
        "//tests/data:quests",
        "//tests/data:quests_patch",
        "//tests/data:texts",
        "//tests/data:texts_pt_BR",
    ],
)

OPENED_BY_COMPACT_DATA = [
    "levels",
    "points",
    "relics",
]

# An asset's bytes, as the elements of an array.
[genrule(
    name = name + "_bytes",
    srcs = ["//tests/data:%s.bijou" % name],
    outs = [name + ".inc"],
    cmd = "od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g' > $@",
) for name in OPENED_BY_COMPACT_DATA]

cc_library(
    name = "compact_data",
    srcs = ["compact_data.cc"] + [name + ".inc" for name in OPENED_BY_COMPACT_DATA],
    hdrs = ["compact_data.h"],
    copts = RUNTIME_COPTS,
    visibility = ["//tests:__subpackages__"],
    deps = [
        "//tests/data:levels",
        "//tests/data:relics",
        "//tests/data:tiles",
    ],
)

cc_test(
    name = "compact_test",
    size = "medium",
    srcs = [
        "compact_test.cc",
        "expect.h",
    ],
    copts = RUNTIME_COPTS,
    deps = [
        ":compact_data",
        "//platforms:board",
    ],
)

host_binary(
    name = "write_samples",
    srcs = ["write_samples.cc"],
    deps = [
        ":answers",
        "//tests/c99:sample_writer",
        "//tests/support",
    ],
)

label_flag(
    name = "sample_writer",
    build_setting_default = ":write_samples",
    visibility = ["//tests:__subpackages__"],
)

genrule(
    name = "samples",
    srcs = [
        "//tests/data:grade.fbs",
        "//tests/data:rows.fbs",
    ],
    outs = ["samples.cc"],
    cmd = "$(execpath :sample_writer) $(execpath //tests/data:rows.fbs) > $@",
    tools = [":sample_writer"],
)

RUNTIME_TEST_SOURCES = [
    "answers.cc",
    "answers.h",
    "expect.h",
    "runtime_test.cc",
    ":samples",
]

RUNTIME_TEST_DEPS = ASSETS + [
    ":game_data",
    "//platforms:board",
]

# The second takes the paths that a compiler without GNU extensions would.
[cc_test(
    name = name,
    size = "medium",
    srcs = RUNTIME_TEST_SOURCES,
    copts = RUNTIME_COPTS + copts,
    target_compatible_with = compatible_with,
    deps = RUNTIME_TEST_DEPS,
) for name, copts, compatible_with in [
    ("runtime_test", [], []),
    # With XXH32 inlined, GCC warns that an empty key reads its unset buffer.
    ("no_extensions_test", ["-DBIJOU_NO_EXTENSIONS", "-Wno-maybe-uninitialized"], HOST_ONLY),
]]

# QEMU has no AVX-512, so only a host that has it can test those paths.
cc_binary(
    name = "runtime_on_avx512",
    srcs = RUNTIME_TEST_SOURCES,
    copts = RUNTIME_COPTS + [
        "-march=skylake-avx512",
        "-DBIJOU_NO_FORCED_INLINING",
    ],
    tags = ["no_sanitizers"],
    target_compatible_with = HOST_ONLY + ["@platforms//cpu:x86_64"],
    deps = RUNTIME_TEST_DEPS,
)

sh_test(
    name = "avx512_test",
    size = "medium",
    srcs = ["avx512_test.sh"],
    data = [":runtime_on_avx512"],
    tags = ["no_sanitizers"],
)

cc_test(
    name = "c_api_test",
    size = "medium",
    srcs = [
        "c_api_test.c",
        "expect.h",
    ],
    copts = WARNINGS + [
        "-std=c99",
        "-pedantic",
    ],
    deps = ASSETS + [
        "//platforms:board",
        "//runtime:c_api",
        "//tests/data:quests",
        "//tests/data:texts",
    ],
)

sh_test(
    name = "firmware_test",
    size = "small",
    srcs = ["firmware_test.sh"],
    data = [
        "//assets/firmware",
        "//assets/firmware:firmware_in_cxx",
        "//platforms:emulate",
        "//tests:shell_support.sh",
    ],
    target_compatible_with = ["@platforms//os:none"],
)

sh_test(
    name = "old_processor_test",
    size = "medium",
    srcs = ["old_processor_test.sh"],
    data = [
        "//compiler:bijou",
        "//tests:shell_support.sh",
    ],
    tags = ["emulated"],
    target_compatible_with = HOST_ONLY + ["@platforms//cpu:x86_64"],
)

sh_test(
    name = "msvc_test",
    size = "medium",
    srcs = ["msvc_test.sh"],
    data = [
        "msvc_arithmetic.cc",
        "//runtime:headers",
        "//tests:shell_support.sh",
    ],
    tags = ["emulated"],
    target_compatible_with = HOST_ONLY + ["@platforms//cpu:x86_64"],
)

sh_test(
    name = "old_standard_test",
    size = "small",
    srcs = ["old_standard_test.sh"],
    data = [
        "//compiler:bijou",
        "//runtime:headers",
        "//tests:shell_support.sh",
    ],
    tags = ["no_sanitizers"],
    target_compatible_with = HOST_ONLY,
)
