# shellcheck shell=bash
# Builds for the targets of the packages, with Zig's Clang and with the libraries
# from Debian's sources. Source it after tools/bazel/build_support.sh.

# What is downloaded stays here for the next run.
downloads=${XDG_CACHE_HOME:-$HOME/.cache}/bijou
zig=$downloads/zig-0.15.2

# The flags that such a build needs beside --config=TARGET.
cross_flags=()

install_zig() {
  local unpacked
  if [[ ! -d $zig/cache ]]; then
    if ! command -v micromamba > /dev/null; then
      echo "Building for another system needs micromamba, to install Zig from conda-forge." >&2
      return 1
    fi
    echo "Installing Zig in $zig" >&2
    micromamba create --quiet --yes --prefix "$zig" --override-channels -c conda-forge "zig=${zig##*-}" >&2 < /dev/null
    # conda installs no licences, and a package needs that of Zig's run-time library.
    unpacked=$(sed -n 's/.*"extracted_package_dir": "\(.*\)".*/\1/p' "$zig"/conda-meta/zig-[0-9]*.json)
    cp "$unpacked/info/licenses/zig-source/LICENSE" "$zig/LICENSE"
    mkdir "$zig/cache"
  fi
  cross_flags+=("--action_env=BIJOU_ZIG=$zig" "--sandbox_writable_path=$zig/cache")
}

# apt-get for the sources of this machine's Debian. It changes nothing of the system's.
apt_for_sources() {
  # shellcheck disable=SC2154
  local state=$scratch/apt
  local apt=(apt-get -qq -o "Dir::Etc::SourceList=$state/sources.list" -o "Dir::Etc::SourceParts=$state/none"
    -o "Dir::State::Lists=$state/lists" -o "Dir::Cache=$state" -o APT::Sandbox::User="$(id -un)")
  if [[ ! -d $state ]]; then
    mkdir -p "$state/lists/partial" "$state/none"
    # shellcheck disable=SC2016
    apt-get indextargets --no-release-info --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Created-By: Packages' |
      grep -E ' bookworm(-security)? main$' | sort -u > "$state/sources.list"
    "${apt[@]}" update
  fi
  "${apt[@]}" "$@"
}

# download_source PACKAGE: unpacks it in $downloads/sources/PACKAGE, with Debian's patches.
download_source() {
  local folder=$downloads/sources/$1
  [[ ! -d $folder ]] || return 0
  echo "Downloading the source of $1" >&2
  rm -rf "$folder.part" && mkdir -p "$folder.part"
  (
    cd "$folder.part" || exit
    if ! apt_for_sources source "$1" > log 2>&1; then
      echo "The newest source of $1 is not to be had, so that of the last point release is used." >&2
      apt_for_sources source "$1/bookworm" > log 2>&1 || { cat log >&2 && exit 1; }
    fi
    # Bazel would take the folders that have such files for packages of their own.
    find . \( -name BUILD -o -name BUILD.bazel \) -type f -delete
    mv ./*/ "$folder"
  )
  rm -r "$folder.part"
}

# new_repository NAME: makes an empty one that replaces the system's library of
# that name, and sets `repository` to its folder.
new_repository() {
  repository=$scratch/libraries/$1
  mkdir -p "$repository"
  touch "$repository/WORKSPACE"
  cross_flags+=("--override_repository=$1=$repository")
}

# source_repository NAME RECIPE [FOLDER]: by default FOLDER is Debian's source package RECIPE.
source_repository() {
  (($# == 3)) || download_source "$2"
  new_repository "$1"
  ln -s "${3:-$downloads/sources/$2}" "$repository/source"
  cp "tools/packaging/sources/$2.BUILD" "$repository/BUILD"
}

# header_repository NAME TARGET FOLDER: a cross compiler must not see the rest of /usr/include.
header_repository() {
  new_repository "$1"
  mkdir "$repository/include"
  ln -s "/usr/include/$3" "$repository/include/$3"
  echo "cc_library(name = '$2', hdrs = glob(['include/**']), includes = ['include'],
    visibility = ['//visibility:public'])" > "$repository/BUILD"
}

# Installs and downloads what is missing, and fills in `cross_flags`.
prepare_cross_builds() {
  local folder target
  install_zig
  source_repository com_google_absl abseil
  while IFS=: read -r folder target; do
    mkdir -p "$repository/$folder"
    echo "alias(name = '$target', actual = '//:abseil', visibility = ['//visibility:public'])" >> "$repository/$folder/BUILD"
  done < <(find . -name BUILD -not -path './.*' -exec grep -oh '@com_google_absl//[a-z_/:]*' {} + |
    sed -E 's|.*//||; s|/([a-z_]*)$|/\1:\1|' | sort -u)
  source_repository com_github_google_flatbuffers flatbuffers
  mkdir "$repository/installed"
  ln -s /usr/bin/flatc "$repository/installed/"
  cp tools/packaging/sources/utf8.manifest "$repository"
  source_repository expat expat
  source_repository lz4 lz4
  source_repository minizip minizip
  source_repository zlib zlib
  source_repository com_google_googletest googletest /usr/src/googletest
  header_repository cli11 cli11 CLI
  header_repository fast_float fast_float fast_float
  header_repository nlohmann_json json nlohmann
  header_repository opencl_headers opencl_headers CL
}
