#!/usr/bin/env bash
# The packages, used without CMake as docs/cmake.md, firmware.md and unreal.md say.
# shellcheck disable=SC2094  # A snippet is named for the file that it goes to.

# shellcheck source=tests/outside/package_support.sh
source tests/outside/package_support.sh

test_both_packages_hold_the_same_and_need_only_the_c_libraries() {
  dpkg-deb --extract "$packages"/*.deb root
  expect 1 diff -r root/usr "$prefix"
  is out "Only in $prefix: CMakeLists.txt"
  expect 0 dpkg --dry-run --force-not-root --log=/dev/null --install "$packages"/*.deb
  readelf --dynamic root/usr/bin/bijou root/usr/libexec/bijou/flatc | grep NEEDED > needed
  expect 1 grep -vE 'lib(c|m|dl|pthread|gcc_s|stdc\+\+)\.so|ld-linux' needed
  has root/usr/share/doc/bijou/notices/libabsl.txt Apache
  expect 1 grep -rlF "$checkout/" root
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
