# shellcheck shell=bash
# How the scripts in tools/ run Bazel, so that they all share one build. Source
# it in the checkout's root. It sets the EXIT trap. Like tools/bijou, tools/setup and
# tools/test, it keeps to what macOS has: bash 3.2 and the BSD tools.

# The flags for `bazel build` and `bazel test`. The first says whose Bazel it is.
bazel_flags=(--config=debian)
[[ ${BIJOU_JOIN:-} == 0 ]] || bazel_flags+=(--config=joined)

source tools/bazel/own_bazel.sh
use_debians_bazel

# A folder for this run alone. All in `temporary` is removed at the end.
scratch=$(mktemp -d)
temporary=("$scratch")
trap 'chmod -R u+w "${temporary[@]}"; rm -rf "${temporary[@]}"' EXIT

# build [FLAG...] TARGET...
build() {
  # The scripts read bazel-bin, which a user's own prefix would leave out of date.
  bazel build --show_result=0 --symlink_prefix=bazel- "${bazel_flags[@]}" "$@" >&2 < /dev/null
}

# build_program //PACKAGE:NAME COPY [FLAG...]: builds a program and copies it,
# since bazel-bin follows the configuration of the latest build.
build_program() {
  local path=${1#//}
  build "${@:3}" "$1"
  mkdir -p "$(dirname "$2")"
  install "bazel-bin/${path/://}" "$2"
}

# Builds the programs that build steps run, and makes `bazel_flags` name copies
# of them. Bazel would otherwise compile them twice: once for the tests, and once
# as tools. The copies end with this run, so no later build can use them. Bazel
# knows a tool by its label and its bytes, so the steps stay cached.
build_tools() {
  local repository=$scratch/built_tools
  mkdir "$repository"
  touch "$repository/WORKSPACE"
  echo 'exports_files(["bijou", "write_samples"])' > "$repository/BUILD"
  build_program //compiler:bijou "$repository/bijou"
  bazel_flags+=("--override_repository=built_tools=$repository" --//assets:compiler=@built_tools//:bijou)
  build_program //tests/portable:write_samples "$repository/write_samples"
  bazel_flags+=(--//tests/portable:sample_writer=@built_tools//:write_samples)
}
