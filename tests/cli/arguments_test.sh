#!/usr/bin/env bash
# How the arguments are read. The tests beside the compiler cover what each
# option then does.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh
items=$runfiles/assets/game/items.csv

test_wrong_usage_exits_with_2() {
  cp "$items" t.csv
  expect 2 bijou
  expect 2 bijou frobnicate
  expect 2 bijou query
  expect 2 bijou compile t.csv
  expect 2 bijou compile t.csv -o ./t.csv
  cmp t.csv "$items"
  for flags in '--index nope' '--threads -1' '--key-type float' '--fingerprint-bits 33' \
    '--shards 4097' '--max-memory lots' '--nope'; do
    # shellcheck disable=SC2086
    expect 2 bijou compile t.csv -o t.bijou $flags
    has err "${flags%% *}"
  done
  for command in '' compile query dump diff extract inspect verify tune devices partition shard merge; do
    expect 0 bijou $command --help
    has out Usage
  done
}

test_an_argument_is_read_as_written_or_refused() {
  echo a > a.txt
  echo b > b.txt
  bijou compile --namespace= a.txt b.txt -o ./-t.bijou --header t.h --fingerprint-bits 20
  expect 0 bijou query -- -t.bijou a b
  local flag path
  for path in '' -; do
    expect 2 bijou compile "$path" -o t.bijou
    expect 2 bijou partition a.txt --shards 2 -o "$path"
    expect 2 bijou query "$path" a
    for flag in --schema --header --depfile --overlay; do
      expect 2 bijou compile "$items" -o t.bijou "$flag=$path"
      has err "$flag: "
    done
  done
  expect 2 bijou inspect --json=false ./-t.bijou
  expect 2 bijou compile a.txt -o t.bijou --ignore-case=false
}

test_arguments_mean_what_they_say() {
  echo key > '[id]'
  bijou compile '[id]' -o t.bijou --fingerprint-bits 016
  expect 0 bijou inspect t.bijou --json
  has out '"fingerprint_bits": 16'
  expect 2 bijou compile '[id]' -o t.bijou --max-memory -1
  expect 2 bijou compile '[id]' -o t.bijou --max-search-hours nan
}

# gives ANSWER KEY ARGUMENT...: what the arguments compile has this answer for
# the key.
gives() {
  expect 0 bijou compile "${@:3}" -o t.bijou
  if [[ $1 == null ]]; then expect 1 bijou query t.bijou "$2"; else expect 0 bijou query t.bijou "$2"; fi
  is out "$1"
}

test_the_flags_for_sources_reach_the_compiler() {
  printf 'k,v\na,"1,500"\n' > t.csv
  gives '{"k": "a", "v": 1.5}' a t.csv --decimal comma
  gives '{"k": "a", "v": 1500}' a t.csv --decimal point
  gives '{"k": "a", "v": "1,500"}' a t.csv --decimal plain
  printf 'x,y\nk,v\na,1\n' > t.csv
  gives '{"k": "a", "v": 1}' a t.csv --header-row 2
  printf 'k\tv,w\na\tb,c\n' > t.csv
  gives '{"k": "a", "v_w": "b,c"}' a t.csv --separator=tab
  echo '{"A": [{"id": 1}], "B": [{"id": 2}]}' > t.json
  gives '{"id": 2}' 2 t.json --sheet B
  printf 'keys,en,pt,fr\nA,x,y,\n' > t.csv
  gives '"y"' A t.csv --source-culture pt --culture fr
}

test_the_flags_for_keys_reach_the_compiler() {
  printf 'k,v\na,1\na,2\n' > t.csv
  gives '{"k": "a", "v": 1}' a t.csv --duplicates first
  gives '{"k": "a", "v": 2}' a t.csv --duplicates last
  printf 'k,v\n1,1\n1,1\n' > t.csv
  expect 1 bijou compile t.csv -o t.bijou --duplicates error
  has err duplicate
  gives null 01 t.csv --key-type string
  printf -- '---,v\nSword,1\n' > t.csv
  gives null sword t.csv --match-case
  printf 'a\n\nb\n' > k.txt
  gives null '' k.txt --skip-blank-lines --fingerprint-bits 20
}

test_the_other_flags_reach_the_compiler() {
  printf 'k,v\na,1\n' > t.csv
  mkdir types
  echo 'table T { v: byte; }' > types/row.fbs
  echo 'include "row.fbs"; root_type T;' > t.fbs
  gives '{"v": 1}' a t.csv --schema t.fbs --include types --header t.h --row-header my/row.h
  has t.h '#include "my/row.h"'
  seq 1000000 > k.txt
  expect 2 bijou compile k.txt -o k.bijou --index shockhash --max-search-hours 0.0001
  has err seconds
}

run_tests
