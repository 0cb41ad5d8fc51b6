#!/usr/bin/env bash
# Before C++17, a header stops the compiler with one #error that says so.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh

# stops HEADER COMPILER [FLAG...]
stops() {
  printf '#include "%s"\nbijou::Status status;\n' "$1" > main.cc
  expect 1 "${@:2}" -fsyntax-only -I"$runfiles/runtime" main.cc
  grep -E '(error|warning):' err > diagnostics
  # The second is the missing file that ends the compilation.
  if [[ $(wc -l < diagnostics) != 2 ]] || ! head -n 1 diagnostics | grep -q 'Bijou needs C++17 or later' ||
    ! tail -n 1 diagnostics | grep -q 'fatal error: .*stopping here'; then
    fail "$*: $(cat err)"
  fi
}

# C++98 is the hardest, since even the standard headers refuse it.
test_every_public_header() {
  local header
  for header in "$runfiles"/runtime/bijou/{,indexes/}*.h; do
    case ${header##*/} in c_api.h | version.h | bijou_generated.h) continue ;; esac
    stops "$header" g++ -std=c++98
  done
}

test_every_generated_header() {
  printf 'key,en\nhello,Hello\n' > t.csv
  echo hello > t.txt
  bijou compile t.csv -o t.bijou --header table.h --keys-header keys.h
  bijou compile t.csv -o t.bijou --header strings.h --kind strings
  bijou compile t.txt -o t.bijou --header index.h --kind index
  bijou compile t.txt -o t.bijou --header pack.h --kind pack
  local header
  for header in table.h keys.h strings.h index.h pack.h; do
    stops "$header" g++ -std=c++14
    stops "$header" clang++ -std=c++14
  done
}

test_the_headers_for_c_work_in_any_standard() {
  printf '#include "bijou/%s.h"\n' c_api version > main.cc
  g++ -std=c++98 -fsyntax-only -I"$runfiles/runtime" main.cc
}

test_msvc_gives_its_standard_in_another_macro() {
  stops bijou/status.h g++ -std=c++98 -D_MSVC_LANG=201402L
  echo '#include "bijou/internal/compiler.h"' > main.cc
  g++ -std=c++98 -D_MSVC_LANG=201703L -E -I"$runfiles/runtime" main.cc > /dev/null
}

run_tests
