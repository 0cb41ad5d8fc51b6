#!/usr/bin/env bash
# The generated C and C++ compile, whatever the headings and members are called.
#
# FLATBUFFERS_PREFIX chooses another installation of FlatBuffers, as
# tests/libraries does. SEEDS chooses the random tables, as in "$(seq 100)".
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh

export LC_ALL=C
includes=(-I. -I"$runfiles/runtime")
if [[ -n ${FLATBUFFERS_PREFIX:-} ]]; then
  PATH=$FLATBUFFERS_PREFIX/bin:$PATH
  includes=(-I"$TEST_TMPDIR/generated" -isystem "$FLATBUFFERS_PREFIX/include" "${includes[@]}")
  flatc --cpp --scoped-enums -o "$TEST_TMPDIR/generated/bijou" runtime/bijou.fbs
fi

# The GNU dialect has more macros and keywords than the standard one.
cxx() { "${CXX:-c++}" -std=gnu++17 -Wall -Werror "${includes[@]}" "$@"; }

# These go into JSON strings as they are.
words=(
  a A x k K Bonus hp 1 2nd _ __ '' ' ' % + '\"' '\u005c' '\n' '*/' ---
  Имя Класс Я 攻撃 防御 名 최대 größe é قوة พลัง ΑΩ 🗡
  class default new import atomic_commit char8_t typeof restrict defined true null table include
  verifier B o end fbb fbb_ _fbb builder builder_ start_ Builder Table Verify Finish GetField strcmp
  StringType flatbuffers std bijou game int32_t uint32_t size_t data_ row i size value items
  Row RowAsset RowBuilder CreateRow CreateRowDirect Row_A Row_Value CreateRow_A
  INT_MAX BIG_ENDIAN EOF errno linux offsetof alloca FLATBUFFERS_FINAL_CLASS XXH32 near ERROR
  __LINE __FILE__ __attribute __asm __func __int128 _Bool _Pragma Pragma Complex _cplusplus NEW
)
prefixes=(_ __ add_ VT_ Row_ CreateRow_ get_ 最大 '#')
suffixes=(_ __ ' %' _2 _length Length _type _byte_vector ByteVector Builder Direct 値)

# Sets `roll` below $1. Bash's own RANDOM differs between its versions.
roll() {
  state=$(((state * 1103515245 + 12345) % 2147483648))
  roll=$((state / 65536 % $1))
}

# Sets `heading`. Many are made from an earlier one in the same object, since
# most clashes are between two fields.
choose_heading() {
  roll 2
  if ((roll == 0 && $# != 0)); then
    roll $#
    heading=${*:roll+1:1}
    roll 4
  else
    roll ${#words[@]}
    heading=${words[roll]}
    roll 16
  fi
  case $roll in
    0) roll ${#prefixes[@]} && heading=${prefixes[roll]}$heading ;;
    1 | 2) roll ${#suffixes[@]} && heading+=${suffixes[roll]} ;;
    3) [[ $heading == *\\* ]] || heading=VT_${heading^^} ;;
  esac
}

# print_object MEMBERS DEPTH [KEY]: the first member has the value KEY.
print_object() {
  local headings=() values=(1 '"s"' '"s"' 2.5 true '[1]' '["s"]' '[[1]]')
  local -A seen=()
  printf '{'
  while ((${#headings[@]} < $1)); do
    choose_heading "${headings[@]}"
    [[ -z ${seen[x$heading]:-} ]] || continue
    seen[x$heading]=1
    ((${#headings[@]} == 0)) || printf ', '
    headings+=("$heading")
    printf '"%s": ' "$heading"
    roll $((${#values[@]} + ($2 < 2 ? 1 : 0)))
    if (($# == 3 && ${#headings[@]} == 1)); then
      printf %s "$3"
    elif ((roll < ${#values[@]})); then
      printf %s "${values[roll]}"
    else
      roll 2
      if ((roll == 0)); then
        print_object 5 $(($2 + 1))
      else
        printf '[' && print_object 5 $(($2 + 1)) && printf ']'
      fi
    fi
  done
  printf '}'
}

# add_table NAME FLAG...: compiles NAME.json, and adds its headers to all.cc
# and all.c. flatc's comes first, so Bijou's cannot shield it from a macro.
add_table() {
  local name=$1
  expect 0 bijou compile "$name.json" -o "$name.bijou" --row-type "game.$name.Row" --header "$name.h" \
    --c-header "${name}_c.h" --keys-header "${name}_keys.h" --data "$name.S" --write-schema "$name.fbs" "${@:2}"
  expect 0 bijou compile "$name.json" -o pinned.bijou --schema "$name.fbs"
  cmp "$name.bijou" pinned.bijou
  flatc --no-warnings --cpp "$name.fbs"
  printf '#include "%s.h"\n' bijou/secondary_index "${name}_generated" "$name" "${name}_keys" >> all.cc
  echo "bool Opens_$name(bijou::Bytes b) { return bijou::Table<game::$name::Row>::Open(b).ok(); }" >> all.cc
  echo "#include \"${name}_c.h\"" >> all.c
  expect 0 bijou compile "$name.json" -o compact.bijou --row-type "game.$name.Row" --layout compact \
    --header "${name}_compact.h" "${@:2}"
  echo "#include \"${name}_compact.h\"" >> all.cc
}

compile_tables() {
  cxx -fsyntax-only all.cc
  cc -std=gnu99 -Wall -Werror -fsyntax-only "${includes[@]}" all.c
}

test_random_headings_compile() {
  local seed state roll heading flags
  for seed in ${SEEDS:-$(seq 8)}; do
    state=$((seed * 7919))
    flags=()
    ((seed % 4 != 0)) || flags=(--key-type u32)
    { printf '[' && print_object 40 0 "$( ((seed % 2)) && echo '"k"' || echo 1)" && echo ']'; } > "t$seed.json"
    add_table "t$seed" "${flags[@]}"
  done
  compile_tables
}

test_each_known_clash_compiles() {
  echo '[{"o": "k", "strcmp": 1, "verifier": "s", "B": [1], "fbb_": 1, "CreateRow": 1, "Имя": "s", "Класс": "s",
    "f": [1], "f_length": 1, "sByteVector": 1, "s": "s", "VT_S": 1, "In": {"B": {"o": 1}}, "Row_In": 1,
    "__LINE": "s", "atomic_cancel": 1, "atomic_cancel_": 1, "x": "s", "X%": "s",
    "place_": 1, "at": 1, "CompactRow": 1}]' > a.json
  add_table a --secondary Имя --secondary Класс --secondary x --secondary X%
  echo '[{"Pragma": 1, "uint32_t": 1}]' > b.json
  add_table b --key-type u32
  compile_tables
}

# macros_of HEADER...
macros_of() {
  printf '#include "%s"\n' "$@" | cxx -dM -E -x c++ - | sed 's/^#define \([A-Za-z0-9_]*\).*/\1/' | sort
}

# SIMDe brings in the C library's mathematics, which release 1.0 did not.
test_the_macros_of_mathematics_keep_their_names() {
  echo '[{"id": 1, "FP_ZERO": 1, "M_E": 1, "FE_INVALID": 1, "issubnormal": 1}]' > t.json
  add_table t
  has t.fbs ' FP_ZERO:' ' M_E:' ' FE_INVALID:' ' issubnormal:'
  cxx -fsyntax-only -x c++ t.h
}

test_every_macro_of_the_headers_compiles_as_a_heading() {
  macros_of bijou/secondary_index.h > all_macros
  macros_of cmath cfenv | comm -23 all_macros - > macros
  { echo '#define BIJOU_NO_SIMD' && echo '#include "bijou/secondary_index.h"'; } > scalar.h
  macros_of scalar.h | sort -u -o macros - macros
  has macros INT_MAX FLATBUFFERS_VERSION_MAJOR
  # Many small tables compile sooner than a wide one.
  jq -Rn '[inputs] as $all | [{id: 1} +
    ([range(0; $all | length; 50) | {"t\(.)": ($all[.:. + 50] | map({(.): 1}) | add)}] | add)]' macros > t.json
  add_table t
  compile_tables
}

run_tests
