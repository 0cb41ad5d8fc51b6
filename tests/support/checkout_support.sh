# shellcheck shell=bash
# For the tests that use the checkout from outside. They start in its root,
# and tools/test gives most of them a fresh compiler in BIJOU_COMPILER.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh
checkout=$PWD

# snippet PAGE NAME: the code block of docs/PAGE whose fence ends in NAME.
snippet() {
  awk -v name="$2" '/^```/ { inside = $2 == name; found += inside; next } inside; END { exit !found }' \
    "$checkout/docs/$1" || fail "docs/$1 has no snippet $2"
}

# copy_checkout FOLDER: the files that Git would have, committed or not.
copy_checkout() {
  mkdir -p "$1"
  git -C "$checkout" ls-files -z --cached --others --exclude-standard |
    tar -C "$checkout" --null --ignore-failed-read -T - -c | tar -C "$1" -x
}

# A Bazel that shares nothing with any other, and leaves no server behind.
own_bazel() {
  bazel --batch --nohome_rc --output_user_root="$TEST_TMPDIR/bazel" "$@" --nosandbox_debug --noshow_progress
}
