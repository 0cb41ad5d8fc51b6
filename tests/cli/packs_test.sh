#!/usr/bin/env bash
# Packs from the command line.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh

make_folder() {
  mkdir -p "$1/sub/deep" "$1/empty"
  echo hello > "$1/a b.txt"
  : > "$1/sub/nothing"
  seq 100000 > "$1/sub/deep/numbers"
}

test_a_folder_gives_back_its_files() {
  make_folder in
  ln -s sub/deep in/link
  bijou compile in -o p.bijou --compress
  bijou dump p.bijou | jq -r .key > names
  is names 'a b.txt' link/numbers sub/deep/numbers sub/nothing
  bijou extract p.bijou link/numbers | cmp - in/sub/deep/numbers
  expect 1 bijou extract p.bijou sub
  has err 'no object "sub"'
  expect 1 bijou query p.bijou 'a b.txt' nope
  has out '{"size": 6, "stored_size": 6, ' null
  expect 0 jq -r '.kind, .keys, .index, .bytes' <(bijou inspect <(cat p.bijou) --json)
  is out pack 4 pachash "$(wc -c < p.bijou)"
  expect 0 bijou verify p.bijou
}

test_a_pack_may_go_into_a_pipe() {
  make_folder in
  bijou compile in -o p.bijou
  printf 'sub\tin/sub\na b.txt\tin/a b.txt\n' > list
  bijou compile --manifest list -o /dev/stdout | cmp - p.bijou
}

test_an_overlay_replaces_and_diff_shows_it() {
  make_folder in
  mkdir patch
  echo changed | tee 'patch/a b.txt' > patch/new
  bijou compile in -o old.bijou
  bijou compile in --overlay patch -o new.bijou --compress
  bijou diff old.bijou new.bijou | jq -r '.change + " " + .key' > changes
  is changes 'changed a b.txt' 'added new'
}

test_damage_gives_an_error_and_no_output() {
  make_folder in
  bijou compile in -o p.bijou
  head -c -1 p.bijou > cut.bijou
  expect 1 bijou dump cut.bijou
  has err truncated
  printf X | dd of=p.bijou bs=1 seek=300000 conv=notrunc status=none
  expect 1 bijou extract p.bijou sub/deep/numbers
  has err checksum sub/deep/numbers
  is out
  expect 1 bijou verify p.bijou
}

run_tests
