#!/usr/bin/env bash
# The CMake package, used as docs/cmake.md says.
# shellcheck disable=SC2094  # A snippet is named for the file that it goes to.

# shellcheck source=tests/outside/package_support.sh
source tests/outside/package_support.sh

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
target_compile_definitions(both PRIVATE BIJOU_C_API_INDEXES=Pilot8,Phast)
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

# write_project LANGUAGES [LINE...]
write_project() {
  printf '%s\n' 'cmake_minimum_required(VERSION 3.21...3.25)' "project(test $1)" "${@:2}" > CMakeLists.txt
}

# The manual's way to fetch the package, with the path of the real archive.
fetch_lines() { snippet cmake.md fetch.cmake | sed "s|URL .*)|URL \"$archive\")|"; }

# The package is fetched in one directory, and used in a second for a third.
test_fetchcontent_works_from_any_directory_with_spaces_and_configurations() {
  mkdir -p 'my game'/{third_party,'game data'}
  cd 'my game' || return
  fetch_lines > third_party/CMakeLists.txt
  (cd 'game data' && write_sources)
  snippet cmake.md CMakeLists.txt | grep ^bijou_add > 'game data/CMakeLists.txt'
  write_project 'CXX ASM' 'add_subdirectory(third_party)' 'add_subdirectory("game data")' \
    'add_executable(game "game data/game.cc")' 'target_link_libraries(game items messages)'
  expect 0 cmake -G 'Ninja Multi-Config' -B 'build here'
  is err
  expect 0 cmake --build 'build here' --config Debug
  expect 0 'build here/Debug/game'
  is out 'Hallo: 12'
  expect 0 cmake --build 'build here' --config Debug
  has out 'no work to do'
}

test_a_cross_toolchain_that_searches_only_its_root_builds_32_bit_firmware() {
  mkdir root
  cat > toolchain.cmake <<END
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_CXX_COMPILER arm-none-eabi-g++)
set(CMAKE_ASM_FLAGS_INIT "-mcpu=cortex-m4 -mthumb")
set(CMAKE_CXX_FLAGS_INIT "\${CMAKE_ASM_FLAGS_INIT} -Os -fno-exceptions -fno-rtti")
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
set(CMAKE_FIND_ROOT_PATH "$PWD/root")
foreach(kind PACKAGE INCLUDE LIBRARY)
  set(CMAKE_FIND_ROOT_PATH_MODE_\${kind} ONLY)
endforeach()
END
  cp "$checkout"/assets/firmware/frames.{csv,fbs} .
  cat > main.cc <<'END'
#include "frames.h"
#include "platforms/board.h"
static_assert(sizeof(void*) == 4);
int BoardMain() { return kFrames.Find(0xc9) && !kFrames.Find(1) ? BoardPrint("found"), 0 : 1; }
END
  local board=$checkout/platforms/bare_metal
  local firmware=('bijou_add_table(frames SOURCES frames.csv SCHEMA frames.fbs OPTIONS --key-type hex)'
    "add_executable(image main.cc \"$board/cortex_m.S\" \"$board/board.cc\")"
    "target_include_directories(image PRIVATE \"$checkout\")"
    "target_link_options(image PRIVATE -nostdlib -Wl,--gc-sections \"-T$board/cortex-m4.ld\" \"-T$board/sections.ld\")"
    'target_link_libraries(image frames c gcc)')
  local configure=(cmake -G Ninja -B build --toolchain "$PWD/toolchain.cmake" -UBijou_DIR)

  # This is why the manual has a section on it.
  write_project 'CXX ASM' 'find_package(Bijou 1 REQUIRED)' "${firmware[@]}"
  expect 1 "${configure[@]}" -DCMAKE_PREFIX_PATH="$prefix"
  has err 'provided by "Bijou"'
  expect 0 "${configure[@]}" -DBijou_DIR="$prefix/share/cmake/Bijou"
  write_project 'CXX ASM' "$(snippet cmake.md cross.cmake)" "${firmware[@]}"
  expect 0 "${configure[@]}" -DCMAKE_PREFIX_PATH="$prefix"
  write_project 'CXX ASM' "$(fetch_lines)" "${firmware[@]}"
  expect 0 "${configure[@]}"
  # The programs have followed the package to its new folder.
  expect 1 grep -F "$prefix" build/build.ninja
  expect 0 cmake --build build
  expect 0 "$checkout/platforms/emulate.sh" cortex-m4 build/image
  is out found
}

test_a_c_project_needs_no_cxx_compiler() {
  cp "$checkout"/assets/firmware/{frames.csv,frames.fbs,console.txt} .
  snippet firmware.md CMakeLists.txt > CMakeLists.txt
  snippet firmware.md main.c > main.c
  expect 0 env CXX=false cmake -G Ninja -B build -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_C_STANDARD=99 \
    -DCMAKE_C_FLAGS='-Wall -Wextra -Wconversion -pedantic -Werror'
  expect 0 cmake --build build
  expect 0 build/fw
  is out 'scale 25' 'rebooting'
}

test_a_c_project_is_told_to_enable_cxx_if_it_needs_it() {
  echo word > words.txt
  echo 'int main(void) { return 0; }' > main.c
  local configure=(cmake -G Ninja -B build -DCMAKE_PREFIX_PATH="$prefix")
  local asset='bijou_add_index(words SOURCES words.txt)'
  local c_api=$'add_executable(fw main.c)\ntarget_link_libraries(fw Bijou::c_api)'
  write_project C 'find_package(Bijou REQUIRED)' "$c_api"
  expect 1 "${configure[@]}"
  has err 'Enable C++ for Bijou, as in project(NAME C CXX)'
  write_project C "$(fetch_lines)" "$c_api"
  expect 1 "${configure[@]}"
  has err 'Enable C++ for Bijou'

  write_project C 'find_package(Bijou REQUIRED)' 'bijou_add_pack(files SOURCES words.txt)'
  expect 0 "${configure[@]}"
  expect 0 cmake --build build
  expect 0 bijou extract build/files.bijou words.txt
  is out word

  write_project C 'find_package(Bijou REQUIRED)' "$asset" 'enable_language(CXX)' "$c_api"
  expect 0 "${configure[@]}"
}

# The package here has the layout of the one for Windows.
test_programs_may_end_in_exe_or_be_replaced() {
  cp -rL "$prefix" windows
  mv windows/bin/bijou{,.exe}
  mv windows/libexec/bijou/flatc{,.exe}
  write_sources
  write_project CXX 'find_package(Bijou REQUIRED)' 'bijou_add_table(items SOURCES items.csv)'
  local configure=(cmake -G Ninja -B build -DCMAKE_PREFIX_PATH="$PWD/windows")
  expect 0 "${configure[@]}"
  expect 0 cmake --build build --verbose
  has out bijou.exe flatc.exe

  chmod -x windows/bin/bijou.exe
  expect 1 "${configure[@]}"
  has err 'does not run on this machine'
  printf '#!/bin/sh\necho through the wrapper\nexec bijou "$@"\n' > 'my wrapper'
  chmod +x 'my wrapper'
  expect 0 "${configure[@]}" -DBIJOU_COMPILER="$PWD/my wrapper"
  # The choice is kept.
  expect 0 cmake -B build
  expect 0 cmake --build build
  has out 'through the wrapper'
}

run_tests
