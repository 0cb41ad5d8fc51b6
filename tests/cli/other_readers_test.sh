#!/usr/bin/env bash
# Bijou's answers beside those of flatc, FlatBuffers for Python and gettext.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh
data=$runfiles/tests/data
items=$runfiles/assets/game/items.csv
item_schema=$runfiles/assets/game/item.fbs

# check_printed_schema SOURCE [FLAG...]: leaves the asset in t.bijou, and its
# schema in t.fbs.
check_printed_schema() {
  bijou compile "$@" -o t.bijou
  bijou inspect --schema t.bijou > t.fbs
  bijou compile "$1" --schema t.fbs -o pinned.bijou
  cmp t.bijou pinned.bijou
  flatc --no-warnings --json --strict-json --defaults-json t.fbs -- t.bijou
  jq -Sc '.rows[] | del(.. | nulls)' t.json | sort > by_flatc
  bijou dump t.bijou | jq -Sc '.value | del(.. | nulls)' | sort > by_bijou
  [[ -s by_bijou ]] || fail 'the dump is empty'
  diff by_flatc by_bijou
}

test_the_printed_schema_pins_the_type_and_serves_flatc() {
  printf 'id,x,y\n1,2,3\n4,5,6\n' > points.csv
  echo 'struct Point { x:byte; y:double; }' > point.fbs
  check_printed_schema "$items" --schema "$item_schema"
  check_printed_schema "$items"
  check_printed_schema points.csv --schema point.fbs
}

test_stock_readers_decode_the_rows() {
  check_printed_schema "$data/unreal.csv"
  flatc --no-warnings --python t.fbs
  expect 0 /usr/bin/python3 -c 'from RowAsset import RowAsset
asset = RowAsset.GetRootAs(open("t.bijou", "rb").read())
rows = map(asset.Rows, range(asset.RowsLength()))
print(sorted((r.RowName(), r.At().Y(), r.TagsLength(), r.Label().Key()) for r in rows))'
  is out "[(b'1', 2, 2, b'k'), (b'Two', 3, 0, b'k')]"
}

test_gettext_answers_equal_those_from_msgfmt() {
  mkdir -p ru/LC_MESSAGES
  msgfmt "$data/ru.po" -o ru/LC_MESSAGES/t.mo
  export LC_ALL=C.UTF-8 LANGUAGE=ru TEXTDOMAIN=t TEXTDOMAINDIR=$PWD
  msgconv -t KOI8-R "$data/ru.po" > other.po
  local coin=$'a context that is longer than one block\x04%d coin'
  for source in "$data/ru.po" other.po; do
    expect 0 bijou compile "$source" -o t.bijou
    for key in Open $'door\x04Open' $'Two\tlines' '%d day'; do
      bijou query t.bijou "$key" | jq -r . > answer
      is answer "$(gettext "$key")"
    done
    for n in 0 1 2 5 11 12 21 22 111 4294967297; do
      for key in '%d day' "$coin"; do
        bijou query t.bijou --count "$n" "$key" | jq -r . > answer
        is answer "$(ngettext "$key" x "$n")"
      done
    done
    expect 1 bijou query t.bijou Close Quit Old ''
    is out null null null null
    bijou dump t.bijou | wc -l > count
    # The first entry of a .mo file is its header.
    is count $(($(msgunfmt ru/LC_MESSAGES/t.mo | grep -c '^msgid ') - 1))
  done
  expect 0 bijou query t.bijou --context door Open
  is out '"Открыта"'
}

run_tests
