#!/usr/bin/env bash
# What tools/bijou, tools/test and tools/setup do on each system. A system here is
# a PATH of stand-ins and of the few real programs that every system has.
# BIJOU_TEST_BASH names another bash to run the scripts with, such as macOS's 3.2.

# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh

# stand_in NAME LINE...: a program on the system's PATH.
stand_in() {
  rm -f "bin/$1"
  printf '%s\n' '#!/bin/sh' "${@:2}" > "bin/$1"
  chmod +x "bin/$1"
}

# make_system KERNEL [LINE_OF_OS_RELEASE]
make_system() {
  mkdir -p bin compiler runtime platforms/conditions tools/{bazel,deps}
  touch BUILD MODULE.bazel WORKSPACE .bazelrc compiler/a.cc calls
  cp "$runfiles"/tools/{bijou,setup,test} tools
  cp "$runfiles"/tools/bazel/{build_support,own_bazel}.sh tools/bazel
  local program
  for program in cat chmod cksum cp dirname env find grep install mkdir mktemp mv readlink rm sed sort stat \
    tee touch tr xargs echo; do
    ln -s "$(type -P "$program")" bin
  done
  ln -s "${BIJOU_TEST_BASH:-$BASH}" bin/bash
  stand_in uname "echo $1"
  stand_in gcc 'cat > /dev/null'
  [[ -z ${2:-} ]] || echo "$2" > os-release
}

# The tools of a Mac refuse GNU's options.
make_mac() {
  make_system Darwin
  # shellcheck disable=SC2016
  {
    stand_in find 'case "$*" in *-printf*) exit 1 ;; esac' "exec $(type -P find) \"\$@\""
    stand_in install '[ $# = 2 ] || exit 1' "exec $(type -P install) \"\$@\""
    stand_in stat '[ "$1 $2 $3" = "-L -f %N %z %Fc" ] || exit 1' 'shift 3' \
      "exec $(type -P stat) -L -c '%n %s %.9Z' \"\$@\""
  }
}

# add_bazel NAME VERSION
add_bazel() {
  stand_in "$1" "[ \"\$1\" != --version ] || exec echo 'bazel $2'" "echo $1 \"\$@\" \"CC=\${CC:-}\" >> calls" \
    'mkdir -p bazel-bin/compiler bazel-bin/tests/portable' \
    "printf '#!/bin/sh\necho built\n' | tee bazel-bin/compiler/bijou > bazel-bin/tests/portable/write_samples" \
    'echo //some:test PASSED'
}

# Its apt-get installs a Bazel like Debian's, and all else that it is asked for.
add_dpkg() {
  touch installed
  add_bazel debians_bazel no_version
  stand_in dpkg-query 'cat installed'
  stand_in sudo 'exec "$@"'
  stand_in apt-get 'echo apt-get "$@" >> calls' 'printf "installed %s\n" "$@" >> installed' \
    'cp bin/debians_bazel bin/bazel'
}

# run STATUS COMMAND...
run() { expect "$1" env -i PATH="$PWD/bin" TMPDIR="$PWD" BIJOU_OS_RELEASE="$PWD/os-release" "${@:2}"; }

test_a_fresh_debian_12_installs_what_it_needs() {
  make_system Linux VERSION_CODENAME=bookworm
  add_dpkg
  add_bazel bazelisk 9.0.0
  run 0 tools/bijou
  is out built
  has calls 'apt-get -qq install' bazel-bootstrap --config=debian
  run 0 tools/test
  has calls libgtest-dev '-- //... '
  expect 1 grep -E 'bazelisk|own_bazel ' calls
}

test_debian_12_passes_over_a_newer_bazel() {
  make_system Linux VERSION_CODENAME=bookworm
  add_bazel bazel 9.0.0
  # shellcheck disable=SC2016
  run 0 bash -c 'source tools/bazel/build_support.sh; use_own_bazel || echo "$bazel_program"'
  is out /usr/bin/bazel
}

test_a_mac_uses_its_own_bazel_and_sees_an_edit() {
  make_mac
  add_bazel bazel 7.4.0
  ln -s ../tools/bijou bin/bijou
  run 0 bijou
  run 0 bijou
  is out built
  is calls 'bazel build --show_result=0 --symlink_prefix=bazel- --config=own_bazel --config=joined --ui_event_filters=-info --noshow_progress //compiler:bijou CC='
  echo edit > MODULE.bazel
  run 0 BIJOU_JOIN=0 bijou
  expect 0 grep -c own_bazel calls
  is out 2
}

test_a_mac_runs_the_tests_that_it_can_and_refuses_the_others() {
  make_mac
  add_bazel bazelisk 9.0.0
  run 0 tools/test --runs_per_test=2
  has out Skipping '1 passed, 0 failed'
  has calls 'bazelisk test --config=own_bazel' '--runs_per_test=2 -- //compiler/...'
  run 0 tools/test --help
  has out 'Off Debian 12'
  local flag
  for flag in --platforms --outside --asan; do
    run 1 tools/test "$flag"
    has err 'this is not Debian 12' libabsl-dev
  done
}

test_without_a_recent_bazel_they_say_what_to_install() {
  make_system Linux ID=fedora
  run 1 tools/bijou
  has err 'Bazel, 7.4 or later' Bazelisk
  add_bazel bazel 7.3.2
  run 1 tools/test
  has err 'Bazel, 7.4 or later'
  run 1 tools/setup build
  has err 'this is not Debian 12'
  is calls
}

test_they_find_clang_or_ask_for_a_compiler() {
  make_system Linux ID=arch
  add_bazel bazel '10.0.0- (@non-git)'
  stand_in gcc 'exit 1'
  run 1 tools/bijou
  has err 'needs a C++20 compiler, and gcc'
  rm bin/gcc
  stand_in clang 'cat > /dev/null'
  run 0 tools/bijou
  has calls CC=clang
}

test_ubuntu_gets_no_package_installed() {
  make_system Linux VERSION_CODENAME=jammy
  add_dpkg
  add_bazel bazel no_version
  run 1 tools/bijou
  has err Bazelisk
  is calls
  add_bazel bazelisk 8.1.0
  run 0 tools/bijou
  has calls 'bazelisk build'
}

test_a_relative_of_debian_may_have_all_of_the_packages() {
  make_system Linux DEBIAN_CODENAME=bookworm
  add_dpkg
  run 0 tools/setup build
  echo VERSION_CODENAME=trixie > os-release
  run 0 tools/bijou
  has calls --config=debian
  run 1 tools/test
  has err 'lacks these Debian packages: libgtest-dev'
}

test_windows_is_sent_to_its_package() {
  make_system MINGW64_NT-10.0
  add_bazel bazel 9.0.0
  run 1 tools/bijou
  has err 'Windows package'
}

run_tests
