load("@rules_cc//cc:defs.bzl", "cc_binary")
load("//assets:defs.bzl", "bijou_index", "bijou_pack", "bijou_strings", "bijou_table")

# Bazel builds the compiler for this machine, and the image for the target.
# The second is a later build of the first, which stands for a field update.
[bijou_table(
    name = name,
    srcs = [name + ".csv"],
    align = 16,
    key_type = "hex",
    schema = "frames.fbs",
    section = ".assets",
    strip_schema = True,
) for name in [
    "frames",
    "frames_update",
]]

bijou_index(
    name = "console",
    srcs = ["console.txt"],
    dispatch = True,
    ignore_case = True,
    section = ".assets",
)

bijou_strings(
    name = "texts",
    srcs = ["texts.csv"],
    dispatch = True,
    drop_keys = True,
    section = ".assets",
)

cc_binary(
    name = "firmware",
    srcs = ["firmware.c"],
    copts = [
        "-std=c99",
        "-Wall",
    ],
    visibility = ["//tests:__subpackages__"],
    deps = [
        ":console",
        ":frames",
        ":frames_update",
        ":texts",
        "//platforms:board",
    ],
)

# The rest is for the example in C++.
bijou_table(
    name = "commands",
    srcs = ["commands.csv"],
    fingerprint_bits = 0,
    ignore_case = True,
    key_hash = "xxh32",
    schema = "commands.fbs",
    section = ".assets",
    strip_checksum = True,
    strip_schema = True,
)

bijou_strings(
    name = "replies",
    srcs = ["replies.csv"],
    section = ".assets",
    strip_checksum = True,
)

# On a real board this would be in an SPI flash, whose pages have 256 bytes.
bijou_pack(
    name = "help",
    srcs = glob(["help/*"]),
    block_size = 256,
    key_hash = "xxh32",
    linked = True,
    section = ".assets",
    strip_prefix = "help",
)

cc_binary(
    name = "firmware_in_cxx",
    srcs = ["firmware_in_cxx.cc"],
    copts = ["-std=c++17"],
    visibility = ["//tests:__subpackages__"],
    deps = [
        ":commands",
        ":frames",
        ":help",
        ":replies",
        "//platforms:board",
    ],
)
