exports_files(["defs.bzl"])

# The compiler that the rules run. Point it at a prebuilt one to skip its build.
label_flag(
    name = "compiler",
    build_setting_default = "//compiler:bijou",
    visibility = ["//visibility:public"],
)
