"""C++ rules with the language level and warnings of Bijou's own code."""

load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library", "cc_test")
load(":join.bzl", "JOINED_COPTS", "joinable")

WARNINGS = [
    "-Wall",
    "-Wextra",
    "-Wshadow",
]

def by_compiler(gnu, msvc = [], clang_cl = None):
    """Selects the flags for the compiler in use.

    Args:
      gnu: For GCC and Clang, on Windows too.
      msvc: For Microsoft's cl.exe.
      clang_cl: For Clang's imitation of cl.exe, if they differ from `msvc`.
    """
    return select({
        str(Label("//tools/bazel:is_clang_cl")): msvc if clang_cl == None else clang_cl,
        str(Label("//tools/bazel:is_msvc")): msvc,
        "//conditions:default": gnu,
    })

# Set on each target, since another workspace does not read our .bazelrc.
RUNTIME_COPTS = by_compiler(
    gnu = ["-std=c++17", "-fno-exceptions", "-fno-rtti"] + WARNINGS,
    msvc = ["/std:c++17", "/GR-"],
)

# Fused multiplications would round in another way on some hosts, so they are off.
HOST_COPTS = by_compiler(
    # GCC 12 raises -Wrestrict inside std::string. Clang has no such warning.
    gnu = ["-std=c++20", "-ffp-contract=off", "-Wno-restrict", "-Wno-unknown-warning-option"] + WARNINGS,
    msvc = ["/std:c++20", "/fp:precise", "/utf-8", "/bigobj", "/Zc:preprocessor"],
    clang_cl = ["/std:c++20", "/clang:-ffp-contract=off"],
)

# For code that would take longer to optimize than to run.
LIGHT_OPTIMIZATION = by_compiler(gnu = ["-O1", "-DBIJOU_NO_FORCED_INLINING"])

# For tests of linked-in constants, whose own paths are only taken once inlined.
FORCED_INLINING = by_compiler(gnu = ["-UBIJOU_NO_FORCED_INLINING"])

# For tests whose work is all in the libraries that they call.
_NO_OPTIMIZATION = by_compiler(gnu = ["-O0", "-U_FORTIFY_SOURCE"])

SANITIZERS = ["-fsanitize=address,undefined"]

# Skips a target on the platforms that have no Abseil or GoogleTest.
HOST_ONLY = select({
    str(Label("//platforms/conditions:is_cross")): [str(Label("//platforms/conditions:host_libraries"))],
    "//conditions:default": [],
})

def host_library(name, srcs = [], unjoined_srcs = [], copts = [], target_compatible_with = HOST_ONLY, **kwargs):
    cc_library(
        name = name,
        srcs = joinable(name, srcs, kwargs.get("hdrs", []), kwargs.get("deps", []), kwargs.get("testonly")) + unjoined_srcs,
        copts = HOST_COPTS + JOINED_COPTS + copts,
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
        srcs = joinable(name, srcs or [name + ".cc"], [], deps, testonly = True),
        copts = HOST_COPTS + JOINED_COPTS + LIGHT_OPTIMIZATION + copts,
        target_compatible_with = HOST_ONLY,
        deps = deps + ["@com_google_googletest//:gtest_main"],
        **kwargs
    )

def folder_library(name, srcs = [], hdrs = [], exclude = [], **kwargs):
    """A library of all the package's sources, so that a new file needs no edit here."""
    host_library(
        name = name,
        srcs = srcs + native.glob(["**/*.cc"], exclude = exclude + ["**/*_test.cc"]),
        hdrs = hdrs + native.glob(["**/*.h"], exclude = exclude),
        **kwargs
    )

def folder_tests(exclude = [], **kwargs):
    """A test for each folder of the package that has any: json/*_test.cc give json_test.

    windows_test has those of all folders, for --config=windows-x64. It takes
    *_windows_test.cc in the place of *_posix_test.cc.
    """
    folders = {}
    for source in native.glob(["**/*_test.cc"], exclude = exclude + ["**/*_windows_test.cc"]):
        folder = (native.package_name() + "/" + source).split("/")[-2]
        folders.setdefault(folder, []).append(source)
    for folder, sources in folders.items():
        host_test(name = folder + "_test", srcs = sources, copts = _NO_OPTIMIZATION, **kwargs)
    host_test(
        name = "windows_test",
        srcs = native.glob(["**/*_test.cc"], exclude = exclude + ["**/*_posix_test.cc"]),
        # Without optimization, Zig would turn its sanitizer on.
        copts = _NO_OPTIMIZATION + ["-fno-sanitize=undefined"],
        tags = ["manual"],
        **kwargs
    )
