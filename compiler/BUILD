load("//tools/bazel:cc.bzl", "host_binary", "host_library")

host_binary(
    name = "bijou",
    visibility = ["//visibility:public"],
    deps = ["//compiler/cli"],
)

host_library(
    name = "compiler",
    srcs = [
        "compilation.cc",
        "compilation.h",
        "compile.cc",
        "compile_in_steps.cc",
        "compile_pack.cc",
        "compile_sheets.cc",
        "compile_strings.cc",
        "compile_to_files.cc",
        "flag_scope.cc",
        "flag_scope.h",
    ],
    hdrs = ["compile.h"],
    visibility = ["//:compiler_users"],
    deps = [
        "//compiler/asset",
        "//compiler/base",
        "//compiler/codegen",
        "//compiler/index",
        "//compiler/inspect",
        "//compiler/model",
        "//compiler/shard",
        "//compiler/source",
        "//runtime",
        "@com_google_absl//absl/functional:function_ref",
        "@com_google_absl//absl/status:statusor",
        "@com_google_absl//absl/strings",
    ],
)
