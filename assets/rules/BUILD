# What the rules in //assets:defs.bzl are made of.

load(":assembler.bzl", "incbin_support")

incbin_support(name = "incbin_support")

config_setting(
    name = "has_incbin",
    flag_values = {":incbin_support": "True"},
    visibility = ["//visibility:public"],
)

filegroup(
    name = "sources",
    srcs = glob(["*.bzl"]),
    visibility = ["//compiler/driver:__pkg__"],
)
