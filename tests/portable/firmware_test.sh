#!/usr/bin/env bash
# The firmware example runs, from flash and without a heap.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh
image=$runfiles/assets/firmware/firmware

test_it_decodes_frames_and_answers_commands() {
  expect 0 "$runfiles/platforms/emulate" "$PLATFORM" "$image"
  is out 'signal 7500' 'signal 1200' 'unknown frame' 'all is well' rebooting 'unknown command' \
    'reset: starts the device again.' 'no such page'
}

test_its_assets_are_in_their_section_and_nothing_is_in_ram() {
  readelf --wide --sections --symbols "$image" > listing
  grep -qE '\.assets +PROGBITS .* A .* 16$' listing || fail "$(cat listing)"
  # Without symbols, the next line could find nothing.
  has listing BoardMain
  expect 1 grep -E 'malloc|_sbrk|_Zn[wa]|Phast' listing
  expect 1 grep -E '\.(data|bss) +[A-Z]+ +[0-9a-f]+ [0-9a-f]+ 0*[1-9a-f]' listing
}

run_tests
