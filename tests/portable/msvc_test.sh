#!/usr/bin/env bash
# The runtime's branches for MSVC, as far as Clang's Microsoft mode can tell.
# Clang takes them when its own extensions are turned off.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh

# compile ARCHITECTURE [FLAG...]: writes msvc.s, and Clang's own form, msvc.ll.
compile() {
  # These stand in for Microsoft's library, and for two of MSVC's intrinsics that
  # Clang 14 lacks.
  echo '#include <stdint.h>' > cstdint
  cat > arm64.h <<'ARM64'
#if !__has_builtin(__prefetch)
inline void __prefetch(const void* address) { __builtin_prefetch(address); }
inline unsigned _CountOneBits64(unsigned __int64 word) { return unsigned(__builtin_popcountll(word)); }
#endif
ARM64
  local command=(clang++ "--target=$1-pc-windows-msvc" -fms-compatibility-version=19.29 -std=c++17 -O2
    -ffreestanding -fno-exceptions -Wall -Wextra -Wconversion -Werror -DNDEBUG -DBIJOU_NO_EXTENSIONS
    -I. -I"$runfiles/runtime" "${@:2}" -S "$runfiles/tests/portable/msvc_arithmetic.cc")
  "${command[@]}" -emit-llvm -o msvc.ll
  clang++ "--target=$1-pc-windows-msvc" -O2 -Wno-override-module -S msvc.ll -o msvc.s
}

# uses FUNCTION INSTRUCTION
uses() {
  sed -n "/^_\?$1:/,/-- End function/p" msvc.s > "$1.s"
  grep -qE "^\s+(rep\s+)?$2" "$1.s" || fail "$1 has no $2: $(cat "$1.s")"
}

# run ARCHITECTURE LINKER EMULATOR START: turns msvc.ll into a Linux program,
# whose first instructions are START, and runs it.
run() {
  sed '/^target /d; /^!llvm.linker.options/d' msvc.ll > linux.ll
  echo ".globl _start; _start: $4" > start.s
  clang "--target=$1-linux-gnu" -O1 -Wno-override-module -c linux.ll start.s
  $2 -z noexecstack start.o linux.o -o program
  expect 0 "$3" program
}

# check_x86 ARCHITECTURE SUFFIX LINKER EMULATOR START
check_x86() {
  compile "$1" -msse2
  uses MsvcPrefetch prefetcht0
  uses MsvcFold "mul$2"
  uses MsvcScale "mul$2"
  uses MsvcLowest "bsf$2"
  uses MsvcHighest "bsr$2"
  expect 1 grep popcnt msvc.s
  run "$1" "${@:3}"
  compile "$1" -mavx
  uses MsvcCount "popcnt$2"
  run "$1" "${@:3}"
}

test_x64() {
  # shellcheck disable=SC2016
  check_x86 x86_64 q ld qemu-x86_64 'call CheckArithmetic; mov %eax, %edi; mov $60, %eax; syscall'
}

test_x86() {
  # shellcheck disable=SC2016
  check_x86 i686 l 'ld -m elf_i386' qemu-i386 'call CheckArithmetic; mov %eax, %ebx; mov $1, %eax; int $128'
}

test_arm64() {
  compile aarch64 -include arm64.h
  uses MsvcPrefetch 'prfu?m'
  uses MsvcFold umulh
  uses MsvcScale umulh
  uses MsvcLowest rbit
  uses MsvcHighest clz
  uses MsvcCount cnt
  run aarch64 aarch64-linux-gnu-ld qemu-aarch64 'bl CheckArithmetic; mov x8, 93; svc 0'
}

test_an_older_msvc_still_prefetches() {
  compile x86_64 -fms-compatibility-version=19.20
  uses MsvcPrefetch prefetcht0
}

run_tests
