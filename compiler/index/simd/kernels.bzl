"""Builds the search kernels once for each instruction set."""

load("//tools/bazel:cc.bzl", "by_compiler", "host_library")

_AVX2 = ["-mavx2", "-mbmi", "-mbmi2", "-mpopcnt"]

# available_kernels.cc tests the processor for the same features.
_FLAGS = {
    "avx2": _AVX2,
    "avx512": _AVX2 + ["-mavx512f", "-mavx512bw", "-mavx512dq", "-mavx512vl"],
    "neon": [],
    "scalar": ["-DSIMDE_NO_NATIVE"],
}

# SIMDe's fallbacks let signed lanes overflow.
_OPTIMIZATION = ["-O3", "-fwrapv"]

# SIMDe passes wide vectors by value, and GCC 12's own AVX-512 headers raise the second.
_FALSE_WARNINGS = ["-Wno-psabi", "-Wno-maybe-uninitialized"]

def kernel_libraries(name, srcs, deps):
    """Defines `name`_avx512, `name`_avx2, `name`_neon and `name`_scalar."""
    for instruction_set, flags in _FLAGS.items():
        host_library(
            name = name + "_" + instruction_set,
            srcs = srcs,
            # cl.exe gets no flags, since it cannot compile the kernels at all.
            copts = by_compiler(
                gnu = flags + _OPTIMIZATION + _FALSE_WARNINGS,
                clang_cl = ["/clang:" + flag for flag in flags + _OPTIMIZATION],
            ),
            local_defines = ["BIJOU_KERNELS_SYMBOL=k%sKernels" % instruction_set.capitalize()],
            # Only the sets of the target's processor can be built.
            tags = ["manual"],
            target_compatible_with = [],
            deps = deps,
        )
