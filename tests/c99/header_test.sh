#!/usr/bin/env bash
# Generated C headers, as a C compiler sees them.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh

strict=(-Wall -Wextra -Wconversion -Wshadow -pedantic -Werror -I. -I"$runfiles/runtime")

compile() { bijou compile "$@" -o t.bijou --c-header t.h --data t.c; }

# run_with BODY [DEFINITIONS]: builds and runs a program, which must be clean as C and as C++.
run_with() {
  printf '%s\n' '#include <stdio.h>' '#include <string.h>' '#include "t.h"' "${2:-}" \
    "int main(void) { $1; return 0; }" > main.c
  clang -std=c99 "${strict[@]}" -fsyntax-only main.c
  c++ -std=c++17 "${strict[@]}" -fsyntax-only -x c++ main.c
  cc -std=c99 "${strict[@]}" -O2 main.c t.c -o main
  expect 0 ./main
}

test_every_key_gets_a_value_of_the_enum_and_stays_text() {
  printf '%s\n' help 'a b' a-b '*/ "??/' 名 2fast NULL if "\\" > keys.txt
  compile keys.txt --dispatch
  run_with 'T_KEYS(SHOW) printf("%d\n", t_find_key("hel", 3) == t_unknown_key && t_find_key("NULL", 4) == t_key_NULL)' \
    '#define SHOW(name, key) if (t_find_key(key, strlen(key)) == t_key_##name) puts(key);'
  [[ $(tail -n 1 out) == 1 ]] || fail "an unknown key was dispatched"
  head -n -1 out | LC_ALL=C sort | cmp - <(LC_ALL=C sort keys.txt)
}

test_ids_are_dispatched_too() {
  printf '%s\n' id,x -9223372036854775808,1 0,2 77,3 > t.csv
  local kind
  for kind in table index; do
    compile t.csv --dispatch --kind $kind
    run_with 'printf("%d %d %d\n", t_find_key(INT64_MIN) == t_key_minus9223372036854775808,
      t_find_key(77) == t_key_77, t_find_key(78) == t_unknown_key)'
    is out '1 1 1'
  done
}

test_a_switch_that_lacks_a_key_fails_the_build() {
  printf '%s\n' go stop > keys.txt
  compile keys.txt --dispatch
  run_with 'switch (t_find_key("go", 2)) { case t_key_go: puts("went"); break; case t_key_stop: case t_unknown_key: break; }'
  is out went
  echo turn >> keys.txt
  compile keys.txt --dispatch
  expect 1 cc -std=c99 "${strict[@]}" -fsyntax-only main.c
  has err t_key_turn
}

test_a_lookup_and_a_check_call_no_library() {
  printf '%s\n' name,price,tags 'axe,1.5,"(a,b)"' > t.csv
  local layout
  for layout in rows compact; do
    compile t.csv --layout $layout --dialect unreal
    echo '#include "t.h"
      uint32_t Slot(const char* key) { return t_slot(key, 3); }
      uint32_t Update(t_view* view, const void* data) { return t_check(view, data, 999) + t_view_slot(view, "axe", 3); }' > use.c
    cc -std=c99 "${strict[@]}" -Os -ffreestanding -fno-stack-protector -nostdlib -shared -fPIC -Wl,--no-undefined use.c t.c -o use.so
  done
}

test_an_update_with_other_keys_or_rows_is_refused() {
  echo 'struct Row { x: int; }' > row.fbs
  echo 'struct Row { x: float; }' > other.fbs
  printf '%s\n' id,x 5,1 > ids.csv
  printf '%s\n' id,x five,1 > words.csv
  printf '%s\n' id,b,x 5,5,1 > pairs.csv
  { echo id,x; seq -30 10 1000010 | sed 's/$/,7/'; } > many.csv
  compile ids.csv --schema row.fbs
  run_with 'static uint8_t bytes[1 << 21]; t_view view;
    const bijou_status status = t_check(&view, bytes, fread(bytes, 1, sizeof bytes, stdin));
    int64_t sum = 0;
    for (int64_t id = -100; id < 1100000; ++id) if (t_view_find(&view, id) != NULL) sum += Row_get_x(t_view_find(&view, id));
    printf("%d %d %d\n", status == BIJOU_WRONG_KEY_TYPE, status == BIJOU_WRONG_ROW_TYPE, (int)sum)' < /dev/null
  gives() {
    bijou compile "${@:2}" -o update.bijou
    expect 0 ./main < update.bijou
    is out "$1"
  }
  gives '1 0 0' words.csv --schema row.fbs
  gives '1 0 0' pairs.csv --schema row.fbs --key id,b
  gives '0 1 0' ids.csv --schema other.fbs
  gives '0 0 700035' many.csv --schema row.fbs
  expect 0 bijou inspect update.bijou
  has out phast
}

test_an_index_without_c_is_named_where_it_is_used() {
  seq 100 > keys.txt
  compile keys.txt --index recsplit
  run_with 'puts(t_size > 100 ? "compiles" : "")'
  is out compiles
  echo '#include "t.h"
    size_t Find(void) { return t_find("1", 1); }' > use.c
  expect 1 cc -std=c99 "${strict[@]}" -fsyntax-only use.c
  has err does_not_cover_recsplit_so_use_the_default_index_or_the_C_API
  expect 2 compile keys.txt --index recsplit --dispatch
  has err 'does not cover the index recsplit' 'leave out --index'
}

test_dispatch_has_limits() {
  seq 32767 > keys.txt
  expect 0 compile keys.txt --dispatch
  echo one-more >> keys.txt
  expect 2 compile keys.txt --dispatch
  has err 'at most 32,767 keys' t_slot
  expect 2 bijou compile keys.txt -o t.bijou --dispatch
  has err '--dispatch needs --c-header'
  printf '%s\n' id,x 5,1 > t.csv
  expect 2 compile t.csv --drop-keys --dispatch
  has err '--layout compact'
}

run_tests
