# shellcheck shell=bash
# Builds the packages into `packages`, once for all of the tests that source this.
# The `archive` is unpacked in `prefix`, which has a space in its name.

# shellcheck source=tests/support/checkout_support.sh
source tests/support/checkout_support.sh

packages=$TEST_TMPDIR/packages
prefix="$TEST_TMPDIR/any where"
if [[ ! -d $packages ]]; then
  # Bazel takes TEST_TMPDIR for its output root, and would build everything again.
  env -u TEST_TMPDIR tools/package "$packages" > /dev/null || exit
fi
archive=$(echo "$packages"/*.tar.gz)
mkdir -p "$prefix"
tar -C "$prefix" --strip-components=1 -xf "$archive" || exit
PATH=$prefix/bin:$PATH

write_sources() {
  cp "$checkout"/assets/game/{items.csv,item.fbs} .
  printf 'key,en,de\nhello,Hello,Hallo\n' > messages.csv
  # shellcheck disable=SC2094  # A snippet is named for the file that it goes to.
  snippet cmake.md game.cc > game.cc
}
