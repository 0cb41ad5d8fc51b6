#!/usr/bin/env bash
# Other Bazel workspaces use Bijou, as docs/bazel.md says. They run the compiler
# that is already built, unless BIJOU_FROM_SOURCE is set.
# shellcheck disable=SC2094  # A snippet is named for the file that it goes to.

# shellcheck source=tests/support/checkout_support.sh
source tests/support/checkout_support.sh

origin=$TEST_TMPDIR/bijou
copy_checkout "$origin"
git -C "$origin" init -q
git -C "$origin" add .
git -C "$origin" -c user.name=test -c user.email=test@localhost commit -qm snapshot

write_game() {
  mkdir game
  cp "$checkout"/assets/game/{items.csv,item.fbs} game
  printf 'key,en,de\nhello,Hello,Hallo\n' > game/messages.csv
  snippet bazel.md game/BUILD > game/BUILD
  snippet bazel.md game/game.cc > game/game.cc
  snippet bazel.md .bazelrc > .bazelrc
  echo 'exports_files(["bijou"])' > BUILD
  cp "$BIJOU_COMPILER" bijou
  [[ ${BIJOU_FROM_SOURCE:-} ]] || echo 'build --@bijou//assets:compiler=//:bijou' >> .bazelrc
}

run_game() {
  expect 0 own_bazel run //game
  is out 'Hallo: 12'
}

test_through_git() {
  write_game
  snippet bazel.md WORKSPACE |
    sed "s|URL|file://$origin|; s|COMMIT|$(git -C "$origin" rev-parse HEAD)|" > WORKSPACE
  run_game
  mkdir wrong
  printf '%s\n' 'load("@bijou//assets:defs.bzl", "bijou_index")' \
    'bijou_index(name = "keys", srcs = ["k.txt"], strip_prefix = "a")' > wrong/BUILD
  expect 1 own_bazel build //wrong:keys
  has err 'strip_prefix is only for bijou_pack'
  # Left to itself, it builds the compiler for the machine that runs the action.
  expect 0 own_bazel aquery --@bijou//assets:compiler=@bijou//compiler:bijou \
    'mnemonic(BijouCompile, //game:items.compile)'
  grep -qE 'bazel-out/[^/]*-exec-[^/]*/bin/external/bijou/compiler/bijou' out || fail "$(cat out)"
}

test_sources_are_joined_on_request_even_for_the_rules_compiler() {
  write_game
  echo "local_repository(name = 'bijou', path = '$origin')" > WORKSPACE
  snippet bazel.md WORKSPACE | sed -n '/repositories.bzl/,$p' >> WORKSPACE
  local flags=(--@bijou//assets:compiler=@bijou//compiler:bijou --@bijou//tools/bazel:join_sources)
  expect 0 own_bazel aquery "${flags[@]}" 'mnemonic(CppCompile, deps(//game:items.compile))'
  grep -qE -- '-exec-[^/]*/bin/external/bijou/compiler/base/base.joined/' out || fail "nothing was joined"
  expect 0 own_bazel build "${flags[@]}" @bijou//compiler/base
}

test_through_an_archive_with_the_workspaces_own_libraries() {
  write_game
  (cd "$origin" && snippet bazel.md archive.sh | bash)
  mkdir -p own/flatbuffers own/absl/absl/{cleanup,container,functional,status,strings}
  touch own/{flatbuffers,absl}/WORKSPACE
  ln -s /usr/include/flatbuffers own/flatbuffers/flatbuffers
  printf '#!/bin/sh\necho "own flatc ran" >&2\nexec flatc "$@"\n' > own/flatbuffers/flatc.sh
  chmod +x own/flatbuffers/flatc.sh
  cat > own/flatbuffers/BUILD <<'END'
package(default_visibility = ["//visibility:public"])
cc_library(name = "runtime_cc", hdrs = glob(["flatbuffers/*.h"]), includes = ["."], defines = ["OWN_FLATBUFFERS"])
cc_library(name = "flatbuffers", linkopts = ["-l:libflatbuffers.a"], deps = [":runtime_cc"])
sh_binary(name = "flatc", srcs = ["flatc.sh"])
END
  local folder libraries
  libraries=$(pkg-config --libs-only-l absl_statusor absl_flat_hash_map | sed 's/-l[^ ]*/"&",/g')
  for folder in own/absl/absl/*; do
    cat > "$folder/BUILD" <<END
package(default_visibility = ["//visibility:public"])
[cc_library(name = name, defines = ["OWN_ABSEIL"], linkopts = [$libraries "-pthread"])
 for name in "cleanup flat_hash_map flat_hash_set function_ref status statusor str_format strings".split(" ")]
END
  done
  {
    echo 'local_repository(name = "com_github_google_flatbuffers", path = "own/flatbuffers")'
    echo 'local_repository(name = "com_google_absl", path = "own/absl")'
    snippet bazel.md WORKSPACE.archive | sed "s|URL|file://$origin/bijou.tar.gz|"
    snippet bazel.md WORKSPACE | sed -n '/repositories.bzl/,$p'
  } > WORKSPACE
  echo 'static_assert(OWN_FLATBUFFERS);' >> game/game.cc
  run_game
  has err 'own flatc ran'
  expect 0 own_bazel aquery 'mnemonic(CppCompile, @bijou//compiler)'
  has out -DOWN_ABSEIL -DOWN_FLATBUFFERS
}

# Bazel 4 cannot run MODULE.bazel, but it can at least name what WORKSPACE does.
test_the_module_uses_every_library() {
  sed -n '/^def declare_libraries/,/^def bijou_dev/s/.*(\(declare, \|system_abseil, name = \)"\([a-z_0-9]*\)".*/\2/p' \
    "$checkout/tools/deps/repositories.bzl" | sort > declared
  sed -n 's/^    "\(.*\)",$/\1/p' "$checkout/MODULE.bazel" | sort > used
  [[ -s used ]] && diff declared used
}

run_tests
