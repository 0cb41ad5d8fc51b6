#!/usr/bin/env bash
# Runs a program that was built for one of the platforms in targets.bzl.
#
#   emulate.sh PLATFORM PROGRAM [ARGUMENT...]
#
# On bare metal, the arguments go to QEMU.
set -euo pipefail
platform=$1
shift

# A test script runs on this machine, and calls back for its programs.
if [[ $(head -c 2 "$1" | tr -d '\0') == '#!' ]]; then
  PLATFORM=$platform exec "$@"
fi

board=(-display none -serial none -monitor none -nic none -chardev 'stdio,id=console'
  -semihosting-config 'enable=on,chardev=console' -kernel)
case "$platform" in
  aarch64) exec qemu-aarch64 "$@" ;;
  armv7) exec qemu-arm -cpu cortex-a7 "$@" ;;
  cortex-a57) exec qemu-aarch64 -cpu cortex-a57 "$@" ;;
  cortex-m0) exec qemu-system-arm -M microbit -global nrf51-soc.flash-size=524288 "${board[@]}" "$@" < /dev/null ;;
  cortex-m4) exec qemu-system-arm -M mps2-an386 "${board[@]}" "$@" < /dev/null ;;
  ppc64) exec qemu-ppc64 "$@" ;;
  riscv32) exec qemu-system-riscv32 -M virt -bios none "${board[@]}" "$@" < /dev/null ;;
  zen2) exec qemu-x86_64 -cpu EPYC-Rome,check=off "$@" ;;
  windows)
    WINEPREFIX=$(mktemp -d)
    export WINEPREFIX WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='
    trap 'wineserver -k || true; wineserver -w; rm -rf "$WINEPREFIX"' EXIT
    wine "$@" ;;
  *)
    echo "emulate.sh: there is no platform '$platform'" >&2
    exit 2 ;;
esac
