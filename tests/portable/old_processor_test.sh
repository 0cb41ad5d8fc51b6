#!/usr/bin/env bash
# The compiler starts on any x86-64, and writes the same bytes there.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh

# The first has nothing beyond SSE3, and the second has no AVX-512.
test_without_avx() { check_processor qemu64 avx2; }
test_with_avx2_alone() { check_processor Haswell,check=off avx512; }

check_processor() {
  local emulated=(qemu-x86_64 -cpu "$1" "$runfiles/compiler/bijou")
  { echo key,number; seq 20000 | sed 's/.*/key-&,&.5/'; } > t.csv
  local indexes
  indexes=$(bijou compile t.csv -o t.bijou --index '?' 2>&1 | sed 's/.*can be //; s/,//g') || true
  [[ $indexes == *phast* ]] || fail "cannot list the indexes: $indexes"
  for index in $indexes; do
    bijou compile t.csv -o native.bijou --index "$index"
    "${emulated[@]}" compile t.csv -o emulated.bijou --index "$index"
    cmp native.bijou emulated.bijou
  done
  expect 2 "${emulated[@]}" compile t.csv -o t.bijou --simd "$2"
  has err 'this processor has no'
}

run_tests
