#!/usr/bin/env bash
# The compiler builds against conda-forge's newest FlatBuffers and Abseil, and
# then writes the same bytes and reads the same assets as with Debian's. What
# the newest flatc generates from any headings compiles.
#
# To try other versions, set BIJOU_PACKAGES, as in "flatbuffers=23.5.26 libabseil".

# shellcheck source=tests/support/checkout_support.sh
source tests/support/checkout_support.sh

if ! command -v micromamba > /dev/null; then
  echo "SKIPPED: $0 needs micromamba, to install the newer libraries"
  exit 0
fi

prefix=$TEST_TMPDIR/conda
repositories=$TEST_TMPDIR/repositories
programs=$TEST_TMPDIR/bin

install_libraries() {
  local packages
  read -ra packages <<< "${BIJOU_PACKAGES:-flatbuffers libabseil}"
  micromamba create -q -y -p "$prefix" --override-channels -c conda-forge "${packages[@]}"
  micromamba list -p "$prefix" | grep -E 'flatbuffers|libabseil'
}

# start_repository NAME: one that holds the headers in include/NAME.
start_repository() {
  mkdir -p "$repositories/$1/include"
  touch "$repositories/$1/WORKSPACE"
  ln -sfn "$prefix/include/$1" "$repositories/$1/include/$1"
}

write_flatbuffers_repository() {
  start_repository flatbuffers
  ln -sf "$prefix/bin/flatc" "$repositories/flatbuffers/flatc_program"
  cat > "$repositories/flatbuffers/BUILD" << END
package(default_visibility = ["//visibility:public"])
cc_library(name = "runtime_cc", hdrs = glob(["include/**"]), includes = ["include"])
cc_library(name = "flatbuffers", linkopts = ["$prefix/lib/libflatbuffers.a"], deps = [":runtime_cc"])
filegroup(name = "flatc", srcs = ["flatc_program"])
END
}

# Each label that tools/deps lists stands for the whole of Abseil. conda-forge
# has only shared libraries of it, which need its own libstdc++.
write_abseil_repository() {
  local root=$repositories/absl folder name
  start_repository absl
  cat > "$root/BUILD" << END
cc_library(
    name = "abseil",
    hdrs = glob(["include/**"]),
    includes = ["include"],
    linkopts = ["-pthread", "-L$prefix/lib", "-Wl,-rpath,$prefix/lib", "-Wl,--as-needed"] +
               "$(echo "$prefix"/lib/libabsl_*.so)".split(" "),
    visibility = ["//visibility:public"],
)
END
  rm -rf "$root/absl"
  sed -n '/^ABSEIL_TARGETS/,/^\]/s/^ *"\(.*\):\(.*\)",$/\1 \2/p' tools/deps/repositories.bzl |
    while read -r folder name; do
      mkdir -p "$root/absl/$folder"
      echo "alias(name = '$name', actual = '//:abseil', visibility = ['//visibility:public'])" \
        >> "$root/absl/$folder/BUILD"
    done
}

# A fastbuild compiles sooner, and keeps Bijou's and the libraries' assertions.
build_compiler() {
  own_bazel build //compiler:bijou --config=joined --compilation_mode=fastbuild --keep_going \
    --symlink_prefix="$TEST_TMPDIR/built-" --experimental_no_product_name_out_symlink \
    --override_repository="com_github_google_flatbuffers=$repositories/flatbuffers" \
    --override_repository="com_google_absl=$repositories/absl"
  mkdir -p "$programs"
  cp -f "$TEST_TMPDIR/built-bin/compiler/bijou" "$programs"
}

# Debian's libraries are installed too, and would pass every test.
check_that_the_new_libraries_were_used() {
  local major
  major=$("$prefix/bin/flatc" --version | sed 's/[^0-9]*\([0-9]*\).*/\1/')
  # Generated code asserts that the headers have the version of its flatc.
  has "$TEST_TMPDIR/built-bin/runtime/bijou/bijou_generated.h" "FLATBUFFERS_VERSION_MAJOR == $major "
  ldd "$programs/bijou" > "$TEST_TMPDIR/linked"
  has "$TEST_TMPDIR/linked" "$prefix/lib/libabsl_status"
}

set -euo pipefail
install_libraries
write_flatbuffers_repository
write_abseil_repository
build_compiler
check_that_the_new_libraries_were_used
for script in tests/pinned/*_test.sh tests/compatibility/golden_test.sh tests/cli/headings_test.sh; do
  echo "== $script"
  scratch=$(mktemp -d "$TEST_TMPDIR/run-XXXXXX")
  FLATBUFFERS_PREFIX=$prefix BIJOU=$programs/bijou PATH=$programs:$PATH TEST_TMPDIR=$scratch bash "$script"
done
