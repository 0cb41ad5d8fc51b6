#!/usr/bin/env bash
# MODULE.bazel has the version of the runtime's headers.

# shellcheck source=tests/support/checkout_support.sh
source tests/support/checkout_support.sh

test_the_module_has_the_version_of_the_headers() {
  sed -n '/^module(/,/^)/s/^ *version = "\(.*\)",$/\1/p' "$checkout/MODULE.bazel" > version
  is version "$(sed -n 's/^#define BIJOU_VERSION_\(MAJOR\|MINOR\|PATCH\) //p' \
    "$checkout/runtime/bijou/version.h" | paste -sd.)"
  [[ -s version ]]
}

run_tests
