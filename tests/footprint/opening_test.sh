#!/usr/bin/env bash
# Prints the code that it takes to check and use a field update or a pack, and
# holds it to its limits:
#
#   bazel test --config=cortex-m0 //tests/footprint:opening_test --test_output=all
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh

# holds FUNCTION LIMIT DESCRIPTION
holds() {
  local code ram
  read -r code ram _ < <(arm-none-eabi-size "$runfiles/tests/footprint/opening_$1" |
    awk 'NR == 2 { print $1, $2 + $3 }')
  printf '%6s  %s\n' "$code" "$3"
  ((code > 0 && code <= $2)) || fail "$1 has $code bytes of code, over $2"
  # The linker may pad an empty section to a word.
  ((ram < 4)) || fail "$1 has $ram bytes of static RAM"
}

test_the_answers_are_right() {
  "$runfiles/platforms/emulate" "$PLATFORM" "$runfiles/tests/footprint/opening_answers" ||
    fail 'those gave a wrong answer'
}

test_the_code_is_small() {
  echo "$PLATFORM. Bytes of code and constants, with what they take from the C library."
  holds FindInSmallUpdate 5120 'an update of a table of ids, with Pilot8 named'
  holds FindInAnyUpdate 8192 'the same with Phast too'
  holds FindInUpdateFromC 7168 'the same through the C API, built for Pilot8'
  holds StreamInPlainC 6144 'a pack, checked and streamed in plain C'
  holds StreamFromC 12288 'the same through the C API'
}

run_tests
