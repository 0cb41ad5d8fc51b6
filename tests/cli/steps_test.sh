#!/usr/bin/env bash
# Builds in shards, within a memory limit, and under Make and Ninja.
# shellcheck disable=SC2016
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh

# shards NAME COUNT SOURCE... -- FLAG...: partitions each source apart, and
# builds NAME.0 and so on with the flags.
shards() {
  local name=$1 count=$2 source i
  split_arguments "${@:3}"
  for source in "${before[@]}"; do bijou partition "$source" --shards "$count" -o "$source"; done
  for ((i = 0; i < count; i++)); do
    bijou shard "${before[@]/%/.$i}" -o "$name.$i" "${after[@]}" || return
  done
}

test_the_steps_give_the_bytes_of_one_command() {
  seq -f 'a%.0f' 30000 > a.txt
  seq -f 'b%.0f' 9000 > b.txt
  local flags
  for flags in '--fingerprint-bits 11' '--index small' '--index pthash:minimal=false'; do
    # shellcheck disable=SC2086
    shards s 3 a.txt b.txt -- $flags && bijou compile a.txt b.txt -o whole.bijou --shards 3 $flags
    bijou merge s.2 s.0 s.1 -o merged.bijou
    cmp whole.bijou merged.bijou
    bijou merge s.? --source a.txt --source b.txt -o merged.bijou
    cmp whole.bijou merged.bijou
    cat a.txt b.txt | bijou query merged.bijou | sort -u | wc -l > count
    is count 39000
  done
  bijou inspect merged.bijou --json > merged.json
  expect 0 jq -r '.shards, .index' merged.json
  is out 3 pthash
}

test_a_table_in_shards_has_every_row() {
  printf 'id,kind,v\n1,x,1\n2,y,2\n2,y,2\n' > a.csv
  printf 'v,id,kind\n3.5,three,x\n' > b.csv
  printf 'id,kind,v\n1,y,9\n' > patch.csv
  local flags=(--overlay patch.csv --secondary kind)
  bijou compile a.csv b.csv "${flags[@]}" -o whole.bijou
  bijou partition a.csv b.csv "${flags[@]}" --shards 5 -o p
  for i in 0 1 2 3 4; do bijou shard "p.$i" -o "s.$i"; done
  bijou merge s.? --source a.csv --source b.csv "${flags[@]}" -o t.bijou
  bijou verify t.bijou
  bijou diff whole.bijou t.bijou --exit-code
  expect 1 bijou query t.bijou four five six seven
  expect 1 bijou merge s.? --source a.csv -o t.bijou
  has err 's.0: error: the shards were built from other keys'
  expect 2 bijou merge s.? --kind table -o t.bijou
  has err --source
  local flag
  for flag in --ignore-case --key-type=u64 --key-hash=xxh32 --key=v --duplicates=last; do
    expect 2 bijou merge s.? "$flag" -o t.bijou
    has err "${flag%=*} needs the sources"
  done
  bijou partition b.csv --key id --shards 5 -o q
  expect 1 bijou shard p.0 q.0 -o s.0
  has err 'q.0: error' 'one `bijou partition`'
}

test_a_duplicate_across_sources_is_found_by_its_shard() {
  seq 5000 > a.txt
  printf 'new\n4321\n' > b.txt
  expect 1 shards s 4 a.txt b.txt --
  has err 'b.txt:2: error: duplicate key "4321", first at a.txt:4321'
  shards s 4 a.txt b.txt -- --duplicates first
  bijou merge s.? -o t.bijou
  expect 0 bijou inspect t.bijou --json
  has out '"keys": 5001'
}

test_a_missing_repeated_or_foreign_shard_is_named() {
  seq 1000 > a.txt
  seq 1001 2000 > b.txt
  shards s 3 a.txt b.txt --
  bijou shard a.txt.1 -o half.1
  bijou shard a.txt.1 b.txt.1 -o other.1 --index bdz
  cp s.2 copy
  head -c 200 s.1 > short
  { head -c 200 s.1; echo; tail -c +202 s.1 | tr a b; } > altered
  local case
  for case in 's.0 s.2|shard 1 is missing' 's.0 s.1 s.2 copy|copy: error: shard 2 is given twice' \
    'half.1 s.0 s.2|half.1: error: this shard does not belong' 's.0 other.1 s.2|other.1: error' \
    's.0 short s.2|short: error' 's.0 altered s.2|altered: error' 's.0 a.txt.1 s.2|a.txt.1: error' \
    's.0 a.txt s.2|a.txt: error' 's.0 absent s.2|absent: error'; do
    # shellcheck disable=SC2086
    expect 1 bijou merge ${case%|*} -o t.bijou
    has err "${case#*|}"
    [[ ! -e t.bijou ]]
  done
  expect 1 bijou shard a.txt.0 b.txt.1 -o s.0
  has err 'b.txt.1: error: this part is for shard 1'
  printf X | dd of=a.txt.0 bs=1 seek=9 conv=notrunc status=none
  expect 1 bijou shard a.txt.0 -o s.0
  has err 'a.txt.0: error: the file is damaged'
  expect 2 bijou compile a.txt -o t.bijou --shards 2 --index lemonhash
  expect 2 bijou compile a.txt -o t.bijou --shards 4097
  expect 0 bijou compile a.txt -o t.bijou --shards 4096
}

test_a_memory_limit_keeps_the_bytes() {
  { printf '\xef\xbb\xbf'; seq -f 'key %.0f' 1500000 | sed 's/$/\r/'; printf 'key 77\r\r\nlast\n\n'; } > k.txt
  local flags
  for flags in '' '--index pthash --fingerprint-bits 3' '--index bdz' '--index fips' \
    '--index recsplit:leaf=5' '--index consensus:overhead=0.5 --shards 4'; do
    # shellcheck disable=SC2086
    bijou compile k.txt -o free.bijou --duplicates first $flags 2> free.err &&
      expect 0 bijou compile k.txt -o bound.bijou --duplicates first $flags --max-memory 40M
    cmp free.bijou bound.bijou
    cmp free.err err
  done
  expect 1 bijou compile <(cat k.txt) -o t.bijou --max-memory 24M
  has err ':1500001: error: duplicate key "key 77", first at'
  expect 1 bijou compile k.txt -o t.bijou --max-memory 24M --temp-dir absent
  has err 'a temporary file in absent: error'
}

test_a_limit_that_cannot_hold_is_refused_with_the_remedy() {
  seq 1500000 > k.txt
  expect 2 bijou compile k.txt -o t.bijou --max-memory 30M --index sichash
  has err 'MiB for 1,500,000 keys' --shards
  expect 2 bijou compile k.txt -o t.bijou --max-memory 1M
  expect 2 bijou compile k.txt -o t.bijou --max-memory lots
  expect 1 bijou compile k.txt k.txt -o t.bijou --max-memory 30M
  has err 'keys are duplicates' 'sort -u'
  printf 'k,v\na,1\n' > t.csv
  expect 2 bijou compile t.csv -o t.bijou --max-memory 1G
}

test_a_full_disk_or_a_kill_leaves_no_file() {
  mkdir spill made
  seq 3000000 > k.txt
  local build=(bijou compile k.txt -o made/t.bijou --max-memory 40M --temp-dir spill)
  (ulimit -f 4096; expect 1 "${build[@]}")
  has err 'a temporary file in spill: error: cannot write'
  (ulimit -f 4096; expect 1 bijou partition k.txt --shards 2 -o made/p)
  has err 'error: cannot write'
  "${build[@]}" --index recsplit:leaf=14 &
  until [[ $(readlink "/proc/$!"/fd/*) == */spill/* ]]; do kill -0 $!; done
  kill -KILL $!
  wait $! || true
  find spill made -type f > left
  is left ''
}

test_a_table_past_2_gib_is_refused_before_its_search() {
  echo 'struct Row { id: uint; wide: [ubyte:8000]; }' > row.fbs
  { echo id,wide; seq -f '%.0f,' 270000; } > t.csv
  expect 1 bijou compile t.csv --schema row.fbs -o t.bijou --index recsplit:leaf=17
  has err 't.csv: error' '2 GiB' 'several assets'
}

test_make_and_ninja_follow_the_depfile() {
  mkdir -p 'my $data#' sounds/deep
  echo 'enum Kind : byte { A, B }' > 'my $data#/kind.fbs'
  echo 'include "kind.fbs"; table T { k: string; kind: Kind; }' > t.fbs
  printf 'k,kind\nx,B\n' > t.csv
  echo noise > sounds/deep/a
  cat > build.sh <<'END'
echo "$1" >> log
[[ $1 == p.bijou ]] && exec bijou compile sounds -o "$1" --depfile "$1.d"
bijou compile t.csv --schema t.fbs -I 'my $data#' -o "$1" --depfile "$1.d"
END
  printf 'all: t.bijou p.bijou\n%%.bijou:\n\tbash build.sh $@\n-include *.d\n' > Makefile
  printf '%s\n' 'rule b' '  command = bash build.sh $out' '  depfile = $out.d' \
    'build t.bijou: b' 'build p.bijou: b' > build.ninja
  local tool
  for tool in make ninja; do
    "$tool" > /dev/null
    rebuilds "$tool" . ''
    rebuilds "$tool" 'my $data#/kind.fbs' t.bijou
    rebuilds "$tool" sounds/deep/a p.bijou
    rebuilds "$tool" sounds/deep p.bijou
  done
}

# rebuilds TOOL CHANGED OUTPUT
rebuilds() {
  sleep 0.02
  touch "$2"
  : > log
  "$1" > /dev/null
  is log "$3"
}

run_tests
