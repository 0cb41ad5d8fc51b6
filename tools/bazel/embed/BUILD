load("//tools/bazel:cc.bzl", "host_binary")

host_binary(
    name = "embed",
    srcs = ["embed.cc"],
    visibility = ["//:compiler_users"],
)
