#!/usr/bin/env bash
# The command line, as a user drives it.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh
items=$runfiles/assets/game/items.csv
item_schema=$runfiles/assets/game/item.fbs

test_a_table_is_compiled_queried_and_dumped() {
  printf 'id,name,power\n2,"b, ""c""",\n-1,é,0.5\n' > t.csv
  expect 0 bijou compile t.csv -o t.bijou
  is err ''
  expect 1 bijou query t.bijou -1 7 x
  is out '{"id": -1, "name": "é", "power": 0.5}' null null
  expect 0 bijou dump t.bijou
  is out '{"key": -1, "value": {"id": -1, "name": "é", "power": 0.5}}' \
    '{"key": 2, "value": {"id": 2, "name": "b, \"c\"", "power": null}}'
  expect 0 bijou verify t.bijou
}

test_a_key_list_becomes_an_index() {
  printf 'a\r\n[b,c]\r\ndump\r\n--x\r\n\r\n' > k.txt
  expect 0 bijou compile k.txt -o k.bijou --fingerprint-bits 20
  bijou query k.bijou -- a '[b,c]' dump --x > by_argument
  head -n 4 k.txt | bijou query k.bijou > by_input
  cmp by_argument by_input
  sort by_input > sorted
  is sorted 0 1 2 3
  expect 1 bijou query k.bijou unknown
  expect 1 bijou dump k.bijou
  has err 'stores no keys'
}

test_query_reads_its_input_as_compile_does() {
  printf '\xef\xbb\xbfa\r\nb\r\n' > k.txt
  bijou compile k.txt -o k.bijou --fingerprint-bits 20
  bijou query k.bijou < k.txt | sort > numbers
  is numbers 0 1
  expect 1 bijou query k.bijou < .
  has err 'cannot read standard input'
}

test_two_columns_become_strings() {
  printf 'key,text\nb,007\na,"x\n""y"""\nc,\nb,007\n' > t.csv
  expect 0 bijou compile t.csv --kind strings -o t.bijou
  has err 't.csv:6:1: warning'
  expect 1 bijou query t.bijou a b c d
  is out '"x\n\"y\""' '"007"' '""' null
  expect 0 bijou dump t.bijou
  has out '{"key": "b", "value": "007"}'
  expect 0 bijou verify t.bijou
  expect 1 bijou compile "$items" --kind strings -o t.bijou
  has err 'items.csv:1: error' 'one column of texts'
  printf 'key,text\na,x\0y\n' > t.csv
  expect 1 bijou compile t.csv --kind strings -o t.bijou
  has err 't.csv:2:2: error' NUL
}

test_stripping_keeps_what_can_still_be_checked() {
  bijou compile "$items" -o t.bijou --strip-schema --strip-checksum
  bijou inspect t.bijou --json > t.json
  expect 0 jq -r '.checksum, .sections.schema' t.json
  is out false 0
  expect 0 bijou verify t.bijou
  for command in query dump 'inspect --schema'; do
    # shellcheck disable=SC2086
    expect 1 bijou $command t.bijou
    has err 'the schema was stripped'
  done
}

test_the_32_bit_hash_finds_a_seed_up_to_its_limit() {
  seq -f 'key number %.0f' 131072 > k.txt
  expect 0 bijou compile k.txt -o k.bijou --key-hash xxh32
  bijou query k.bijou < k.txt | sort -u | wc -l > count
  is count 131072
  echo more >> k.txt
  expect 1 bijou compile k.txt -o k.bijou --key-hash xxh32
  has err 'k.txt:131073: error' 'use xxh3'
}

test_an_empty_line_is_the_empty_key_unless_skipped() {
  printf 'a\n\nb\n' > k.txt
  expect 0 bijou compile k.txt -o k.bijou --fingerprint-bits 20
  has err 'k.txt:2: warning' --skip-blank-lines
  expect 0 bijou query k.bijou ''
  expect 0 bijou compile k.txt -o k.bijou --fingerprint-bits 20 --skip-blank-lines
  expect 1 bijou query k.bijou ''
}

test_key_types() {
  printf 'id,v\n100,1\n0,2\n' > t.csv
  bijou compile t.csv -o t.bijou --key-type hex
  expect 0 bijou query t.bijou 100 0x100
  is out '{"id": 256, "v": 1}' '{"id": 256, "v": 1}'
  bijou compile t.csv -o t.bijou --key-type string
  expect 1 bijou query t.bijou 0100
  bijou compile t.csv -o t.bijou --key v
  expect 0 bijou query t.bijou 2
  printf '1\n4294967296\n' > k.txt
  expect 1 bijou compile k.txt -o k.bijou --key-type u32
  has err 'k.txt:2: error' 4294967295
  expect 0 bijou compile k.txt -o k.bijou --key-type u64
}

test_unreal_row_names_ignore_case() {
  printf -- '---,Name\n1,x\nSword,y\n' > t.csv
  bijou compile t.csv -o t.bijou
  expect 0 bijou query t.bijou sWORD
  is out '{"RowName": "Sword", "Name": "y"}'
  bijou compile t.csv -o t.bijou --match-case
  expect 1 bijou query t.bijou sword
}

test_inspect_accounts_for_every_byte() {
  bijou compile "$items" -o t.bijou
  bijou inspect t.bijou --json > t.json
  expect 0 jq -r '.kind, .keys, .index, .bytes, (.sections | add), .index_bits_per_key > 0' t.json
  is out table 7 pilot8 "$(wc -c < t.bijou)" "$(wc -c < t.bijou)" true
  seq 100001 > k.txt
  bijou compile k.txt -o k.bijou
  expect 0 bijou inspect k.bijou
  has out phast
}

test_the_printed_schema_pins_the_type_and_serves_flatc() {
  printf 'id,x,y\n1,2,3\n4,5,6\n' > points.csv
  echo 'struct Point { x:byte; y:double; }' > point.fbs
  check_printed_schema "$items" --schema "$item_schema"
  check_printed_schema "$items"
  check_printed_schema points.csv --schema point.fbs
}

check_printed_schema() {
  bijou compile "$@" -o t.bijou
  bijou inspect --schema t.bijou > t.fbs
  bijou compile "$1" --schema t.fbs -o pinned.bijou
  cmp t.bijou pinned.bijou
  flatc --no-warnings --json --strict-json --defaults-json t.fbs -- t.bijou
  jq -Sc '.rows[] | del(.. | nulls)' t.json | sort > by_flatc
  bijou dump t.bijou | jq -Sc '.value | del(.. | nulls)' | sort > by_bijou
  [[ -s by_bijou ]] && diff by_flatc by_bijou
}

test_the_bytes_do_not_depend_on_the_machine_or_the_dialect() {
  { echo key,text,number; seq 150000 | sed 's/.*/k&,"text\n&",&.5/'; } > t.csv
  bijou compile t.csv -o expected.bijou --threads 1 --simd scalar
  bijou compile t.csv -o t.bijou --threads 7
  cmp expected.bijou t.bijou
  { printf '\xff\xfe'; sed 's/$/\r/; s/,/;/g' t.csv | iconv -t UTF-16LE; } > other.csv
  bijou compile other.csv -o t.bijou
  cmp expected.bijou t.bijou
}

test_several_sources_make_one_asset() {
  printf 'k,v\na,1\n' > a.csv
  printf 'k,v\nb,2.5\n' > b.csv
  bijou compile a.csv b.csv -o t.bijou
  expect 0 bijou query t.bijou a b
  echo '[{"w": 3, "key": "c", "V": 4}]' > c.json
  sed -i 's/^k,/key,/' a.csv
  expect 0 bijou compile a.csv c.json -o t.bijou
  has err 'c.json:1:8: warning: the column "w" is not in a.csv'
  expect 0 bijou query t.bijou a c
  is out '{"key": "a", "v": 1, "w": null}' '{"key": "c", "v": 4, "w": 3}'
}

test_empty_sources_are_valid() {
  printf 'k,v\n' > header.csv
  : > nothing.csv
  : > nothing.txt
  for source in header.csv nothing.csv nothing.txt; do
    expect 0 bijou compile "$source" -o t.bijou
    expect 0 bijou verify t.bijou
    expect 1 bijou query t.bijou '' 0
    is out null null
  done
}

test_a_duplicate_is_reported_with_both_lines() {
  { seq 20000; echo 777; } > k.txt
  expect 1 bijou compile k.txt -o k.bijou
  has err 'k.txt:20001: error: duplicate key "777", first at k.txt:777'
  [[ ! -e k.bijou ]]
  printf 'Axe\naxe\n' > k.txt
  expect 1 bijou compile k.txt -o k.bijou --ignore-case
  has err 'as "Axe"'
}

test_duplicate_rows_follow_the_policy() {
  printf 'k,v\na,1\nb,5\na,2\n' > t.csv
  expect 1 bijou compile t.csv -o t.bijou
  has err 't.csv:4:1: error' 't.csv:2:1'
  bijou compile t.csv -o t.bijou --duplicates first
  expect 0 bijou query t.bijou a b
  is out '{"k": "a", "v": 1}' '{"k": "b", "v": 5}'
  bijou compile t.csv -o t.bijou --duplicates last
  expect 0 bijou query t.bijou a b
  is out '{"k": "a", "v": 2}' '{"k": "b", "v": 5}'
  printf 'k,v\na,1.0\na,1\n' > t.csv
  expect 0 bijou compile t.csv -o t.bijou
  has err 't.csv:3:1: warning'
  expect 1 bijou compile t.csv -o t.bijou --duplicates error
}

test_cells_that_do_not_fit_are_all_reported() {
  printf 'name,rarity,damage,stackable,colour\na,Epic,40000,maybe,red\nb,Rare,1.5,true,red\n' > t.csv
  expect 1 bijou compile t.csv --schema "$item_schema" -o t.bijou
  has err 't.csv:2:2: error' 'one of Common, Rare, Legendary' 't.csv:2:3: error' \
    '-32768 to 32767' 't.csv:2:4: error' 't.csv:3:3: error' \
    't.csv:1:5: warning' 'no column fills the field weight'
}

test_a_bad_schema_is_reported_at_its_line() {
  printf 'table T {\n  x: int\n}\n' > t.fbs
  expect 1 bijou compile "$items" --schema t.fbs -o t.bijou
  grep -q '^t.fbs:3:[0-9]*: error' err || fail "$(cat err)"
}

test_a_failure_leaves_the_old_output_whole() {
  bijou compile "$items" -o t.bijou
  cp t.bijou old
  printf 'k,v\na\n' > ragged.csv
  for source in ragged.csv missing.csv; do
    expect 1 bijou compile "$source" -o t.bijou
    has err "$source"
  done
  expect 1 bijou compile "$items" -o t.bijou --index phast --header /dev/full
  # A limit on file size stands in for a full disk. TSan needs half of this one.
  seq 300000 > k.txt
  (ulimit -f 1024; expect 1 bijou compile k.txt -o t.bijou --fingerprint-bits 32)
  has err 't.bijou: error: cannot write'
  cmp old t.bijou
  [[ -z $(find . -name '*.tmp') ]]
  expect 1 bijou compile k.txt -o /dev/full
  has err 'No space left'
  expect 1 sh -c 'bijou dump t.bijou > /dev/full'
}

test_an_output_without_a_place_is_refused_before_the_sources_are_read() {
  mkdir folder
  : > file
  local output
  for output in absent/t folder file/t /dev/fd/77; do
    expect 1 bijou compile unread.csv -o "$output"
    has err "$output: error: cannot write"
    expect 1 bijou compile unread.csv -o t.bijou --header "$output"
    has err "$output: error: cannot write"
    expect 1 bijou shard unread.0 -o "$output"
    has err "$output: error: cannot write"
  done
  expect 1 bijou partition unread.txt --shards 2 -o absent/t
  has err 'absent/t.0: error: cannot write'
  expect 1 bijou tune unread.txt -o absent/t.svg
  has err 'absent/t.svg: error: cannot write'
}

test_a_redirected_output_is_written_where_it_stands() {
  mkdir folder
  echo a > folder/k.txt
  local source output
  for source in folder/k.txt folder; do
    bijou compile "$source" -o t.bijou
    for output in /dev/stdout /dev/stderr /dev/fd/3; do
      { echo before; bijou compile "$source" -o "$output" 2>&1 3>&1; echo after; } > log
      { echo before; cat t.bijou; echo after; } | cmp - log
    done
  done
}

test_no_output_overwrites_what_the_schema_includes() {
  echo 'enum Kind : byte { A }' > kind.fbs
  echo 'include "kind.fbs"; table T { k: string; kind: Kind; }' > t.fbs
  printf 'k,kind\nx,A\n' > t.csv
  expect 2 bijou compile t.csv --schema t.fbs -o t.bijou --write-schema kind.fbs
  has err 'would overwrite'
  is kind.fbs 'enum Kind : byte { A }'
}

test_a_damaged_asset_is_refused() {
  bijou compile "$items" -o t.bijou
  head -c 500 t.bijou > short.bijou
  sed 's/Bone/Bane/' t.bijou > altered.bijou
  cat t.bijou short.bijou > long.bijou
  for command in query dump inspect verify; do
    expect 1 bijou "$command" short.bijou
    has err truncated
    expect 1 bijou "$command" altered.bijou
    has err checksum
    expect 1 bijou "$command" long.bijou
    expect 1 bijou "$command" "$items"
    has err 'not a Bijou asset'
  done
}

test_wrong_usage_exits_with_2() {
  cp "$items" t.csv
  expect 2 bijou
  expect 2 bijou frobnicate
  expect 2 bijou query
  expect 2 bijou compile t.csv
  expect 2 bijou compile t.csv -o ./t.csv
  cmp t.csv "$items"
  for flags in '--index nope' '--index phast:x=1' '--simd nope' '--threads -1' \
    '--key-type float' '--fingerprint-bits 33' '--fingerprint-bits 5' '--data t.S' \
    '--header t.h --namespace 1a' '--header t.h --namespace class' '--nope' \
    '--header t.h --align 24' '--header t.h --section .a' '--c-header t.h' \
    '--header t.h --data t.S --section a,b' '--row-type int' '--row-type a-b' \
    '--keys-header t.h --namespace ::' '--reference a='; do
    # shellcheck disable=SC2086
    expect 2 bijou compile t.csv -o t.bijou $flags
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

# ignores_none SOURCE FLAGS...: each of the flags is wrong usage for the source.
ignores_none() {
  local source=$1 flags
  shift
  for flags in "$@"; do
    # shellcheck disable=SC2086
    expect 2 bijou compile "$source" -o t.bijou $flags
    has err "${flags%% *} "
  done
  [[ ! -e t.bijou ]]
}

test_a_flag_that_would_be_ignored_is_refused() {
  mkdir folder
  echo a > k.txt
  printf 'key,en,de\na,b,c\n' > texts.csv
  echo '[{"id": 1}]' > t.json
  bijou compile texts.csv -o texts.bijou
  local for_sheets=('--sheet S' '--header-row 1')
  local for_tables=('--decimal comma' '--row-type T' '--include .' '--row-header r.h --header t.h')
  ignores_none k.txt "${for_sheets[@]}" "${for_tables[@]}" '--overlay k.txt' --compress
  ignores_none folder "${for_sheets[@]}" "${for_tables[@]}" '--separator tab' '--encoding utf-8' \
    --skip-blank-lines '--simd nope' '--shards 2' '--name n' '--namespace n'
  ignores_none texts.csv "${for_tables[@]}" '--sheet S' --skip-blank-lines '--max-memory 1G'
  printf 'msgid "a"\nmsgstr "b"\n' > de.po
  ignores_none de.po '--key k' --unescape
  touch t.xlsx
  ignores_none t.xlsx '--separator tab' '--encoding utf-8'
  ignores_none t.json '--header-row 1' '--separator tab' '--bins 2' '--reference texts=texts.bijou' \
    '--row-header r.h' '--data t.s --header t.h' '--data t.o --header t.h'
}

test_a_bad_parameter_is_refused_with_its_range() {
  seq 1000 > k.txt
  local case
  for case in 'pthash:lambda=40|lambda must be 1 to 8' 'phobic:beta=1|alpha=1 (0.5 to 1)' \
    'chd:encoding=zip|compact' 'fips:gamma=2,gamma=3|twice' 'sichash:p1=80|p2 must be 0 to 20' \
    'sichash:alpha=0.999|alpha must be 0.5 to 0.9'; do
    expect 2 bijou compile k.txt -o k.bijou --index "${case%|*}"
    has err "${case#*|}"
  done
  expect 2 bijou compile "$items" -o t.bijou --index pthash:minimal=false
  bijou compile k.txt -o k.bijou --index pthash:alpha=0.8,minimal=false
  bijou inspect k.bijou --json > k.json
  expect 0 jq '.keys, .range' k.json
  is out 1000 1250
}

test_the_example_game_runs_and_takes_a_patch() {
  expect 0 "$runfiles/assets/game/game" sword
  has out 'Your Iron sword fells the Ogre in 7 blows.'
  sed 's/Common,12/Common,25/' "$items" > patch.csv
  bijou compile patch.csv --schema "$item_schema" -o patch.bijou
  expect 0 "$runfiles/assets/game/game" Sword patch.bijou
  has out 'in 3 blows'
  bijou compile patch.csv -o patch.bijou
  expect 1 "$runfiles/assets/game/game" Sword patch.bijou
  has out 'do not fit the row type'
}

run_tests
