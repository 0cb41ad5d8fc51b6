#!/usr/bin/env bash
# Prints what a lookup among 500 keys costs on a Cortex-M, and holds the
# Cortex-M4 to its limits:
#
#   bazel test --config=cortex-m4 //tests/footprint:report --test_output=all
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh
declare -A code flash ram stack

# section_bytes PROGRAM PATTERN
section_bytes() {
  arm-none-eabi-size -A "$1" | awk -v pattern="$2" '$1 ~ pattern { sum += $2 } END { print sum + 0 }'
}

measure() {
  local name=$1 program=$runfiles/tests/footprint/$1 instructions
  code[$name]=$(section_bytes "$program.alone" '^[.](text|rodata)')
  flash[$name]=$(section_bytes "$program.alone" '^[.](text|rodata|data|assets)')
  ram[$name]=$(section_bytes "$program.alone" '^[.](data|bss)')
  # The trace has a line for each instruction, which ends with its function.
  stack[$name]=$("$runfiles/platforms/emulate" "$PLATFORM" "$program.measured" \
    -singlestep -d exec,nochain -D trace) || fail "$name gave a wrong answer"
  [[ ${stack[$name]} =~ ^[0-9]+$ ]] || fail "$name did not report its stack"
  instructions=$(awk '
    $NF ~ /^(Measure|Board)/ { caller = $NF; next }
    { count[caller]++ }
    END { printf "%6.0f %6.0f", count["MeasureHits"] / 500, count["MeasureMisses"] / 500 }' trace)
  printf '%-16s %6s %6s %6s %6s %s\n' "$name" "${code[$name]}" "${flash[$name]}" \
    "${ram[$name]}" "${stack[$name]}" "$instructions"
}

# holds NAME CODE STACK
holds() {
  ((code[$1] > 0 && code[$1] <= $2)) || fail "$1 has ${code[$1]} bytes of code, over $2"
  ((stack[$1] <= $3)) || fail "$1 uses ${stack[$1]} bytes of stack, over $3"
  ((ram[$1] == 0)) || fail "$1 has ${ram[$1]} bytes of static RAM"
}

test_the_footprint() {
  echo "$PLATFORM, under QEMU. Bytes, and then instructions a lookup. The peers' code includes their tables."
  printf '%-16s %6s %6s %6s %6s %6s %6s\n' '' code flash RAM stack hit miss
  for name in integers xxh32 xxh32_any_case strings strings_any_case gperf_table gperf_switch binary_search; do
    measure "$name"
  done
  [[ $PLATFORM == cortex-m4 ]] || return 0
  holds integers 256 128
  holds xxh32 768 128
  holds xxh32_any_case 768 384
  holds strings 768 128
  holds strings_any_case 768 128
  for name in xxh32 strings; do
    ((flash[$name] < flash[gperf_table] && flash[$name] < flash[gperf_switch])) ||
      fail "$name takes more flash than gperf"
  done
}

run_tests
