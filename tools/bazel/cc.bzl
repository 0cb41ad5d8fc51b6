"""C++ rules with the language level and warnings of Bijou's own code."""

load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library", "cc_test")

WARNINGS = [
    "-Wall",
    "-Wextra",
    "-Wshadow",
]

# Set on each target, since another workspace does not read our .bazelrc.
RUNTIME_COPTS = ["-std=c++17", "-fno-exceptions", "-fno-rtti"] + WARNINGS

# GCC 12 raises -Wrestrict inside std::string. Clang has no such warning. Fused
# multiplications would round in another way on some hosts.
HOST_COPTS = ["-std=c++20", "-ffp-contract=off", "-Wno-restrict", "-Wno-unknown-warning-option"] + WARNINGS

# Skips a target on the platforms that have no Abseil or GoogleTest.
HOST_ONLY = select({
    str(Label("//platforms/conditions:is_cross")): [str(Label("//platforms/conditions:host_libraries"))],
    "//conditions:default": [],
})

_SOURCES_A_UNIT = 10

def _join_sources(name, srcs):
    """Returns `srcs` with the .cc files joined into a few, which halves the build.

    Most of a source's time goes to the libraries' headers. The price is that
    private names must differ within a target.
    """
    sources = [src for src in srcs if src.endswith(".cc") and ":" not in src]
    if len(sources) < 2:
        return srcs
    count = (len(sources) + _SOURCES_A_UNIT - 1) // _SOURCES_A_UNIT
    units = ["%s_unit_%d.cc" % (name, i) for i in range(count)]
    for i, unit in enumerate(units):
        native.genrule(
            name = unit[:-len(".cc")],
            srcs = sources[i::count],
            outs = [unit],
            cmd = """for source in $(SRCS); do echo "#line 1 \\"$$source\\""; cat "$$source"; done > $@""",
            visibility = ["//visibility:private"],
        )
    return [src for src in srcs if src not in sources] + units

def host_library(name, srcs = [], copts = [], target_compatible_with = HOST_ONLY, **kwargs):
    cc_library(
        name = name,
        srcs = _join_sources(name, srcs),
        copts = HOST_COPTS + copts,
        target_compatible_with = target_compatible_with,
        **kwargs
    )

def host_binary(name, copts = [], **kwargs):
    cc_binary(name = name, copts = HOST_COPTS + copts, target_compatible_with = HOST_ONLY, **kwargs)

def host_test(name, srcs = None, deps = [], copts = [], size = "small", **kwargs):
    """A GoogleTest program, by default from `name`.cc."""
    cc_test(
        name = name,
        size = size,
        srcs = srcs or [name + ".cc"],
        # Tests take longer to compile than to run.
        copts = HOST_COPTS + ["-O1"] + copts,
        target_compatible_with = HOST_ONLY,
        deps = deps + ["@com_google_googletest//:gtest_main"],
        **kwargs
    )
