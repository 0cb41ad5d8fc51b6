#!/usr/bin/env bash
# The commands, as a user drives them: their input, output and exit status.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh
items=$runfiles/assets/game/items.csv
item_schema=$runfiles/assets/game/item.fbs

test_a_table_is_compiled_queried_and_dumped() {
  printf 'id,name,power\n2,"b, ""c""",\n-1,é,0.5\n' > t.csv
  expect 0 bijou compile t.csv -o t.bijou
  is err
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

test_warnings_and_errors_go_to_standard_error() {
  printf 'k,v\na,1\na,1\n' > t.csv
  expect 0 bijou compile t.csv -o t.bijou
  has err 't.csv:3:1: warning'
  is out
  printf 'k,v,w\na,x,1\n' > t.csv
  echo 'table T { k: string; v: int; }' > t.fbs
  expect 1 bijou compile t.csv --schema t.fbs -o t.bijou
  has err 't.csv:1:3: warning' 't.csv:2:2: error'
  is out
}

test_strings_are_queried_and_dumped() {
  printf 'key,text\nb,007\n' > t.csv
  bijou compile t.csv --kind strings -o t.bijou
  expect 0 bijou dump t.bijou
  is out '{"key": "b", "value": "007"}'
  expect 0 bijou verify t.bijou
  printf 'keys,en,fr\nA,x,y\n' > t.csv
  bijou compile t.csv -o t.bijou
  expect 1 bijou query t.bijou --culture fr A B
  is out '"y"' null
}

test_query_takes_only_an_indexed_field() {
  printf 'k,code\na,2\n' > t.csv
  bijou compile t.csv --unique code -o t.bijou
  expect 0 bijou query t.bijou --by code 2
  is out '{"k": "a", "code": 2}'
  expect 1 bijou query --by code t.bijou 3
  is out null
  expect 2 bijou query t.bijou --by k a
}

test_an_ordered_table_dumps_ranges() {
  printf 'id,name\n7,b\n-3,ab\n100,ac\n' > t.csv
  bijou compile t.csv -o t.bijou --index lemonhash
  bijou dump t.bijou --from -5 --to 8 | jq .key > keys
  is keys -3 7
  bijou compile t.csv -o t.bijou --index lemonhash --key name
  bijou dump t.bijou --prefix a | jq -r .key > keys
  is keys ab ac
  bijou compile t.csv -o t.bijou
  expect 2 bijou dump t.bijou --from 1
}

test_diff() {
  printf 'k,v\n1,a\n2,b\n3,c\n' > a.csv
  printf 'k,v,w\n2,b,\n3,C,5\n10,d,\n' > b.csv
  bijou compile a.csv -o a.bijou
  bijou compile b.csv -o b.bijou
  expect 0 bijou diff a.bijou b.bijou
  is out '{"change": "schema", "field": "w", "what": "added", "new": "int"}' \
    '{"change": "removed", "key": 1, "old": {"k": 1, "v": "a"}}' \
    '{"change": "changed", "key": 3, "fields": ["v", "w"], "old": {"k": 3, "v": "c"}, "new": {"k": 3, "v": "C", "w": 5}}' \
    '{"change": "added", "key": 10, "new": {"k": 10, "v": "d", "w": null}}'
  expect 1 bijou diff --exit-code a.bijou b.bijou
  expect 0 bijou diff --exit-code a.bijou a.bijou
  is out
  bijou compile a.csv --kind strings -o b.bijou
  expect 1 bijou diff a.bijou b.bijou
}

test_diff_fails_on_a_change_of_type_alone() {
  printf 'k,v\na,1\n' > t.csv
  local type
  for type in int float; do
    echo "table T { k: string; v: $type; }" > t.fbs
    bijou compile t.csv --schema t.fbs -o "$type.bijou"
  done
  expect 1 bijou diff --exit-code int.bijou float.bijou
  has out '"field": "v"'
}

test_a_range_takes_the_names_of_an_enum() {
  printf 'e\nA\nB\nC\n' > t.csv
  echo 'enum E : byte { A, B, C } table T { e: E; }' > t.fbs
  bijou compile t.csv --schema t.fbs -o t.bijou --index lemonhash
  bijou dump t.bijou --from B --to C | jq -r .value.e > names
  is names B
}

test_no_name_steers_the_terminal_or_forges_a_line() {
  local name=$'a\e[2J\xc2\x9b\x9b\nb' shown='a\u001b[2J\u009b\udc9b\nb'
  printf 'k,v\na,1\na,1\n' > "$name.csv"
  expect 0 bijou compile "$name.csv" -o "$name.bijou"
  cat err > all
  expect 1 bijou compile "$name.csv" -o t.bijou --duplicates error
  cat err >> all
  expect 1 bijou dump "$name.absent"
  cat err >> all
  expect 2 bijou compile "$name.csv" -o "$name.csv"
  cat err >> all
  expect 2 bijou devices "$name"
  head -n 1 err >> all
  bijou verify "$name.bijou" >> all
  expect 0 grep -cF "$shown" all
  is out 6
  expect 1 grep -vF "$shown" all
  expect 1 env LC_ALL=C grep '[^ -~]' all
}

test_a_wildcard_after_the_output_flag_harms_no_source() {
  printf 'k,v\na,1\n' | tee a.csv b.csv > old
  expect 2 bijou compile -o ./*.csv
  has err 'would overwrite ./a.csv'
  cmp a.csv old
  echo '<svg/>' > logo.svg
  expect 2 bijou tune a.csv -o logo.svg
  is logo.svg '<svg/>'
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

test_inspect_accounts_for_every_byte() {
  bijou compile "$items" -o t.bijou
  bijou inspect t.bijou --json > t.json
  expect 0 jq -r '.kind, .keys, .index, .bytes, (.sections | add), .index_bits_per_key > 0' t.json
  is out table 7 pilot8 "$(wc -c < t.bijou)" "$(wc -c < t.bijou)" true
  seq 100001 > k.txt
  bijou compile k.txt -o k.bijou
  expect 0 bijou inspect k.bijou
  has out phast
  bijou compile k.txt -o k.bijou --index pthash:alpha=0.8,minimal=false
  bijou inspect k.bijou --json > k.json
  expect 0 jq '.keys, .range > .keys' k.json
  is out 100001 true
}

test_a_full_disk_leaves_the_old_output_whole() {
  bijou compile "$items" -o t.bijou
  cp t.bijou old
  # A limit on file size stands in for a full disk. TSan needs half of this one.
  seq 300000 > k.txt
  (ulimit -f 1024; expect 1 bijou compile k.txt -o t.bijou --fingerprint-bits 32)
  has err 't.bijou: error: cannot write'
  cmp old t.bijou
  find . -name '*.tmp' > left
  is left
  expect 1 sh -c 'bijou dump t.bijou > /dev/full'
  has err 'cannot write to standard output'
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
