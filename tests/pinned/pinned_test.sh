#!/usr/bin/env bash
# The compiler writes exactly the bytes whose hashes are in hashes.txt, for
# every kind of asset, source format, index and generated file.
#
# Remote caches and shipped patches rely on those bytes, so change a hash only
# on purpose. This command rewrites the file:
#
#   bazel run //tests/pinned:pinned_test -- --update
#
# To hold another build of the compiler to the same hashes, set BIJOU to the
# command that runs it, such as "qemu-aarch64 /path/to/bijou".
set -euo pipefail
export LC_ALL=C
root=$PWD
read -ra compiler <<< "${BIJOU:-$root/compiler/bijou}"

bijou() {
  "${compiler[@]}" "$@" 2> errors || {
    echo "FAILED: bijou $*: $(cat errors)" >&2
    exit 1
  }
}

# asset NAME ARGUMENT...: compiles out/NAME.bijou in format 1, and out/NAME.v2.bijou
# too if the default differs from that.
asset() {
  bijou compile "${@:2}" --format-version 1 -o "out/$1.bijou"
  # The other indexes have no cheap hash, and are slow to build twice.
  [[ $* != *--index* || $* == *'--index fast'* ]] || return 0
  bijou compile "${@:2}" -o "out/$1.v2.bijou"
  if cmp -s "out/$1"{,.v2}.bijou; then rm "out/$1.v2.bijou"; fi
}

write_large_sources() {
  awk 'BEGIN { for (i = 0; i < 7000; i++) printf "key-%d%s\n", i, substr("/with/a/longer/tail/than/most", 1, i % 31) }' > names.txt
  awk 'BEGIN { for (i = 0; i < 120000; i++) print i * 7 + i % 5 }' > numbers.txt
  awk 'BEGIN { print "id,name,level,share"; for (i = 0; i < 20000; i++) printf "%d,row %d,%d,%d.5\n", i * 3, i, i % 60, i % 9 }' > large.csv
  awk 'BEGIN { print "id,level"; for (i = 0; i < 300; i++) if (i % 9) print i "," i % 7 }' > dense.csv
  head -n 3000 names.txt > first.txt
  tail -n +3001 names.txt > rest.txt
  mkdir -p folder/maps
  cp tools.csv ru.po folder
  cp names.txt items.xlsx folder/maps
  touch folder/empty
  printf 'a/tools\ttools.csv\nb\tfolder/maps\n' > manifest.txt
}

compile_every_index() {
  local name spec
  # The help lists them all, so a new index fails this test until it is pinned.
  for name in $(bijou compile --help | tr -d '\r' |
    sed -n '/^  --index /,/^  --f/s/^ \{26\}\([a-z][a-z0-9-]*\) .*/\1/p'); do
    asset "index-$name" names.txt --index "$name"
  done
  for spec in pthash:encoding={dictionary,elias-fano} pthash:minimal=false recsplit:rotations=false \
    phast:lambda=3.5 shockhash:leaf=12 consensus:bucket=32; do
    asset "index-${spec//[:=]/-}" names.txt --index "$spec"
  done
  asset index-numbers numbers.txt --key-type u32
  asset index-numbers-fastest numbers.txt --key-type u32 --index fastest
  asset index-numbers-ordered numbers.txt --key-type i64 --index lemonhash
  asset index-fingerprints names.txt --fingerprint-bits 11 --ignore-case --key-hash xxh32
  asset index-spilled numbers.txt --key-type u64 --max-memory 24M --temp-dir .
  asset index-of-table tools.csv --kind index
  asset index-empty folder/empty
}

compile_every_table() {
  local encoding
  asset table-csv tools.csv --schema rows.fbs --row-type Tool --ignore-case
  asset table-structs points.csv --schema rows.fbs --row-type Point --strip-schema --strip-checksum
  asset table-nested quests.csv --schema quest.fbs --row-type Quest --overlay quests_patch.csv \
    --reference tools=out/table-csv.bijou
  asset table-inferred quests.csv
  asset table-composite-key names.csv --key species,language --secondary species --unique name
  asset table-curves curves.csv
  asset table-tsv prices.tsv --key-type hex --decimal comma
  asset table-json monsters.json
  asset table-json-lines events.jsonl
  asset table-xlsx items.xlsx
  asset table-large large.csv --secondary level
  asset table-pairs large.csv --key level,id
  asset table-dense dense.csv
  asset table-ordered large.csv --key name --index lemonhash
  for encoding in big5 euc-kr gbk shift_jis windows-1251 windows-1252; do
    asset "table-$encoding" "$encoding.csv" --encoding "$encoding"
  done
}

# These need format 2.
compile_compact_tables() {
  bijou compile relics.json --schema relic.fbs --row-type Relic --layout compact -o out/compact-nested.bijou
  bijou compile large.csv --layout compact -o out/compact-large.bijou
  bijou compile names.csv --key species,language --layout compact -o out/compact-tuples.bijou
  bijou compile large.csv --drop-keys --fingerprint-bits 5 -o out/compact-keyless.bijou
  bijou compile large.csv --ignore-column name --ignore-column share --drop-keys -o out/compact-retrieval.bijou
}

compile_strings_and_packs() {
  asset strings-po ru.po pt.po pt_BR.po --missing out/missing.jsonl
  asset strings-godot godot.csv --unescape --fingerprint-bits 8
  asset strings-utf16 string_table.csv
  asset strings-two-columns messages.csv --kind strings
  asset pack folder
  asset pack-compressed folder --compress --block-size 256 --bins 4 --ignore-case
  asset pack-manifest manifest.txt --manifest
}

compile_in_shards() {
  asset shards-index names.txt --shards 3 --fingerprint-bits 5
  asset shards-table large.csv --shards 2 --index small
  bijou partition first.txt --shards 2 -o out/first
  bijou partition rest.txt --shards 2 -o out/rest
  bijou shard out/{first,rest}.0 -o out/names.0 --fingerprint-bits 7
  bijou shard out/{first,rest}.1 -o out/names.1 --fingerprint-bits 7
  bijou merge out/names.{0,1} -o out/merged-index.bijou
  bijou partition large.csv --shards 1 -o out/rows
  bijou shard out/rows.0 -o out/rows.shard
  bijou merge out/rows.shard --source large.csv -o out/merged-table.bijou
}

generate_every_output() {
  asset code-awkward awkward.csv --header out/awkward.h --write-schema out/awkward.fbs --keys-header out/awkward_keys.h
  asset code-quests quests.csv --schema quest.fbs --row-type Quest --reference tools=out/table-csv.bijou \
    --namespace game::data --header out/quests.h --c-header out/quests_c.h --data out/quests.S \
    --keys-header out/quests_keys.h --depfile out/quests.d
  asset code-strings ru.po pt.po --name texts --header out/texts.h --c-header out/texts_c.h --data out/texts.c \
    --section .assets --align 64
  bijou compile ru.po pt.po --name small --compress --drop-keys --fingerprint-bits 7 --dispatch \
    -o out/code-small-strings.bijou --header out/small.h --c-header out/small_c.h --data out/small.c
  asset code-index first.txt --index small --header out/first.h --data out/first.cc
  asset code-pack folder --compress --header out/folder.h --data out/folder.S --depfile out/folder.d
}

work=$(mktemp -d "${TEST_TMPDIR:-/tmp}/pinned-XXXXXX")
trap 'rm -r "$work"' EXIT
cd "$work"
cp "$root"/tests/data/*.{csv,fbs,json,po} "$root"/tests/pinned/corpus/* .
mkdir out
write_large_sources
compile_every_index
compile_every_table
compile_compact_tables
compile_strings_and_packs
compile_in_shards
generate_every_output
(cd out && sha256sum -- *) > hashes.txt

if [[ ${1:-} == --update ]]; then
  cp hashes.txt "$BUILD_WORKSPACE_DIRECTORY/tests/pinned/hashes.txt"
else
  diff "$root/tests/pinned/hashes.txt" hashes.txt
  echo "$(wc -l < hashes.txt) files have their pinned hashes"
fi
