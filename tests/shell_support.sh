# shellcheck shell=bash
# A small harness for tests of whole programs. Source it, define functions named
# test_*, and call run_tests. Each runs in an empty folder of its own.

runfiles=$PWD
PATH=$runfiles/compiler:$PATH

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# expect STATUS COMMAND...: runs the command, and keeps its output in the files
# `out` and `err`.
expect() {
  local wanted=$1 status=0
  shift
  "$@" > out 2> err || status=$?
  [[ $status == "$wanted" ]] || fail "$* exited with $status, not $wanted: $(cat err)"
}

# is FILE [LINE...]: the file has exactly these lines. An empty file matches
# only if none is given, so `is FILE "$(command)"` cannot pass on two failures.
is() {
  local file=$1
  shift
  [[ -f $file ]] || fail "there is no file $file"
  (($# == 0)) || [[ $* ]] || fail "$file is compared with an empty text"
  [[ $(cat "$file") == "$(printf '%s\n' "$@")" ]] ||
    fail "$file should be '$*', but is '$(cat "$file")'"
}

# has FILE TEXT...: the file contains each text.
has() {
  local file=$1 text
  shift
  (($# != 0)) || fail "there is no text to look for in $file"
  for text in "$@"; do
    # To grep, each line is a pattern of its own, and an empty one always matches.
    [[ $text && $text != *$'\n'* ]] || fail "'$text' is not one line of text"
    grep -qF -- "$text" "$file" || fail "$file lacks '$text': $(cat "$file")"
  done
}

run_tests() {
  local name passed=0 failed=0
  for name in $(compgen -A function test_); do
    mkdir "$TEST_TMPDIR/$name"
    # Not as the condition of an `if`, where -e would have no effect.
    (
      set -euo pipefail
      shopt -s inherit_errexit
      cd "$TEST_TMPDIR/$name"
      "$name"
    )
    # shellcheck disable=SC2181
    if (($? == 0)); then
      passed=$((passed + 1))
    else
      echo "FAILED: $name"
      failed=$((failed + 1))
    fi
  done
  echo "$passed of $((passed + failed)) cases passed"
  ((failed == 0 && passed > 0))
}
