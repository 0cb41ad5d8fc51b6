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

# is FILE LINE...: the file has exactly these lines.
is() {
  local file=$1
  shift
  [[ $(cat "$file") == "$(printf '%s\n' "$@")" ]] ||
    fail "$file should be '$*', but is '$(cat "$file")'"
}

# has FILE TEXT...: the file contains each text.
has() {
  local file=$1 text
  shift
  for text in "$@"; do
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

# Sets `before` and `after` to the arguments on either side of --.
split_arguments() {
  before=()
  while [[ $1 != -- ]]; do
    before+=("$1")
    shift
  done
  after=("${@:2}")
}

# gives SOURCE [FLAG...] -- VALUE...: the source compiles, and these are the
# values that it dumps. Its warnings are left in `warnings`.
gives() {
  split_arguments "$@"
  expect 0 bijou compile "${before[@]}" -o t.bijou
  mv err warnings
  bijou dump t.bijou | sed 's/^{"key": .*, "value": \(.*\)}$/\1/' > values
  is values "${after[@]}"
}

# refused SOURCE [FLAG...] -- TEXT...: the source is bad data, and the errors
# have each text.
refused() {
  split_arguments "$@"
  expect 1 bijou compile "${before[@]}" -o refused.bijou
  has err "${after[@]}"
  [[ ! -e refused.bijou ]]
}
