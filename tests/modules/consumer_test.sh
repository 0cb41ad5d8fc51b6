#!/usr/bin/env bash
# A module uses Bijou on Bazel 7.7, as docs/bazel.md says. It runs the compiler
# that is already built and only analyses its build, unless BIJOU_FROM_SOURCE is set.

# shellcheck source=tests/support/checkout_support.sh
source tests/support/checkout_support.sh
# shellcheck source=tests/modules/stand_ins.sh
source tests/modules/stand_ins.sh

prefix=${XDG_CACHE_HOME:-$HOME/.cache}/bijou/bazel-7.7
work=$TEST_TMPDIR/modules
game=$work/game
from_source=--@bijou//assets:compiler=@bijou//compiler:bijou

install_bazel() {
  [[ ! -e $prefix/installed ]] || return 0
  if ! command -v micromamba > /dev/null; then
    echo "SKIPPED: $0 needs micromamba, to install Bazel 7.7"
    exit 0
  fi
  rm -rf "$prefix"
  micromamba create -q -y -p "$prefix" --override-channels -c conda-forge bazel=7.7
  touch "$prefix/installed"
}

# All cases share one workspace and one server, since starting Bazel is most of the
# cost. This Bazel's helpers find their libraries only below its own prefix.
bazel7() (
  cd "$game" &&
    JAVA_HOME=$prefix/lib/jvm "$prefix/bin/bazel-real" --nosystem_rc --nohome_rc --max_idle_secs=120 \
      --host_jvm_args=-XX:TieredStopAtLevel=1 --output_user_root="$prefix/share/bazel" --output_base="$work/output" "$@"
)

write_game() {
  copy_checkout "$work/bijou"
  git -C "$work/bijou" init -q
  git -C "$work/bijou" add .
  git -C "$work/bijou" -c user.name=test -c user.email=test@localhost commit -qm snapshot

  mkdir -p "$game"/{game,fake}
  cp "$checkout"/assets/game/{items.csv,item.fbs} "$game/game"
  printf 'key,en,de\nhello,Hello,Hallo\n' > "$game/game/messages.csv"
  snippet bazel.md game/BUILD > "$game/game/BUILD"
  snippet bazel.md game/game.cc > "$game/game/game.cc"
  echo 'exports_files(["bijou.exe"])' > "$game/BUILD"
  cp "$BIJOU_COMPILER" "$game/bijou.exe"
  cp "$checkout/tests/modules/fake_toolchain.bzl" "$game/fake"
  put "$game/fake/BUILD" 'load(":fake_toolchain.bzl", "fake_toolchain")' \
    '[fake_toolchain(name) for name in ["clang-cl", "emscripten", "mingw-gcc", "msvc-cl"]]' \
    'platform(name = "windows", constraint_values = ["@platforms//os:windows", "@platforms//cpu:x86_64"])'
  {
    snippet bazel.md .bazelrc
    (cd "$work" && write_stand_ins "$checkout" "$prefix"/share/bazel/install/*/)
    echo 'common --noshow_progress'
    [[ ${BIJOU_FROM_SOURCE:-} ]] || echo 'build --@bijou//assets:compiler=//:bijou.exe'
  } > "$game/.bazelrc"
}

# write_module [SNIPPET...]: the manual's MODULE.bazel, with more of its snippets.
write_module() {
  local name
  for name in MODULE.bazel "$@"; do snippet bazel.md "$name"; done |
    sed "s|URL|file://$work/bijou|; s|COMMIT|$(git -C "$work/bijou" rev-parse HEAD)|" > "$game/MODULE.bazel"
  put "$game/MODULE.bazel" 'bazel_dep(name = "platforms")'
}

run_game() {
  expect 0 bazel7 run //game
  is out 'Hallo: 12'
}

# Leaves all actions of the game and of the compiler's own build in `out`.
list_actions() { expect 0 bazel7 aquery "$from_source" "$@" 'deps(//game)'; }

# lacks FILE PATTERN
lacks() {
  [[ -s $1 ]] || fail "$1 is empty"
  ! grep -E -- "$2" "$1" || fail "$1 should not have the lines above"
}

test_the_libraries_come_from_the_registry() {
  write_module
  run_game
  list_actions
  has out -DFROM_{ABSEIL_CPP,CLI11,FAST_FLOAT,FLATBUFFERS_ARCHIVE,LIBEXPAT,LZ4,NLOHMANN_JSON,OPENCL_SDK,XXHASH,ZLIB} \
    'archives~minizip/contrib/minizip/unzip.c' 'archives~simde/x86/avx2.h'
  lacks out 'system_libraries~[a-z_]*/(include|bin)/'
}

test_the_libraries_come_from_the_system_on_request() {
  write_module MODULE.bazel.system
  run_game
  list_actions
  has out system_libraries~com_github_google_flatbuffers/bin/flatc -l:libabsl_status.a
  lacks out '-DFROM_|archives~'
}

test_a_system_library_can_be_overridden() {
  write_module MODULE.bazel.system MODULE.bazel.override
  list_actions
  has out -DFROM_ABSEIL_CPP
  lacks out -DFROM_LZ4
}

test_the_module_can_bring_its_own_flatbuffers() {
  write_module MODULE.bazel.flatbuffers
  start_module flatbuffers platforms
  write_flatbuffers modules/flatbuffers FROM_OWN_FLATBUFFERS
  list_actions "--override_module=flatbuffers=$PWD/modules/flatbuffers"
  has out -DFROM_OWN_FLATBUFFERS -DFROM_LZ4
  lacks out 'FROM_FLATBUFFERS_ARCHIVE|archives~flatbuffers'
}

# Debian's headers are on the compiler's own path, so a build here cannot tell.
test_each_package_depends_on_the_parts_of_abseil_that_it_includes() {
  local folder parts
  write_module
  for folder in "$checkout"/compiler/*/; do
    mapfile -t parts < <(grep -rhoP --exclude='*_test.cc' '#include "\Kabsl/\w+' "$folder" | sed 's|.*|//&:|' | sort -u)
    expect 0 bazel7 query --noimplicit_deps "filter(abseil, deps(@bijou//compiler/$(basename "$folder")))"
    mv out "$(basename "$folder")"
    has "$(basename "$folder")" "${parts[@]}"
  done
}

test_no_action_runs_a_shell() {
  write_module
  list_actions --@bijou//tools/bazel:join_sources
  has out 'Mnemonic: '{BijouCompile,FlatcHeader,JoinSources}
  # Each command line starts with its program.
  sed -n 's/^  Command Line: (exec \([^ ]*\).*/\1/p' out | sort -u > programs
  has programs /bin/flatc
  lacks programs '(^|/|\.)(ba)?sh$'
}

# Bazel 9 has none of these, and Bazel 7 would not notice.
test_the_loaded_files_use_no_native_rule_of_a_language() {
  local label file name
  write_module
  expect 0 bazel7 query \
    'filter("^@+bijou~?//", buildfiles(deps(//game + @bijou//compiler:bijou + @bijou//runtime:c_api)))'
  has out compiler/driver:BUILD tools/bazel:join.bzl
  while read -r label; do
    file=$checkout/${label#*//}
    file=${file/://}
    lacks "$file" 'native\.(cc|sh)_'
    for name in cc_{binary,library,test} sh_{binary,library,test} CcInfo; do
      if grep -qE "\\b${name}[](]" "$file"; then
        grep -qE "^load\(.*\"$name\"" "$file" || fail "$file does not load $name"
      fi
    done
  done < out
}

test_microsofts_compilers_get_no_gnu_flag() {
  local compiler
  write_module
  for compiler in msvc-cl clang-cl; do
    expect 0 bazel7 aquery --platforms=//fake:windows "--extra_toolchains=//fake:$compiler" \
      --@bijou//tools/bazel:join_sources --noinclude_artifacts \
      'deps(//game + @bijou//compiler:bijou + @bijou//runtime:c_api + @bijou//tools/bazel/join)'
    # The fake toolchain's arguments, but for the one in the game's .bazelrc.
    awk '/Command Line: / { inside = /\/fake\// } /^(#|$)/ { inside = 0 } inside { print $1 }' out |
      grep -vF -- -std=c++17 > arguments
    has arguments /std:c++17 /std:c++20 /DXML_STATIC /DBIJOU_KERNELS_SYMBOL=kScalarKernels
    lacks arguments "^'?-|\""
  done
  has arguments /clang:-mavx2 /clang:-ffp-contract=off
}

test_the_assembler_links_the_bytes_only_where_it_can() {
  local pair
  write_module
  for pair in msvc-cl:cc clang-cl:cc emscripten:cc mingw-gcc:S; do
    expect 0 bazel7 aquery --platforms=//fake:windows "--extra_toolchains=//fake:${pair%:*}" \
      'mnemonic(CppCompile, //game:items)'
    has out "Compiling game/items_data.${pair#*:}"
  done
}

test_an_assets_file_needs_no_toolchain_for_its_platform() {
  write_module
  expect 0 bazel7 build --platforms=//fake:windows //game:items.bijou
  expect 1 bazel7 build --platforms=//fake:windows //game:items
}

set -e
install_bazel
write_game
set +e
trap 'bazel7 shutdown 2> /dev/null' EXIT
run_tests
