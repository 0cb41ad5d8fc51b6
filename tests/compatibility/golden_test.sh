#!/usr/bin/env bash
# The assets that release 1 wrote give its answers, and its flags still exist.
#
# Each line of NAME.answers is a key, a tab, and what `bijou query` says of it.
# NAME.dump is what `bijou dump` says, where there is one.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh
golden=$runfiles/tests/compatibility/v1

test_every_asset_gives_its_answers() {
  local asset count=0
  for asset in "$golden"/*.bijou; do
    expect 0 bijou verify "$asset"
    sed 's/\t[^\t]*$//' "${asset%.*}.answers" > keys
    bijou query "$asset" < keys > answers || true
    paste keys answers | diff "${asset%.*}.answers" - || fail "$asset answers otherwise"
    if [[ -e ${asset%.*}.dump ]]; then bijou dump "$asset" | diff "${asset%.*}.dump" -; fi
    count=$((count + 1))
  done
  ((count >= 30))
}

test_cultures_plurals_and_secondary_indexes_give_theirs() {
  local question answer words
  while IFS=$'\t' read -r question answer; do
    IFS='|' read -ra words <<< "$question"
    bijou query "$golden/${words[0]}.bijou" "${words[@]:1}" | paste -sd ' ' > out
    is out "$answer"
  done < "$golden/queries.txt"
}

test_every_flag_is_still_there() {
  local command flags flag
  while read -r command flags; do
    expect 0 bijou "$command" --help
    for flag in $flags; do grep -qE -- "^  (-.,)?$flag\b" out || fail "$command lost $flag"; done
  done < "$golden/flags.txt"
}

run_tests
