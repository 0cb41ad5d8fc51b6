#!/usr/bin/env bash
# Generated C is right where int and size_t have 16 bits: on an AVR, under simavr.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh
here=$runfiles/tests/c99

avr_cc() {
  avr-gcc -mmcu=atmega1284 -Os -std=c99 -Wall -Wextra -Wconversion -pedantic -Werror \
    -I. -I"$runfiles" -I"$runfiles/runtime" "$@"
}

passes() {
  avr_cc "$here/avr_board.c" "$@" -o program
  timeout 200 simavr -m atmega1284 -f 16000000 program > out 2>&1
  has out 'all passed'
}

# Its 16 KB of RAM hold the constants too, so the samples go one at a time.
test_lookups_and_updates() {
  local count sample
  count=$(grep -c '^static const Sample ' "$here/samples.c")
  avr_cc -c "$here/lookup_test.c"
  for ((sample = 0; sample < count; sample++)); do
    passes -DONLY_SAMPLE=$sample "$here/samples.c" lookup_test.o
  done
}

test_rows_and_texts() {
  local data=$runfiles/tests/data
  mkdir -p tests/data
  asset() {
    bijou compile "${@:2}" -o "$1.bijou" --name "$1" --namespace bijou::test \
      --c-header "tests/data/$1_c.h" --data "$1.c"
  }
  asset gear "$data/gear.json" --schema "$data/gear.fbs" --row-type Gear --strip-schema
  asset compact_gear "$data/gear.json" --schema "$data/gear.fbs" --row-type Gear --strip-schema --layout compact
  asset compressed_texts "$data"/*.po --compress
  passes "$here/rows_test.c" ./*.c
}

run_tests
