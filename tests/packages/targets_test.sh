#!/usr/bin/env bash
# Builds the packages of all four targets, and checks what this machine can:
# tools/test --packages. tests/windows runs the one for Windows.
# shellcheck source=tests/support/checkout_support.sh
source tests/support/checkout_support.sh

if ! command -v micromamba > /dev/null; then
  echo "SKIPPED: the packages need micromamba, to install Zig."
  exit 0
fi

targets=(linux-x64 linux-arm64 windows-x64 macos-arm64)
for target in "${targets[@]}"; do
  # Bazel takes TEST_TMPDIR for its output root, and would build everything again.
  archive=$(env -u TEST_TMPDIR tools/package "$TEST_TMPDIR/archives" --target "$target") || exit
  if [[ $archive == *.zip ]]; then unzip -q "$archive" -d "$TEST_TMPDIR"; else tar -C "$TEST_TMPDIR" -xf "$archive"; fi || exit
  mv "$TEST_TMPDIR"/bijou-*-"$target" "$TEST_TMPDIR/$target" || exit
done
under_qemu=(qemu-aarch64 -L /usr/aarch64-linux-gnu)

test_each_package_has_the_same_files() {
  local target
  for target in "${targets[@]}"; do
    diff -r --exclude=bin --exclude=libexec --exclude=notices "$TEST_TMPDIR"/{linux-x64,"$target"}
    has "$TEST_TMPDIR/$target/share/bijou/include/bijou/table.h" 'class Table'
    has "$TEST_TMPDIR/$target/share/doc/bijou/notices/libcxx.txt" 'LLVM'
    expect 1 grep -rlF "$checkout/" "$TEST_TMPDIR/$target"
  done
}

test_the_linux_programs_need_only_glibc_2_28() {
  local program
  for program in "$TEST_TMPDIR"/linux-{x64,arm64}/{bin/bijou,libexec/bijou/flatc}; do
    readelf --dynamic "$program" | grep NEEDED > needed
    expect 1 grep -vE 'lib(c|m|dl|pthread|rt)\.so|ld-linux' needed
    { echo GLIBC_2.28; readelf --version-info "$program" | grep -o 'GLIBC_[0-9.]*'; } | sort -V | tail -n 1 > newest
    is newest GLIBC_2.28
  done
}

test_both_linux_compilers_write_the_pinned_bytes() {
  cd "$checkout" || exit
  BIJOU=$TEST_TMPDIR/linux-x64/bin/bijou tests/pinned/pinned_test.sh
  BIJOU="${under_qemu[*]} $TEST_TMPDIR/linux-arm64/bin/bijou" tests/pinned/pinned_test.sh
}

test_each_linux_flatc_made_the_header_in_its_package() {
  local x64=$TEST_TMPDIR/linux-x64 arm64=$TEST_TMPDIR/linux-arm64
  "$x64/libexec/bijou/flatc" --cpp --scoped-enums -o x64 "$x64/share/bijou/bijou.fbs"
  "${under_qemu[@]}" "$arm64/libexec/bijou/flatc" --cpp --scoped-enums -o arm64 "$arm64/share/bijou/bijou.fbs"
  cmp x64/bijou_generated.h "$x64/include/bijou/bijou_generated.h"
  cmp arm64/bijou_generated.h "$arm64/include/bijou/bijou_generated.h"
}

test_the_linux_package_builds_a_game() {
  cp "$checkout"/assets/game/{items.csv,item.fbs} .
  printf 'key,en,de\nhello,Hello,Hallo\n' > messages.csv
  # shellcheck disable=SC2094  # A snippet is named for the file that it goes to.
  for file in CMakeLists.txt game.cc; do snippet cmake.md $file > $file; done
  expect 0 cmake -G Ninja -B build "-DCMAKE_PREFIX_PATH=$TEST_TMPDIR/linux-x64"
  expect 0 cmake --build build
  expect 0 build/game
  is out 'Hallo: 12'
}

# Nothing here can run them.
test_the_macos_programs_are_signed_and_need_only_the_system() {
  local program
  for program in "$TEST_TMPDIR"/macos-arm64/{bin/bijou,libexec/bijou/flatc}; do
    expect 0 llvm-objdump --macho --private-headers "$program"
    has out ARM64 EXECUTE LC_CODE_SIGNATURE 'minos 11.0'
    llvm-objdump --macho --dylibs-used "$program" | tail -n +2 | awk '{ print $1 }' > needed
    is needed /usr/lib/libSystem.B.dylib
  done
}

run_tests
