#!/usr/bin/env bash
# The packages, used as docs/cmake.md, firmware.md and unreal.md say.
# shellcheck disable=SC2094  # A snippet is named for the file that it goes to.

# shellcheck source=tests/support/checkout_support.sh
source tests/support/checkout_support.sh

packages=$TEST_TMPDIR/packages
# Bazel takes TEST_TMPDIR for its output root, and would build everything again.
env -u TEST_TMPDIR tools/package "$packages" > /dev/null || exit
prefix="$TEST_TMPDIR/any where"
mkdir "$prefix"
tar -C "$prefix" --strip-components=1 -xf "$packages"/*.tar.gz || exit
PATH=$prefix/bin:$PATH

write_sources() {
  cp "$checkout"/assets/game/{items.csv,item.fbs} .
  printf 'key,en,de\nhello,Hello,Hallo\n' > messages.csv
  snippet cmake.md game.cc > game.cc
}

test_both_packages_hold_the_same_and_need_only_the_c_libraries() {
  dpkg-deb --extract "$packages"/*.deb root
  diff -r root/usr "$prefix"
  expect 0 dpkg --dry-run --force-not-root --log=/dev/null --install "$packages"/*.deb
  readelf --dynamic root/usr/bin/bijou root/usr/libexec/bijou/flatc | grep NEEDED > needed
  expect 1 grep -vE 'lib(c|m|dl|pthread|gcc_s|stdc\+\+)\.so|ld-linux' needed
  has root/usr/share/doc/bijou/notices/libabsl.txt Apache
  expect 1 grep -rlF "$checkout/" root
}

test_cmake_builds_and_rebuilds_a_game() {
  write_sources
  snippet cmake.md CMakeLists.txt > CMakeLists.txt
  expect 0 cmake -G Ninja -B build -DCMAKE_PREFIX_PATH="$prefix"
  expect 0 cmake --build build
  expect 0 build/game
  is out 'Hallo: 12'
  expect 0 cmake --build build
  has out 'no work to do'
  sed -i s/Common,12/Common,13/ items.csv
  expect 0 cmake --build build
  expect 0 build/game
  is out 'Hallo: 13'
}

test_cmake_has_every_kind_and_the_c_api_and_takes_other_flatbuffers() {
  cp "$checkout"/tests/data/{tools.csv,quests.csv,words.txt,*.fbs} .
  mkdir sounds own
  echo bang > sounds/shot.wav
  cp -r /usr/include/flatbuffers own
  echo '#define OWN_FLATBUFFERS 1' >> own/flatbuffers/base.h
  cat > CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.21)
project(all C CXX ASM)
find_package(Bijou 1 REQUIRED)
bijou_add_table(tools SOURCES tools.csv OPTIONS --ignore-case KEY_CONSTANTS)
bijou_add_table(quests SOURCES quests.csv SCHEMA quest.fbs SCHEMA_INCLUDES grade.fbs
    REFERENCES tools OPTIONS --row-type Quest)
bijou_add_index(words SOURCES words.txt NAMESPACE my::game)
bijou_add_pack(sounds SOURCES sounds)
bijou_add_pack(inside SOURCES sounds LINKED)
add_executable(both main.cc words.c)
target_link_libraries(both tools quests words sounds inside Bijou::c_api)
END
  cat > words.c <<'END'
#include "words_c.h"
int CountWords(void) {
  bijou_index words;
  my_game_words_open(&words);
  return (int)bijou_index_size(&words);
}
END
  cat > main.cc <<'END'
#include "inside.h"
#include "quests.h"
#include "tools.h"
#include "tools_keys.h"
static_assert(OWN_FLATBUFFERS);
extern "C" int CountWords();
int main() {
  return !(CountWords() == 3 && kTools.Find(tools_keys::kAxe) && !kQuests.empty() && kInside.Find("shot.wav"));
}
END
  expect 0 cmake -G 'Unix Makefiles' -B build -DCMAKE_PREFIX_PATH="$prefix" \
    -DBIJOU_FLATC=/usr/bin/flatc -DBIJOU_FLATBUFFERS_INCLUDE_DIR="$PWD/own"
  expect 0 cmake --build build -j 2
  build/both
  echo boom > sounds/new.wav
  expect 0 cmake --build build --target sounds
  expect 0 bijou extract build/sounds.bijou new.wav
  is out boom
}

test_cmake_refuses_another_kinds_keyword_and_another_version() {
  write_sources
  printf '%s\n' 'cmake_minimum_required(VERSION 3.21)' 'project(wrong NONE)' \
    'find_package(Bijou 1...<2 REQUIRED)' \
    'bijou_add_index(items SOURCES items.csv SCHEMA item.fbs)' > CMakeLists.txt
  expect 1 cmake -B kind -DCMAKE_PREFIX_PATH="$prefix"
  has err 'SCHEMA is only for bijou_add_table'
  sed -i 's/1\.\.\.<2/0.5...<1/' CMakeLists.txt
  expect 1 cmake -B version -DCMAKE_PREFIX_PATH="$prefix"
  has err 'not accepted'
}

test_make_and_pkg_config_build_a_game() {
  write_sources
  dpkg-deb --extract "$packages"/*.deb root
  snippet cmake.md Makefile > Makefile
  PKG_CONFIG_PATH=$PWD/root/usr/share/pkgconfig expect 0 make
  expect 0 ./game
  is out 'Hallo: 12'
}

test_firmware_is_built_and_runs_under_qemu() {
  cp "$checkout"/assets/firmware/frames.{csv,fbs} .
  ln -s "$prefix" bijou
  snippet firmware.md decode.cc > decode.cc
  BIJOU=bijou bash -e <(snippet firmware.md build.sh)
  cat > main.cc <<'END'
#include <cstdint>
#include "platforms/board.h"
int ScaleOf(uint32_t id);
int BoardMain() { return ScaleOf(0xc9) == 25 && ScaleOf(1) == 0 ? BoardPrint("decoded"), 0 : 1; }
END
  local board=$checkout/platforms/bare_metal
  arm-none-eabi-g++ -mcpu=cortex-m4 -mthumb -Os -fno-exceptions -nostdlib -Wl,--gc-sections -I"$checkout" \
    -T"$board/cortex-m4.ld" -T"$board/sections.ld" "$board/cortex_m.S" "$board/board.cc" main.cc \
    decode.o frames_data.o -lc -lgcc -o image
  expect 0 "$checkout/platforms/emulate.sh" cortex-m4 image
  is out decoded
}

test_an_unreal_export_is_linked_and_patched() {
  printf '%s\n' '---,Damage' 'Sword,"12"' 'Axe,"9"' > DT_Items.csv
  printf '%s\n' '---,Damage' 'Axe,"10"' > patch.csv
  PATH=$prefix/libexec/bijou:$PATH bash -e <(snippet unreal.md first.sh && snippet unreal.md each.sh)
  expect 0 bijou compile patch.csv --schema items.fbs -o patch.bijou
  {
    cat "$checkout/tests/outside/unreal_stand_ins.cc"
    snippet unreal.md patch.cc
    cat <<'END'
int main(int, char** argv) {
  LoadPatch({argv[1]});
  std::printf("%d %d\n", FindItem({"sword"})->Damage(), FindItem({"Axe"})->Damage());
}
END
  } > main.cc
  g++ -std=c++17 -ISource/Game -I"$prefix/include"{,/bijou/third_party/{flatbuffers,xxhash}} main.cc -o game
  expect 0 ./game patch.bijou
  is out '12 10'
  expect 0 ./game patch.csv
  is out '12 9'
  has err patch.csv
}

test_the_shell_completes_commands_flags_and_choices() {
  # shellcheck source=tools/packaging/completion.sh
  source "$prefix/share/bash-completion/completions/bijou"
  local case
  for case in 'co|compile' 'compile --max-m|--max-memory' 'compile --kind st|strings' \
    'shard --index rec|recsplit' 'merge --outp|--output'; do
    read -ra COMP_WORDS <<< "bijou ${case%|*}"
    COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
    _bijou
    [[ ${COMPREPLY[*]} == "${case#*|}" ]] || fail "$case gave '${COMPREPLY[*]}'"
  done
}

run_tests
