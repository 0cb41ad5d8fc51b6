#!/usr/bin/env bash
# The benchmark runs, and its contenders give right answers. Times are ignored.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh

export POCL_CACHE_DIR=$TEST_TMPDIR/pocl

test_tables_take_every_kind_of_key() {
  (cd "$runfiles" && tools/benchmark/benchmark table --max-keys 10000 --queries 1 --rounds 1) > printed
  has printed '508 SQL keywords' '1,000 dense ids' 'nearly dense ids' 'pairs of ids' bytes_a_key
}

test_every_suite_reports() {
  local json=$PWD/results.json
  (cd "$runfiles" && tools/benchmark/benchmark index table build search compile strings csv order pack scale shards compact \
    --max-keys 500 --queries 1 --rounds 1 --device opencl --json "$json") > printed
  has printed 'cmph CHD' BBHash gperf LookupByKey unordered_map absl boost half_miss gettext host_alone
  expect 0 jq -r '[.[].suite] | unique[]' "$json"
  is out build compact compile csv index order pack scale search shards strings table
}

run_tests
