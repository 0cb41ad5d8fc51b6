"""The C API with only some of the indexes."""

load("@rules_cc//cc:defs.bzl", "cc_library")
load("//tools/bazel:cc.bzl", "RUNTIME_COPTS")

def bijou_c_api(name, indexes, copts = [], local_defines = [], **kwargs):
    """A cc_library to link in place of @bijou//runtime:c_api.

    Args:
      name: Names the library.
      indexes: The C++ names of the constructions to read, such as "Pilot8".
        An asset with any other gives BIJOU_WRONG_INDEX.
      copts: More flags for the C++ compiler.
      local_defines: More macros for it.
      **kwargs: Attributes common to all rules.
    """
    if not indexes:
        fail('name at least one index, such as "Pilot8"')
    cc_library(
        name = name,
        srcs = [str(Label("//runtime:bijou/c_api.cc"))],
        copts = RUNTIME_COPTS + copts,
        linkstatic = True,
        local_defines = ["BIJOU_C_API_INDEXES=" + ",".join(indexes)] + local_defines,
        deps = [str(Label("//runtime"))],
        **kwargs
    )
