#!/usr/bin/env bash
# Prints what generated C costs on a Cortex-M0, beside a sorted array and gperf,
# and holds it to its limits:
#
#   bazel test --config=emulated //tests/footprint/plain_c:report --test_output=all
#
# Each contender is a function `Lookup`, which gives the 16-bit value of a word or
# an id, or 0. It is linked alone to be weighed, and then run under QEMU.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh
declare -A code flash
board=$runfiles/platforms/bare_metal
signature='
#include <stddef.h>
#include <stdint.h>
uint32_t Lookup(const char* word, size_t size, uint32_t id)'

cross() {
  arm-none-eabi-gcc -mcpu=cortex-m0 -mthumb -Os -ffunction-sections -fdata-sections -nostdlib \
    -Wl,--gc-sections -I. -I"$runfiles" -I"$runfiles/runtime" "$@"
}

# use_keys SET COUNT: writes keys.csv, and the program that asks for each of them
# and for a key that is not among them.
use_keys() {
  "$runfiles/tools/benchmark/write_keys" "$runfiles/$WORD_LIST" "$1" "$2" csv | cut -d, -f1,2 > keys.csv
  (($(wc -l < keys.csv) == $2 + 1)) || fail "there are not $2 keys of the set $1"
  local query='{"%s", %d, 0, %s},\n' sort=(env LC_ALL=C sort '-t,' '-k1,1')
  key_flags=(--key-type string) arguments='word, size'
  if [[ $1 == ids ]]; then
    query='{"", 0, %su, %.0s%s},\n' sort+=(-n) key_flags=(--key-type u32) arguments=id
  fi
  tail -n +2 keys.csv | "${sort[@]}" > sorted
  cat > ask.c << END
$signature;
static const struct { const char* word; size_t size; uint32_t id, value; } queries[] = {
$(awk -F, -v query="$query" '{ printf query, $1, length($1), $2 }' sorted)
  {"not-a-key", 9, 77, 0}};
int BoardMain(void) {
  for (size_t i = 0; i < sizeof queries / sizeof *queries; ++i) {
    if (Lookup(queries[i].word, queries[i].size, queries[i].id) != queries[i].value) return 1;
  }
  return 0;
}
END
  [[ -f board.o ]] || cross -fno-exceptions -c "$board/board.cc" -o board.o
}

section_bytes() {
  arm-none-eabi-size -A alone | awk -v pattern="$1" '$1 ~ pattern { sum += $2 } END { print sum + 0 }'
}

# weigh NAME SOURCE...: Bijou's contenders get no C library.
weigh() {
  local name=$1 scripts=(-T "$board/cortex-m0.ld" -T "$board/sections.ld")
  shift
  cross "${scripts[@]}" -Wl,--entry=Lookup "$@" -lgcc -o alone
  cross "${scripts[@]}" ask.c board.o "$board/cortex_m.S" "$@" -lc -lgcc -o asked
  "$runfiles/platforms/emulate" cortex-m0 asked || fail "$name gave a wrong answer"
  code[$name]=$(section_bytes '^[.](text|rodata)')
  flash[$name]=$(section_bytes '^[.](text|rodata|assets)')
  (($(section_bytes '^[.](data|bss)') == 0)) || fail "$name needs static RAM"
  printf '%-52s %6s %6s\n' "$name" "${code[$name]}" "${flash[$name]}"
}

compile() {
  bijou compile keys.csv -o t.bijou --c-header t.h --data t.c --section .assets --strip-schema \
    "${key_flags[@]}" "$@"
}

# weigh_table NAME BODY FLAG...: BODY sets `row`.
weigh_table() {
  local name=$1 body=$2 type=footprint_Value declaration='const footprint_Value*' found=row
  shift 2
  if [[ $* =~ compact|drop-keys ]]; then
    type=footprint_CompactValue declaration=$type found="${type}_exists(row)"
  fi
  compile --schema "$runfiles/tests/footprint/value.fbs" "$@"
  echo "#include \"t.h\"
    $signature { $declaration row; $body; return $found ? ${type}_get_damage(row) : 0; }" > lookup.c
  weigh "$name" lookup.c t.c
}

weigh_linked() { weigh_table "$1" "row = t_find($arguments)" "${@:2}"; }

weigh_update() {
  weigh_table "$1" "
    t_view view;
    typedef char view_is_small[sizeof view <= 48 ? 1 : -1];
    /* The compiler must not know the size. */
    if (t_check(&view, t_data, t_size + size) != BIJOU_OK) return 1;
    row = t_view_find(&view, $arguments)" "${@:2}"
}

weigh_sorted_array() {
  local type='const char*' order='strcmp(word, sorted[middle].key)' format='{"%s", %s},\n'
  if [[ $arguments == id ]]; then
    type=uint32_t order='id < sorted[middle].key ? -1 : id > sorted[middle].key' format='{%su, %s},\n'
  fi
  cat > lookup.c << END
#include <stdint.h>
#include <string.h>
static const struct { $type key; uint16_t value; } sorted[] = {
$(awk -F, -v format="$format" '{ printf format, $1, $2 }' sorted)
};
$signature {
  for (size_t low = 0, high = sizeof sorted / sizeof *sorted; low < high;) {
    const size_t middle = (low + high) / 2;
    const int order = $order;
    if (order == 0) return sorted[middle].value;
    if (order < 0) high = middle; else low = middle + 1;
  }
  return 0;
}
END
  weigh "$1" lookup.c -lc
}

# With its strings pooled, and the best of 20 tries.
weigh_gperf() {
  {
    echo '#include <stdint.h>'
    echo '#include <string.h>'
    echo 'struct Keyword { int16_t name; uint16_t value; };'
    printf '%s\n' 'struct Keyword;' %% | cat - sorted |
      gperf --struct-type --omit-struct-type --readonly-tables --pic --enum -m 20
    echo "$signature { const struct Keyword* found = in_word_set(word, size); return found ? found->value : 0; }"
  } > lookup.c
  weigh "$1" -w lookup.c -lc
}

at_most() { (($2 > 0 && $2 <= $3)) || fail "$1 takes $2 bytes, which is over $3"; }

test_the_footprint() {
  echo "Bytes on a Cortex-M0. The peers' code includes their tables."
  printf '%-52s %6s %6s\n' '' code flash

  use_keys ids 150
  weigh_sorted_array '150 ids, sorted array'
  weigh_linked '150 ids'
  weigh_linked '150 ids, compact' --layout compact
  weigh_linked '150 ids, no keys, 16-bit fingerprints' --drop-keys --fingerprint-bits 16
  weigh_update '150 ids, field update'
  weigh_update '150 ids, field update, compact' --layout compact
  at_most 'a lookup of ids' "${code[150 ids]}" 300
  at_most 'a table of 150 ids' "${flash[150 ids]}" $((${flash[150 ids, sorted array]} * 11 / 10))
  at_most 'a field update' "${code[150 ids, field update]}" 3072

  local set count
  for set in java:50 sql:500; do
    count=${set#*:}
    use_keys "${set%:*}" "$count"
    weigh_sorted_array "$count keywords, sorted array"
    weigh_gperf "$count keywords, gperf"
    weigh_linked "$count keywords"
    weigh_linked "$count keywords, xxh32" --key-hash xxh32
    weigh_linked "$count keywords, compact" --layout compact
    at_most 'a lookup with xxh32' "${code[$count keywords, xxh32]}" 600
  done
  weigh_update '500 keywords, field update'
  weigh_update '500 keywords, field update, xxh32' --key-hash xxh32
  at_most '50 keywords' "${flash[50 keywords, xxh32]}" $((${flash[50 keywords, gperf]} * 11 / 10))
  at_most '500 keywords' "${flash[500 keywords, xxh32]}" "${flash[500 keywords, gperf]}"
  at_most '500 keywords' "${flash[500 keywords, xxh32]}" "${flash[500 keywords, sorted array]}"

  echo '#include "bijou/c99/decode.h"
    void* Lookup(void) { return bijou_decode_text; }' > lookup.c
  cross -c lookup.c -o alone
  printf '%-52s %6s\n' 'the decoder of texts' "$(section_bytes '^[.]text[.]bijou')"
  at_most 'the decoder' "$(section_bytes '^[.]text[.]bijou')" 200
}

run_tests
