# What the compiler's targets select on. It is apart from the toolchains, so that
# another workspace loads none of those.
package(default_visibility = ["//visibility:public"])

# Whether the system has Abseil, GoogleTest and the like.
constraint_setting(
    name = "libraries",
    default_constraint_value = ":host_libraries",
)

constraint_value(
    name = "host_libraries",
    constraint_setting = ":libraries",
)

constraint_value(
    name = "no_host_libraries",
    constraint_setting = ":libraries",
)

config_setting(
    name = "is_cross",
    constraint_values = [":no_host_libraries"],
)

config_setting(
    name = "is_aarch64",
    constraint_values = ["@platforms//cpu:aarch64"],
)

config_setting(
    name = "is_x86_64",
    constraint_values = ["@platforms//cpu:x86_64"],
)

config_setting(
    name = "is_bare_metal",
    constraint_values = ["@platforms//os:none"],
)

config_setting(
    name = "is_linux",
    constraint_values = ["@platforms//os:linux"],
)

config_setting(
    name = "is_windows",
    constraint_values = ["@platforms//os:windows"],
)
