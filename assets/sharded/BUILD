load("@rules_cc//cc:defs.bzl", "cc_binary")
load("//assets:defs.bzl", "bijou_index", "bijou_table")

package(default_visibility = ["//tests:__subpackages__"])

# These stand in for lists that are too long for one machine.
[genrule(
    name = region + "_players",
    outs = [region + ".txt"],
    cmd = "seq -f '%s-%%.0f' 30000 > $@" % region,
) for region in [
    "east",
    "west",
]]

# Two partition actions, four build actions and a merge.
bijou_index(
    name = "players",
    srcs = [
        "east.txt",
        "west.txt",
    ],
    fingerprint_bits = 16,
    shards = 4,
)

bijou_table(
    name = "servers",
    srcs = [
        "east.csv",
        "west.csv",
    ],
    index = "recsplit",
    shards = 2,
)

cc_binary(
    name = "sharded",
    srcs = ["sharded.cc"],
    copts = ["-std=c++17"],
    target_compatible_with = ["//platforms/conditions:host_libraries"],
    deps = [
        ":players",
        ":servers",
    ],
)
