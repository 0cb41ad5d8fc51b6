#!/usr/bin/env bash
# No object of the library refers to a way to print or to end the process. The
# arguments are the library's archives, and last the command line's, which shows
# that the search would find such a reference.
set -euo pipefail

forbidden=' U (std::(cout|cerr|clog)|stdout|stderr|(__)?v?printf(_chk)?|puts|putchar|perror|_?_?[eE]xit|quick_exit|abort)$'
list=(nm --demangle --undefined-only --print-file-name)

"${list[@]}" "${@: -1}" > "$TEST_TMPDIR/command_line"
"${list[@]}" "${@:1:$#-1}" > "$TEST_TMPDIR/library"
grep -qE "$forbidden" "$TEST_TMPDIR/command_line"
grep -q ' U ' "$TEST_TMPDIR/library"
if grep -E "$forbidden" "$TEST_TMPDIR/library"; then exit 1; fi
