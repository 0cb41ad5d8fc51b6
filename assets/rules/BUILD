# What the rules in //assets:defs.bzl are made of.

filegroup(
    name = "sources",
    srcs = glob(["*.bzl"]),
    visibility = ["//compiler/driver:__pkg__"],
)
