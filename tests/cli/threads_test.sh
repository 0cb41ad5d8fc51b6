#!/usr/bin/env bash
# A system that refuses to start threads.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh

# Each new thread would take a stack of 1 GiB, of the half that there is.
without_threads() (
  ulimit -s 1048576 -v 524288
  "$@"
)

test_threads_that_cannot_start_are_an_error_that_names_the_flag() {
  seq 100000 > k.txt
  expect 1 without_threads bijou compile k.txt -o k.bijou --threads 4
  has err 'only 1 of 4 threads' --threads
  [[ ! -e k.bijou ]] || fail 'there is an output'
  expect 0 without_threads bijou compile k.txt -o k.bijou --threads 1
}

test_a_command_without_that_flag_does_without_threads() {
  { echo k,v; printf 'a,%03000000d\n' 1; } > t.csv
  bijou compile t.csv -o t.bijou
  expect 0 without_threads bijou verify t.bijou
}

run_tests
