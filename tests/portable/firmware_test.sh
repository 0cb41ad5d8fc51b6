#!/usr/bin/env bash
# The firmware examples run, from flash and without a heap.
# shellcheck source=tests/shell_support.sh
source tests/shell_support.sh
image=$runfiles/assets/firmware/firmware

test_it_dispatches_translates_and_takes_only_a_sound_update() {
  expect 0 "$runfiles/platforms/emulate" "$PLATFORM" "$image"
  is out 'all is well' 'unknown command' Neustart 'signal 7500' 'unknown frame' \
    'update refused' 'signal 7500' 'update taken' 'signal 15000' 'signal 88'
}

test_the_one_in_cxx_decodes_frames_and_answers_commands() {
  expect 0 "$runfiles/platforms/emulate" "$PLATFORM" "${image}_in_cxx"
  is out 'signal 7500' 'signal 1200' 'unknown frame' 'all is well' rebooting 'unknown command' \
    'reset: starts the device again.' 'no such page'
}

test_their_assets_are_in_their_section_and_nothing_is_in_ram() {
  local program
  for program in "$image" "${image}_in_cxx"; do
    readelf --wide --sections --symbols "$program" > listing
    grep -qE '\.assets +PROGBITS .* A .* 16$' listing || fail "$(cat listing)"
    # Without symbols, the next line could find nothing.
    has listing BoardMain
    expect 1 grep -E 'malloc|_sbrk|_Zn[wa]|Phast' listing
    expect 1 grep -E '\.(data|bss) +[A-Z]+ +[0-9a-f]+ [0-9a-f]+ 0*[1-9a-f]' listing
  done
}

run_tests
