load("@rules_cc//cc:defs.bzl", "cc_binary")
load("//assets:defs.bzl", "bijou_index", "bijou_table")

package(default_visibility = ["//tests:__subpackages__"])

exports_files([
    "item.fbs",
    "items.csv",
])

bijou_table(
    name = "items",
    srcs = ["items.csv"],
    ignore_case = True,
    schema = "item.fbs",
)

# Without a schema, the row type is inferred.
bijou_table(
    name = "monsters",
    srcs = ["monsters.csv"],
)

bijou_index(
    name = "quest_flags",
    srcs = ["quest_flags.txt"],
    fingerprint_bits = 16,
)

cc_binary(
    name = "game",
    srcs = ["game.cc"],
    copts = ["-std=c++17"],
    deps = [
        ":items",
        ":monsters",
        ":quest_flags",
    ],
)
