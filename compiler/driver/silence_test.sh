#!/usr/bin/env bash
# No object of the library refers to a way to print or to end the process. The
# arguments are the library's archives, and last the command line's, which shows
# that the search would find such a reference.
set -euo pipefail

forbidden() {
  nm --demangle --undefined-only --print-file-name "$@" |
    grep -E ' U (std::(cout|cerr|clog)|stdout|stderr|(__)?v?printf(_chk)?|puts|putchar|perror|_?_?[eE]xit|quick_exit|abort)$'
}

forbidden "${@: -1}" > /dev/null
status=0
forbidden "${@:1:$#-1}" || status=$?
# That is grep's status for finding nothing.
[[ $status == 1 ]]
