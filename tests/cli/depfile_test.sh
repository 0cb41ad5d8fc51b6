#!/usr/bin/env bash
# Make and Ninja read the depfile of a pack whose files have odd names.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh

# One name for each ASCII sign that both tools can take, and for their ends.
plain_names=('a!b' 'a#b' "a\$b" '50%.png' 'a (1).png' 'a+b' 'a,b' 'a-b' 'a:b' 'a@b' 'a[1].png'
  'a_b' 'a{b}' 'a~b' 'a b' ' a' 'a#' 'a$' 'épée 剣' 'New (2)/a')
# Those that only Make can take.
odd_names=('a"b' 'a&b' "Bob's sword.png" 'a*b' 'b;a' 'a<b' 'c=a' 'a>b' 'd?a' 'e\a' 'a^b' 'a`b'
  'f|a' $'g\ta' $'h\na' $'i\ea' 'j&' 'k:' 'l ' "n\\")

prepare() {
  mkdir -p 'in/New (2)'
  local name
  for name in "$@"; do : > "in/$name"; done
  local command='bijou compile in -o p.bijou --depfile p.d 2> warnings && touch built'
  printf 'p.bijou:\n\t%s\n-include p.d\n' "$command" > Makefile
  printf '%s\n' 'rule b' "  command = $command" '  depfile = p.d' 'build p.bijou: b' > build.ninja
  settle
}

# Makes the inputs older than any output.
settle() { find in -exec touch -d 2001-01-01 {} +; }

builds() {
  rm -f built
  expect 0 "$1"
  [[ -e built ]] || fail "$1 did not build after $2"
}

rests() {
  rm -f built
  expect 0 "$1"
  [[ ! -e built ]] || fail "$1 built without a change"
}

# follows TOOL NAME...: it builds when each file changes, and when all are gone.
follows() {
  local tool=$1 name
  shift
  builds "$tool" nothing
  rests "$tool"
  for name in "$@"; do
    touch -d tomorrow "in/$name"
    builds "$tool" "a change of $name"
    touch -d 2001-01-01 "in/$name"
  done
  cp warnings first_warnings
  for name in "$@"; do rm "in/$name"; done
  settle
  builds "$tool" 'the deletion'
}

test_make_follows_every_name() {
  prepare "${plain_names[@]}" "${odd_names[@]}"
  follows make "${plain_names[@]}" "${odd_names[@]}"
}

test_ninja_follows_the_names_that_get_no_warning() {
  prepare "${plain_names[@]}"
  follows ninja "${plain_names[@]}"
  is first_warnings
}

test_ninja_survives_the_others_and_each_gets_a_warning() {
  prepare "${odd_names[@]}"
  builds ninja nothing
  builds ninja 'names that it cannot read'
  local name
  for name in "${odd_names[@]}"; do
    expect 0 bijou compile --kind pack "in/$name" -o q.bijou --depfile q.d
    has err Ninja '[depfile]'
  done
}

test_a_name_that_ends_in_a_bracket_is_for_ninja_alone() {
  prepare 'a (1).png' 'b(1)'
  builds make nothing
  has warnings 'Make builds the asset every time'
  builds make 'a name that it cannot read'
  follows ninja 'b(1)'
}

run_tests
