#!/usr/bin/env bash
# The Windows package under Wine: tools/test --windows.
# shellcheck source=tests/support/checkout_support.sh
source tests/support/checkout_support.sh

if ! command -v micromamba > /dev/null; then
  echo "SKIPPED: the Windows package needs micromamba, to install Zig."
  exit 0
fi

# Bazel takes TEST_TMPDIR for its output root, and would build everything again.
archive=$(env -u TEST_TMPDIR tools/package "$TEST_TMPDIR" --target windows-x64) || exit
unzip -q "$archive" -d "$TEST_TMPDIR/any where" || exit
prefix=$(echo "$TEST_TMPDIR/any where"/*)
env -u TEST_TMPDIR tests/windows/build_unit_tests "$TEST_TMPDIR/unit_tests" || exit

export WINEPREFIX=$TEST_TMPDIR/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='
# Wine takes the encoding of file names and arguments from the locale.
export LC_ALL=C.UTF-8
mkdir "$WINEPREFIX" "$TEST_TMPDIR/bin"
wineserver --persistent
trap 'wineserver -k; wineserver -w' EXIT
wineboot --init > /dev/null 2>&1 < /dev/null
for program in bin/bijou libexec/bijou/flatc; do
  printf '#!/bin/sh\nLC_ALL=C.UTF-8 exec wine "%s" "$@"\n' "$prefix/$program.exe" > "$TEST_TMPDIR/bin/${program##*/}"
done
chmod +x "$TEST_TMPDIR"/bin/*
PATH=$TEST_TMPDIR/bin:$PATH

# Makes the test's folder the drive D:.
use_a_drive() { ln -sfn "$PWD" "$WINEPREFIX/dosdevices/d:"; }

test_it_writes_the_pinned_bytes() {
  cd "$checkout" || exit
  BIJOU=$TEST_TMPDIR/bin/bijou tests/pinned/pinned_test.sh
}

test_the_unit_tests_of_the_readers_and_of_files_pass() {
  local here=$PWD program
  for program in "$TEST_TMPDIR"/unit_tests/{base,source}.exe; do
    (cd "$checkout" && TEST_TMPDIR="Z:$here/" wine "$program" --gtest_brief=1) > out 2>&1 < /dev/null || fail "$(cat out)"
    grep -E 'PASSED +\] [1-9]' out
  done
}

test_the_programs_need_only_what_windows_has() {
  x86_64-w64-mingw32-objdump -p "$prefix"/{bin/bijou,libexec/bijou/flatc}.exe | grep 'DLL Name' > needed
  has needed KERNEL32
  expect 1 grep -viE ' (kernel32|shell32|advapi32|dbghelp|ntdll|api-ms-win-[a-z0-9-]*)\.dll' needed
}

test_paths_may_have_backslashes_drives_spaces_and_any_unicode() {
  use_a_drive
  mkdir -p 'my 表/типы 🎮' out.d
  cp "$checkout"/tests/data/{tools.csv,rows.fbs} 'my 表'
  cp "$checkout/tests/data/grade.fbs" 'my 表/типы 🎮'
  expect 0 bijou compile 'D:\my 表\tools.csv' --schema 'my 表\rows.fbs' --row-type Tool -I 'D:\my 表\типы 🎮' \
    -o 'out.d\ツール.bijou' --depfile 'out.d\t.d' --header 'out.d\tools.h' --data 'D:\out.d\tools.S'
  has err 'D:\my 表\tools.csv:5:1: warning'
  has out.d/t.d 'out.d/ツール.bijou:' '  D:/my\ 表/tools.csv' 'D:/my\ 表/типы\ 🎮/grade.fbs'
  has out.d/tools.S '.incbin "D\072/out.d/tools.S.bin"'
  has out.d/tools.h ' kTools' '"rows_generated.h"'
  expect 0 bijou query 'D:out.d\ツール.bijou' é
  has out '"name": "é"'
  expect 1 bijou compile 'my 表\absent.csv' -o t.bijou
  is err 'my 表\absent.csv: error: cannot read: No such file or directory'
  expect 2 bijou compile 'my 表\tools.csv' -o 'D:/MY 表/Tools.csv'
  has err 'would overwrite'
}

test_a_culture_comes_from_a_path_with_backslashes() {
  mkdir -p {de,en}/LC_MESSAGES
  printf 'msgid "Open"\nmsgstr "%s"\n' Öffnen > de/LC_MESSAGES/ui.po
  printf 'msgid "Open"\nmsgstr "%s"\n' Open > en/LC_MESSAGES/ui.po
  expect 0 bijou compile 'en\LC_MESSAGES\ui.po' 'de\LC_MESSAGES\ui.po' -o t.bijou
  expect 0 bijou query t.bijou --culture de Open
  is out '"Öffnen"'
}

test_a_pack_names_its_files_as_on_linux_and_gives_back_every_byte() {
  use_a_drive
  mkdir -p 'sounds/剣 a'
  printf 'a\r\nb\n\032\0c' > 'sounds/剣 a/hit.raw'
  echo loose > 'é.txt'
  expect 0 bijou compile "D:\\sounds\\" '.\é.txt' -o t.bijou --depfile t.d
  has t.d 'D:/sounds/剣\ a/hit.raw'
  bijou extract t.bijou '剣 a/hit.raw' | cmp - 'sounds/剣 a/hit.raw'
  bijou extract t.bijou é.txt | cmp - é.txt
}

test_standard_input_and_output_are_binary() {
  printf 'key,value\na\032b,1\nc,2\n' > t.csv
  bijou compile t.csv -o t.bijou
  bijou compile /dev/stdin --kind table -o /dev/stdout < t.csv > redirected.bijou
  # shellcheck disable=SC2002  # It must be a pipe.
  cat t.csv | bijou compile /dev/stdin --kind table -o /dev/stdout | cat > piped.bijou
  cmp t.bijou redirected.bijou
  cmp t.bijou piped.bijou
  printf 'a\032b\r\nc\n' | bijou query t.bijou > answers
  printf '%s\n' '{"key": "a\u001ab", "value": 1}' '{"key": "c", "value": 2}' | cmp - answers
  expect 0 bijou compile t.csv -o NUL --header t.h
  has t.h kT
}

test_a_console_shows_unicode_and_progress_and_ctrl_c_keeps_the_old_file() {
  { echo; seq 1000000; } > 鍵.txt
  mkdir built
  echo old > built/k.bijou
  expect 0 timeout 120 python3 -c '
import os, pty, signal
def run(arguments, awaited, typed):
    child, terminal = pty.fork()
    if child == 0:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        os.execvp("bijou", ["bijou"] + arguments.split())
    shown = b""
    while awaited not in shown:
        shown += os.read(terminal, 1000)
    os.write(terminal, typed)
    os.waitpid(child, 0)
    print(shown.decode(errors="replace"))
run("verify Ключ.bijou", b"directory", b"")
run("compile 鍵.txt -o built/k.bijou --index recsplit:leaf=16", b"left", b"\3")'
  has out Ключ.bijou 'building:' about
  is built/k.bijou old
  [[ $(ls -A built) == k.bijou ]]
}

test_opencl_is_found_under_its_windows_name() {
  # Wine hands OpenCL.dll's calls to this machine's drivers.
  seq 2000 > k.txt
  export POCL_CACHE_DIR=$PWD
  expect 0 bijou devices
  has out opencl:0
  expect 0 bijou compile k.txt --index pthash -o cpu.bijou
  expect 0 bijou compile k.txt --index pthash -o device.bijou --device opencl
  cmp cpu.bijou device.bijou
}

test_a_game_is_built_through_the_cmake_package() {
  mkdir 'my игра' && cd 'my игра' || exit
  cp "$checkout"/assets/game/{items.csv,item.fbs} .
  printf 'key,en,de\nhello,Hello,Hallo\n' > messages.csv
  # shellcheck disable=SC2094  # A snippet is named for the file that it goes to.
  for file in CMakeLists.txt game.cc; do snippet cmake.md $file > $file; done
  expect 0 cmake -G Ninja -B build -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_CXX_COMPILER=x86_64-w64-mingw32-g++-posix \
    -DCMAKE_EXE_LINKER_FLAGS=-static "-DCMAKE_PREFIX_PATH=$prefix" \
    "-DBIJOU_COMPILER=$TEST_TMPDIR/bin/bijou" "-DBIJOU_FLATC=$TEST_TMPDIR/bin/flatc"
  expect 0 cmake --build build
  expect 0 wine build/game.exe
  is out $'Hallo: 12\r'
  expect 0 cmake --build build
  has out 'no work to do'
}

run_tests
