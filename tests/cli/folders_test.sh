#!/usr/bin/env bash
# Packs and ordered tables from the command line.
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

test_the_bytes_depend_on_names_and_contents_alone() {
  make_folder in
  make_folder other
  touch -d 2001-01-01 other/sub/nothing
  bijou compile in -o p.bijou
  # The second run finds its own output in the folder.
  bijou compile other/ -o other/p.bijou --threads 1
  bijou compile other/ -o other/p.bijou --threads 1
  cmp p.bijou other/p.bijou
  printf 'sub\tin/sub\na b.txt\tin/a b.txt\n' > list
  bijou compile --manifest list -o /dev/stdout | cmp - p.bijou
}

test_a_pack_never_replaces_one_of_its_files() {
  make_folder in
  printf 'name\tin/a b.txt\n' > list
  expect 2 bijou compile in -o 'in/a b.txt'
  has err 'would overwrite in/a b.txt'
  expect 2 bijou compile --manifest list -o 'in/a b.txt'
  is 'in/a b.txt' hello
  expect 2 bijou compile in -o in/sub/deep/numbers --header p.h
  bijou compile in -o list
  expect 0 bijou verify list
}

test_an_overlay_replaces_and_diff_shows_it() {
  make_folder in
  mkdir patch
  echo changed | tee 'patch/a b.txt' > patch/new
  refused in patch -- 'patch/a b.txt: error: the name "a b.txt" is also that of in/a b.txt'
  bijou compile in -o old.bijou
  bijou compile in --overlay patch -o new.bijou --compress
  bijou diff old.bijou new.bijou | jq -r '.change + " " + .key' > changes
  is changes 'changed a b.txt' 'added new'
}

test_diff_ignores_case_if_both_packs_do() {
  mkdir old new
  echo same | tee old/Map > new/MAP
  echo 1 > old/Song
  echo 2 > new/SONG
  bijou compile old -o old.bijou --ignore-case
  bijou compile new -o new.bijou --ignore-case
  bijou diff old.bijou new.bijou | jq -r '.change + " " + .key' > changes
  is changes 'changed SONG'
  bijou compile new -o new.bijou
  bijou diff old.bijou new.bijou | jq -r '.change + " " + .key' > changes
  is changes 'added MAP' 'removed Map' 'added SONG' 'removed Song'
}

test_a_pointer_of_git_lfs_is_not_packed() {
  make_folder in
  printf 'version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12\n' > in/hero.png
  refused in -- 'in/hero.png: error' 'git lfs pull'
}

test_what_cannot_be_packed_is_named() {
  make_folder in
  ln -s .. in/sub/up
  ln -s self in/self
  ln -s nowhere in/dangling
  mkfifo in/pipe
  refused in -- 'in/sub/up: error: this link leads back' 'in/self: error' 'in/dangling: error' 'in/pipe: error'
  for flags in '--block-size 100' '--bins 0' '--index phast' '--key id'; do
    # shellcheck disable=SC2086
    expect 2 bijou compile in -o p.bijou $flags
  done
  [[ ! $(find . -name '.bijou*') ]]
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

test_an_ordered_table_dumps_ranges() {
  printf 'id,name\n7,b\n-3,ab\n100,ac\n' > t.csv
  bijou compile t.csv -o t.bijou --index lemonhash
  bijou dump t.bijou --from -5 --to 8 | jq .key > keys
  is keys -3 7
  bijou compile t.csv -o t.bijou --index lemonhash --key name
  bijou dump t.bijou --prefix a | jq -r .key > keys
  is keys ab ac
  bijou compile t.csv -o t.bijou --index lemonhash --kind index
  expect 0 bijou query t.bijou -- -3 7 100
  is out 0 1 2
  bijou compile t.csv -o t.bijou
  expect 2 bijou dump t.bijou --from 1
}

run_tests
