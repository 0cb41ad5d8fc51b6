#!/usr/bin/env bash
# The benchmark runs, and its contenders give right answers. Times are ignored.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh

export POCL_CACHE_DIR=$TEST_TMPDIR/pocl

test_every_suite_reports() {
  local json=$PWD/results.json
  (cd "$runfiles" && tools/benchmark/benchmark index table build search compile strings csv order pack scale shards \
    --max-keys 500 --queries 1 --rounds 1 --device opencl --json "$json") > printed
  has printed 'cmph CHD' BBHash gperf LookupByKey unordered_map absl gettext host_alone
  expect 0 jq -r '[.[].suite] | unique[]' "$json"
  is out build compile csv index order pack scale search shards strings table
}

run_tests
