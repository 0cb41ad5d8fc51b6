#!/usr/bin/env bash
# Generated headers, as a C++ compiler sees them.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh

cxx() { c++ -std=c++17 -Wall -Werror -I. -I"$runfiles/runtime" "$@"; }

# Builds `old`, which opens its input with the row type of t.h, and prints $1.
build_old_program() {
  cat > old.cc <<'END'
#include <cstdio>
#include "t.h"
int main() {
  alignas(8) static char bytes[9000];
  const auto table = bijou::Table<TRow>::Open({bytes, fread(bytes, 1, sizeof bytes, stdin)});
  if (!table.ok()) return puts(table.message()), 1;
  printf("%d\n", NUMBER);
}
END
  cxx -DNUMBER="$1" old.cc -o old
}

test_a_misspelt_key_fails_the_build() {
  printf '%s\n' iron_sword 'a b' a-b '*/ "??/' 名 > k.txt
  printf '%s\n' -9223372036854775808 5 > n.txt
  bijou compile k.txt -o items.bijou --keys-header items_keys.h
  bijou compile n.txt -o ids.bijou --keys-header ids_keys.h --key-type i64
  cat > use.cc <<'END'
#include "ids_keys.h"
#include "items_keys.h"
static_assert(items_keys::NAME.text() == "iron_sword");
static_assert(ids_keys::kMinus9223372036854775808 == INT64_MIN && ids_keys::k5 == 5);
END
  expect 0 cxx -fsyntax-only -DNAME=kIronSword use.cc
  expect 1 cxx -fsyntax-only -DNAME=kIronSwrod use.cc
  has err kIronSwrod
}

test_a_header_for_another_runtime_fails_the_build() {
  echo a > k.txt
  bijou compile k.txt -o k.bijou --header k.h
  sed 's/kViewLayout == /&1000 + /' k.h > other.cc
  expect 1 cxx -fsyntax-only other.cc
  has err 'the bijou that came with the runtime'
}

test_an_old_program_opens_a_grown_table_and_refuses_a_changed_one() {
  printf 'k,at,class\na,"(x=1,Row=2)",(1)\n' > t.csv
  bijou compile t.csv -o t.bijou --header t.h --write-schema t.fbs
  flatc --no-warnings --cpp t.fbs
  build_old_program 'table->Find("b")->at()->x()'
  printf 'k,at,class,more\na,"(x=1,Row=2,y=3)",(1),x\nb,"(x=7,Row=2,y=3)",,y\n' > t.csv
  bijou compile t.csv -o t.bijou
  expect 0 ./old < t.bijou
  is out 7
  for change in s/x=7/x=7.5/ s/x=/z=/ 's/,(1),/,1,/'; do
    sed "$change" t.csv > changed.csv
    bijou compile changed.csv -o t.bijou
    expect 1 ./old < t.bijou
    has out 'do not fit the row type'
  done
}

test_columns_that_changed_places_are_refused() {
  local rows='[{"id": "a", "攻撃": 1, "防御": 2, "hp%": 3, "hp+": 4, "in": {"火": 5, "水": 6}}]' pair
  echo "$rows" > t.json
  bijou compile t.json -o t.bijou --header t.h --write-schema t.fbs --allow field-name
  flatc --no-warnings --cpp t.fbs
  build_old_program 'table->Find("a")->__()'
  for pair in '攻撃 防御' 'hp% hp+' '火 水'; do
    sed "s/${pair% *}/@/; s/${pair#* }/${pair% *}/; s/@/${pair#* }/" t.json > swapped.json
    bijou compile swapped.json -o t.bijou --allow field-name
    expect 1 ./old < t.bijou
    has out 'do not fit the row type'
  done
  # A schema finds the columns by their headings.
  echo '[{"id": "a", "防御": 2, "攻撃": 7}]' > swapped.json
  bijou compile swapped.json -o t.bijou --schema t.fbs --allow missing-column
  expect 0 ./old < t.bijou
  is out 7
}

test_the_macros_of_a_program_do_not_break_the_header() {
  printf 'id,near,min,ERROR,atomic_commit\na,1,2,3,4\n' > t.csv
  bijou compile t.csv -o t.bijou --header t.h --write-schema t.fbs
  flatc --no-warnings --cpp t.fbs
  cat > use.cc <<'END'
#include "bijou/table.h"
// These are in windows.h.
#define near
#define min(a, b) ((a) < (b) ? (a) : (b))
#define ERROR 0
#include "t.h"
static_assert(min(ERROR, 1) == 0);
int Least() { return (kT.Find("a")->min)(); }
END
  cxx -fsyntax-only use.cc
}

test_hostile_text_stays_text_in_every_output() {
  local texts=('say "hi"' '*/ oops /*' $'two\nlines' '??/' "ends in \\" '</script><x>' '#error' '%s{0}&amp;') text
  jq -n '$ARGS.positional as $all | [$all[] as $key | {id: $key} + ([$all[] | {(.): {(.): $key}}] | add)]' \
    --args "${texts[@]}" > t.json
  bijou compile t.json -o t.bijou --header t.h --c-header t_c.h --keys-header t_keys.h \
    --data 'a "b" ??.S' --write-schema t.fbs --namespace g
  bijou dump t.bijou > dumped
  for text in "${texts[@]}"; do
    # shellcheck disable=SC2016
    expect 0 jq --arg text "$text" 'select(.key == $text) | [.value | .. | strings] | unique == [$text]' dumped
    is out true
  done
  bijou compile t.json --schema t.fbs -o pinned.bijou
  cmp t.bijou pinned.bijou
  bijou inspect t.bijou --json | jq -e .keys > /dev/null

  flatc --no-warnings --cpp t.fbs
  {
    printf '#include "%s.h"\n' t t_c t_keys
    echo 'using namespace g; int main() {'
    sed -n 's/.*HashedKey \(k[^(]*\)(.*/if (kT.Find(t_keys::\1) == nullptr) return 1;/p' t_keys.h
    echo '}'
  } > use.cc
  expect 0 grep -c Find use.cc
  is out "${#texts[@]}"
  cc -x assembler-with-cpp -c - -o data.o < 'a "b" ??.S'
  cxx -trigraphs use.cc data.o -o use
  ./use
}

test_every_construction_links_as_a_constant() {
  seq -f 'k%.0f' 300 > k.txt
  local index names=()
  mapfile -t names < <(bijou compile k.txt -o t.bijou --index '?' 2>&1 | sed 's/.*can be //; s/, /\n/g')
  ((${#names[@]} > 5))
  for index in "${!names[@]}"; do
    bijou compile k.txt -o t.bijou --index "${names[index]}" --header "i$index.h"
    echo "#include \"i$index.h\"" >> all.cc
    expect 0 bijou query t.bijou k77
    echo "if (kI$index.Find(\"k77\") != $(cat out)u) return 1;" >> checks
  done
  echo "int main() { $(cat checks) }" >> all.cc
  cxx all.cc -o all
  ./all
}

run_tests
