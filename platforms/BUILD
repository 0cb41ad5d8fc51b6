package(default_visibility = ["//visibility:public"])

config_setting(
    name = "is_aarch64",
    constraint_values = ["@platforms//cpu:aarch64"],
)

config_setting(
    name = "is_x86_64",
    constraint_values = ["@platforms//cpu:x86_64"],
)
