#!/usr/bin/env bash
# The benchmark runs, and its contenders give right answers. Times are ignored.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh

test_every_suite_reports() {
  local json=$PWD/results.json
  (cd "$runfiles" && tools/benchmark/benchmark index table build compile strings csv scale \
    --max-keys 500 --queries 1 --rounds 1 --json "$json") > printed
  has printed 'cmph CHD' BBHash gperf LookupByKey unordered_map absl gettext
  expect 0 jq -r '[.[].suite] | unique[]' "$json"
  is out build compile csv index scale strings table
}

run_tests
