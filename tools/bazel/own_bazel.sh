# shellcheck shell=bash
# Chooses between Debian 12's Bazel 4, which takes the libraries from packages,
# and the user's own, which takes them from the Bazel Central Registry.
# build_support.sh sources this.

# The program that `bazel` stands for in the scripts.
bazel_program=bazel
bazel() { command "$bazel_program" "$@"; }

# Succeeds if the program is a Bazel that MODULE.bazel accepts: 7.4 or later.
# Debian's gives no version.
reads_modules() {
  local pattern='[Bb]azel ([0-9]+)\.([0-9]+)'
  [[ $(command "$1" --version 2> /dev/null < /dev/null) =~ $pattern ]] &&
    ((BASH_REMATCH[1] * 100 + BASH_REMATCH[2] >= 704))
}

# Makes the scripts use Debian's Bazel, even if a newer one comes first on the PATH.
use_debians_bazel() {
  if reads_modules bazel; then bazel_program=/usr/bin/bazel; fi
}

require_cxx20() {
  # Bazel looks for gcc, which on macOS is a name for Clang.
  if [[ -z ${CC:-} ]] && ! command -v gcc > /dev/null; then export CC=clang; fi
  printf '#include <bit>\n#include <span>\nstatic_assert(std::popcount(3u) == 2);\n' |
    "${CC:-gcc}" -x c++ -std=c++20 -fsyntax-only - 2> /dev/null && return
  echo "Bijou needs a C++20 compiler, and ${CC:-gcc} is missing or cannot compile C++20." >&2
  echo "Install g++ 12 or Clang 14, or a later one, and name it in CC if it is not the default." >&2
  echo "On macOS, run: xcode-select --install" >&2
  exit 1
}

# Off Debian 12, makes the scripts use the user's own Bazel. Returns 1 if they
# should use the packages instead, and exits if neither way can work.
use_own_bazel() {
  if tools/setup --can-install; then return 1; fi
  case $(uname -s) in
    MINGW* | MSYS* | CYGWIN*)
      echo "These scripts do not run on Windows. Use the Windows package (docs/cmake.md)," >&2
      echo "Bazel itself (docs/bazel.md), or Debian 12 under WSL." >&2
      exit 1 ;;
  esac
  local program
  for program in bazel bazelisk; do
    reads_modules "$program" || continue
    require_cxx20
    bazel_program=$program
    # shellcheck disable=SC2034
    bazel_flags[0]=--config=own_bazel
    return
  done
  # A relative of Debian may have all of the packages.
  if tools/setup build 2> /dev/null; then return 1; fi
  echo "This is not Debian 12, so Bijou needs your own Bazel, 7.4 or later, and found none." >&2
  echo "Install it or Bazelisk (https://bazel.build/install; on macOS: brew install bazelisk)," >&2
  echo "and a C++20 compiler. Bazel then downloads the libraries." >&2
  exit 1
}
