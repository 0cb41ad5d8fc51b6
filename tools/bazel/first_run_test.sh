#!/usr/bin/env bash
# tools/bijou never runs a compiler that is older than its sources. Here Bazel
# is a stand-in, whose compiler prints the sources that it was built from.

# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh

make_checkout() {
  mkdir -p bin compiler runtime platforms/conditions tools/{bazel,deps}
  touch BUILD MODULE.bazel WORKSPACE .bazelrc
  cp "$runfiles/tools/bijou" tools
  cp "$runfiles"/tools/bazel/{build_support,own_bazel}.sh tools/bazel
  echo '#!/bin/sh' > tools/setup
  cat > bin/bazel <<'END'
#!/bin/sh
[ "$1" != --version ] || exit 0
echo "$@" >> builds
mkdir -p bazel-bin/compiler
printf '#!/bin/sh\necho %s\n' "$(cat compiler/* | xargs)" > bazel-bin/compiler/bijou
if [ -e during_build ]; then sh during_build && rm during_build; fi
END
  chmod +x tools/setup bin/bazel
  PATH=$PWD/bin:$PATH
  unset BIJOU_JOIN
  echo one > compiler/a.cc
  echo two > compiler/b.cc
}

prints() {
  expect 0 tools/bijou
  is out "$1"
}

test_it_builds_once_and_joins() {
  make_checkout
  prints 'one two'
  prints 'one two'
  expect 0 grep -c '' builds
  is out 1
  has builds --config=joined
}

test_joining_can_be_turned_off() {
  make_checkout
  BIJOU_JOIN=0 prints 'one two'
  expect 1 grep joined builds
}

test_it_sees_a_removed_file_and_one_with_its_old_size_and_date() {
  make_checkout
  touch -d 2020-01-01 compiler/*
  prints 'one two'
  echo uno > compiler/a.cc
  touch -d 2020-01-01 compiler/a.cc
  prints 'uno two'
  rm compiler/b.cc
  prints uno
  expect 0 find .cache -name bijou -printf '%f\n'
  is out bijou
}

test_it_builds_again_after_an_edit_during_the_build() {
  make_checkout
  echo 'echo three > compiler/b.cc' > during_build
  prints 'one three'
}

test_a_failed_build_runs_nothing() {
  make_checkout
  prints 'one two'
  echo three > compiler/b.cc
  echo 'exit 1' >> bin/bazel
  expect 1 tools/bijou
  is out
}

run_tests
