#!/usr/bin/env bash
# Builds in shards, within a memory limit, and under Make and Ninja.
# shellcheck disable=SC2016
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh

test_each_step_takes_its_flags() {
  seq 100 > a.txt
  seq 100 200 > b.txt
  local flags=(--duplicates first --index bdz --fingerprint-bits 11) i
  bijou compile a.txt b.txt -o whole.bijou --shards 2 "${flags[@]}"
  bijou partition a.txt --shards 2 -o a
  bijou partition b.txt --shards 2 -o b
  for i in 0 1; do bijou shard "a.$i" "b.$i" -o "s.$i" "${flags[@]}"; done
  bijou merge s.1 s.0 -o merged.bijou
  cmp whole.bijou merged.bijou
  bijou inspect merged.bijou --json > merged.json
  expect 0 jq -r '.shards, .index, .keys' merged.json
  is out 2 bdz 200
  expect 1 bijou merge s.0 -o t.bijou
  has err 'shard 1 is missing'
  local flag
  for flag in --kind=table --ignore-case --key-type=u64 --key-hash=xxh32 --key=v --duplicates=last; do
    expect 2 bijou merge s.? "$flag" -o t.bijou
    has err 'name each' --source
  done
}

test_the_steps_of_a_table_take_its_flags() {
  printf 'id,kind\n1,x\n2,y\n' > t.csv
  printf 'id,kind\n3,y\n' > patch.csv
  local flags=(--overlay patch.csv --secondary kind)
  bijou compile t.csv "${flags[@]}" -o whole.bijou
  bijou partition t.csv "${flags[@]}" --shards 1 -o p
  bijou shard p.0 -o s.0
  bijou merge s.0 --source t.csv "${flags[@]}" -o t.bijou
  bijou diff whole.bijou t.bijou --exit-code
}

test_a_memory_limit_holds_for_a_pipe() {
  { printf '\xef\xbb\xbf'; seq -f 'key %.0f' 1500000 | sed 's/$/\r/'; printf 'key 77\r\r\nlast\n\n'; } > k.txt
  expect 1 bijou compile <(cat k.txt) -o t.bijou --max-memory 24M
  has err ':1500001: error: duplicate key "key 77", first at'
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
  is left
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
    rebuilds "$tool" .
    rebuilds "$tool" 'my $data#/kind.fbs' t.bijou
    rebuilds "$tool" sounds/deep/a p.bijou
    rebuilds "$tool" sounds/deep p.bijou
  done
}

# rebuilds TOOL CHANGED [OUTPUT]
rebuilds() {
  sleep 0.02
  touch "$2"
  : > log
  "$1" > /dev/null
  is log "${@:3}"
}

run_tests
