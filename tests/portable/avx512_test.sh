#!/usr/bin/env bash
# Runs runtime_test as it is compiled for AVX-512, if this processor can.
for feature in avx512f avx512bw avx512cd avx512dq avx512vl; do
  if ! grep -qw "$feature" /proc/cpuinfo; then
    echo "SKIPPED: this processor has no $feature"
    exit 0
  fi
done
exec tests/portable/runtime_on_avx512
