# shellcheck shell=bash
# Stand-ins for the modules of the Bazel Central Registry and for the archives in
# tools/deps/archives.bzl, so that a module builds with no network. The libraries
# have the real ones' target names over Debian's packages. Each defines a macro,
# such as FROM_LZ4, by which a test can tell that a build used it.
#
# The functions write below the current folder.

# put FILE LINE...: appends the lines.
put() {
  mkdir -p "$(dirname "$1")"
  printf '%s\n' "${@:2}" >> "$1"
}

# start_module NAME [DEPENDENCY...]
start_module() {
  local dependency
  put "modules/$1/MODULE.bazel" "module(name = '$1')"
  for dependency in "${@:2}"; do put "modules/$1/MODULE.bazel" "bazel_dep(name = '$dependency')"; done
  touch "modules/$1/BUILD"
}

# library MODULE[/PACKAGE] TARGET [LINK_FLAG...]: its headers are on the system's path.
library() {
  local module=${1%%/*} flag flags=''
  [[ -d modules/$module ]] || start_module "$module" platforms
  for flag in "${@:3}"; do flags+="'$flag', "; done
  module=${module^^}
  put "modules/$1/BUILD" "cc_library(name = '$2', defines = ['FROM_${module//-/_}'], visibility = ['//visibility:public']," \
    "    linkopts = select({'@platforms//os:linux': [$flags], '//conditions:default': []}))"
}

# write_rule_sets INSTALL_BASE: what Bazel's own module and Bijou's BUILD files load.
write_rule_sets() {
  local name
  for name in apple_support buildozer protobuf rules_{cc,java,license,proto,python,shell}; do start_module "$name"; done
  put modules/rules_cc/cc/defs.bzl "load(':native.bzl', 'NativeCcInfo')" 'CcInfo = NativeCcInfo'
  for name in cc_{binary,library,test,toolchain,toolchain_suite}; do
    put modules/rules_cc/cc/defs.bzl "def $name(**attributes): native.$name(**attributes)"
  done
  put modules/rules_cc/cc/native.bzl 'NativeCcInfo = CcInfo'
  put modules/rules_shell/shell/sh_test.bzl 'def sh_test(**attributes): native.sh_test(**attributes)'
  put modules/rules_python/python/defs.bzl 'def py_test(**_): pass'
  put modules/rules_license/rules/license.bzl \
    'def license(name, **_): native.filegroup(name = name, applicable_licenses = [])'
  put modules/apple_support/xcode/xcode_config.bzl 'def xcode_config(**attributes): native.xcode_config(**attributes)'
  touch modules/{rules_cc/cc,rules_shell/shell,rules_python/python,rules_license/rules,apple_support/xcode}/BUILD

  start_module platforms
  cp -rn "$1/platforms/." modules/platforms
  cp -f "$1/platforms/BUILD" modules/platforms
  put modules/platforms/MODULE.bazel \
    'use_repo(use_extension("//host:extension.bzl", "host_platform"), "host_platform")'
}

# write_libraries CHECKOUT
write_libraries() {
  local folder name abseil
  abseil=$(pkg-config --static --libs-only-l absl_statusor absl_flat_hash_{map,set} absl_str_format |
    grep -o 'absl_[a-z_0-9]*' | sed 's/.*/-l:lib&.a/' | paste -sd,)
  while read -r folder name; do
    library "abseil-cpp/absl/$folder" "$name" "-Wl,--start-group,$abseil,--end-group" -pthread
  done < <(sed -n '/^ABSEIL_TARGETS/,/^\]/s/^ *"\(.*\):\(.*\)",$/\1 \2/p' "$1/tools/deps/repositories.bzl")
  library cli11 cli11
  library fast_float fast_float
  library libexpat libexpat -l:libexpat.a
  library lz4 lz4_hc -l:liblz4.a
  library nlohmann_json json
  library opencl-sdk opencl_headers
  # The sources of the minizip archive below are empty, so its code comes from here.
  library zlib zlib -l:libminizip.a -l:libz.a

  start_module xxhash
  put modules/xxhash/xxhash.c '#error "The runtime needs only the header."'
  put modules/xxhash/BUILD "cc_library(name = 'xxhash', srcs = ['xxhash.c'], defines = ['FROM_XXHASH']," \
    "    visibility = ['//visibility:public'])"
}

# write_flatbuffers FOLDER MACRO
write_flatbuffers() {
  put "$1/BUILD" "package(default_visibility = ['//visibility:public'])" \
    "cc_library(name = 'runtime_cc', defines = ['$2'])" \
    "cc_library(name = 'flatbuffers', deps = [':runtime_cc']," \
    "    linkopts = select({'@platforms//os:linux': ['-l:libflatbuffers.a'], '//conditions:default': []}))" \
    "filegroup(name = 'flatc', srcs = ['bin/flatc'])"
  mkdir "$1/bin"
  ln -s /usr/bin/flatc "$1/bin"
}

# write_archives CHECKOUT: all but FlatBuffers' have Bijou's real BUILD files.
write_archives() {
  local name
  write_flatbuffers archives/flatbuffers FROM_FLATBUFFERS_ARCHIVE
  mkdir -p archives/{expat/expat/lib,minizip/contrib/minizip}
  touch archives/expat/expat/lib/{expat.h,xml{parse,role,tok,tok_impl,tok_ns}.c}
  touch archives/minizip/contrib/minizip/{ioapi,unzip}.c
  ln -s /usr/include/minizip/*.h archives/minizip/contrib/minizip
  cp -rs /usr/include/simde archives
  for name in expat minizip simde; do cp "$1/tools/deps/$name.BUILD" "archives/$name/BUILD"; done
  touch archives/{expat,flatbuffers,minizip,simde}/REPO.bazel
}

# write_stand_ins CHECKOUT INSTALL_BASE: prints the lines of a .bazelrc that uses them.
write_stand_ins() {
  local folder
  write_rule_sets "$2"
  write_libraries "$1"
  write_archives "$1"
  put registry/bazel_registry.json '{}'
  echo "common --registry=file://$PWD/registry --repository_disable_download"
  echo 'common --lockfile_mode=off --noenable_workspace --check_direct_dependencies=off'
  for folder in modules/*; do echo "common --override_module=${folder#*/}=$PWD/$folder"; done
  for folder in archives/*; do echo "common --override_repository=bijou~~archives~${folder#*/}=$PWD/$folder"; done
}
