load("@rules_cc//cc:defs.bzl", "cc_library")
load("//tools/bazel:cc.bzl", "RUNTIME_COPTS")
load(":targets.bzl", "PACKAGE_TARGETS", "TARGETS")
load(":toolchain.bzl", "cross_platform")

package(default_visibility = ["//visibility:public"])

# Which of the platforms in targets.bzl this is, if any.
constraint_setting(name = "target")

constraint_setting(name = "family")

constraint_value(
    name = "cortex_m",
    constraint_setting = ":family",
)

config_setting(
    name = "is_bare_metal",
    constraint_values = ["@platforms//os:none"],
)

filegroup(
    name = "wrappers",
    srcs = glob(["zig/*"]),
)

[cross_platform(name, target) for name, target in TARGETS.items() + PACKAGE_TARGETS.items()]

# For tests that run a cross compiler themselves.
filegroup(
    name = "board_sources",
    srcs = ["board.h"] + glob(["bare_metal/*"]),
)

# Usage: emulate PLATFORM PROGRAM. Each config runs its tests under it.
sh_binary(
    name = "emulate",
    srcs = ["emulate.sh"],
)

# Lets a program print, and on bare metal start and stop.
cc_library(
    name = "board",
    srcs = select({
        ":on_cortex-m0": ["bare_metal/cortex_m.S"],
        ":on_cortex-m4": ["bare_metal/cortex_m.S"],
        ":on_riscv32": ["bare_metal/riscv.S"],
        "//conditions:default": [],
    }) + select({
        ":is_bare_metal": ["bare_metal/board.cc"],
        "//conditions:default": ["hosted_board.cc"],
    }),
    hdrs = ["board.h"],
    copts = RUNTIME_COPTS,
    linkopts = select({
        ":on_cortex-m0": ["-T$(location bare_metal/cortex-m0.ld)"],
        ":on_cortex-m4": ["-T$(location bare_metal/cortex-m4.ld)"],
        ":on_riscv32": ["-T$(location bare_metal/riscv32.ld)"],
        "//conditions:default": [],
    }) + select({
        ":is_bare_metal": ["-T$(location bare_metal/sections.ld)"],
        "//conditions:default": [],
    }),
    linkstatic = True,
    deps = glob(["bare_metal/*.ld"]),
    alwayslink = True,
)
