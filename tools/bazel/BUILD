load(":join.bzl", "join_flag")

package(default_visibility = ["//visibility:public"])

# Compiles several sources at a time. In this workspace: --config=joined.
join_flag(
    name = "join_sources",
    build_setting_default = False,
)

config_setting(
    name = "joins_sources",
    flag_values = {":join_sources": "true"},
)
