"""The platforms that the runtime is tested on, and those of the packages. .bazelrc has a config for each."""

_STRICT = [
    "-Wpedantic",
    "-Wcast-align",
    "-Wcast-qual",
    "-Wconversion",
    "-Wdouble-promotion",
    "-Wimplicit-fallthrough",
    "-Wsign-conversion",
    "-Wundef",
    "-Wglobal-constructors",
    "-Wexit-time-destructors",
    "-Wextra-semi",
]

def _hosted(triple, cpu, os = "linux", flags = [], clang = False, suffix = ""):
    return struct(
        compiler = "/usr/bin/clang" if clang else "/usr/bin/%s-gcc%s" % (triple, suffix),
        tools = "/usr/bin/%s-" % triple,
        constraints = ["@platforms//cpu:" + cpu, "@platforms//os:" + os],
        flags = flags + (["--target=" + triple] if clang else []),
        compile_flags = ["-O2"] + (_STRICT if clang else []),
        cxx_flags = ["-fno-exceptions", "-fno-rtti"] if clang else [],
        # Static, so that the emulator needs no system of that kind.
        link_flags = ["-static"],
        libraries = ["-lstdc++", "-lm"],
        extension = ".exe" if os == "windows" else "",
        has_libraries = False,
    )

def _bare_metal(triple, flags, constraints = [], compile_flags = [], libraries = []):
    return struct(
        compiler = "/usr/bin/%s-gcc" % triple,
        tools = "/usr/bin/%s-" % triple,
        constraints = ["@platforms//os:none"] + constraints,
        flags = flags,
        compile_flags = ["-Os"] + compile_flags,
        cxx_flags = ["-fno-exceptions", "-fno-rtti", "-fno-threadsafe-statics"],
        # Without system calls, a program that wants a heap does not link.
        link_flags = ["-nostdlib"],
        libraries = libraries + ["-lc", "-lgcc"],
        extension = "",
        has_libraries = False,
    )

def _package(triple, cpu, os):
    return struct(
        compiler = "zig/cc",
        tools = "zig/",
        constraints = ["@platforms//cpu:" + cpu, "@platforms//os:" + os],
        flags = ["--target=" + triple],
        # Zig leaves 512-bit vectors off, even under -mavx512f.
        compile_flags = ["-O2", "-g0"] + (["-mevex512"] if cpu == "x86_64" else []),
        cxx_flags = [],
        link_flags = ["-O2", "-s"],
        libraries = [],
        extension = ".exe" if os == "windows" else "",
        has_libraries = True,
    )

# Debian has no C++ library for bare RISC-V. The runtime needs only its headers,
# and those for 32-bit Arm serve.
_NEWLIB = [
    "-isystem/usr/include/newlib/c++/12.2.1",
    "-isystem/usr/include/newlib/c++/12.2.1/arm-none-eabi",
    "-idirafter/usr/include/newlib",
]

TARGETS = {
    "aarch64": _hosted("aarch64-linux-gnu", "aarch64"),
    "armv7": _hosted("arm-linux-gnueabihf", "armv7"),
    "cortex-a57": _hosted("aarch64-linux-gnu", "aarch64", flags = ["-mcpu=cortex-a57"], clang = True),
    "cortex-m0": _bare_metal("arm-none-eabi", ["-mcpu=cortex-m0", "-mthumb"], [":cortex_m"]),
    "cortex-m4": _bare_metal("arm-none-eabi", ["-mcpu=cortex-m4", "-mthumb"], [":cortex_m"]),
    "ppc64": _hosted("powerpc64-linux-gnu", "ppc"),
    "riscv32": _bare_metal(
        "riscv64-unknown-elf",
        ["-march=rv32imac", "-mabi=ilp32", "-misa-spec=2.2"],
        compile_flags = _NEWLIB,
        libraries = ["-L/usr/lib/picolibc/riscv64-unknown-elf/lib/rv32imac/ilp32"],
    ),
    "windows": _hosted("x86_64-w64-mingw32", "x86_64", os = "windows", suffix = "-posix"),
    "zen2": _hosted("x86_64-linux-gnu", "x86_64", flags = ["-march=znver2"], clang = True),
}

# The compiler itself is built for these; see tools/packaging/cross_support.sh.
# Each triple names the oldest system that the package runs on.
PACKAGE_TARGETS = {
    "linux-arm64": _package("aarch64-linux-gnu.2.28", "aarch64", "linux"),
    "linux-x64": _package("x86_64-linux-gnu.2.28", "x86_64", "linux"),
    "macos-arm64": _package("aarch64-macos.11.0", "aarch64", "osx"),
    "windows-x64": _package("x86_64-windows-gnu", "x86_64", "windows"),
}
