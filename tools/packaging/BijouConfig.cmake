# Bijou's CMake package. docs/cmake.md describes it.
#
#   bijou_add_table(NAME SOURCES FILE... [SCHEMA FILE] ...)
#   bijou_add_index, bijou_add_strings, bijou_add_pack
#   Bijou::runtime, Bijou::c_api, Bijou::bijou

if(CMAKE_VERSION VERSION_LESS 3.21)
  set(Bijou_FOUND FALSE)
  set(Bijou_NOT_FOUND_MESSAGE "Bijou needs CMake 3.21 or later")
  return()
endif()
if(TARGET Bijou::runtime)
  return()
endif()
cmake_policy(PUSH)
cmake_policy(VERSION 3.21)

get_filename_component(_bijou_prefix "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
get_filename_component(_bijou_prefix "${_bijou_prefix}/../../.." ABSOLUTE)

# Makes a cache variable, which every directory sees, for one of the programs.
function(_bijou_declare_program variable default help)
  if(EXISTS "${default}.exe")
    string(APPEND default ".exe")
  endif()
  # Unless the user chose it, the program follows the package to a new folder.
  if("$CACHE{${variable}}" STREQUAL "$CACHE{_${variable}_DEFAULT}")
    unset(${variable} CACHE)
  endif()
  set(_${variable}_DEFAULT "${default}" CACHE INTERNAL "")
  if(${variable})
    set(default "${${variable}}")
  endif()
  set(${variable} "${default}" CACHE FILEPATH "${help}")
endfunction()

_bijou_declare_program(BIJOU_COMPILER "${_bijou_prefix}/bin/bijou"
    "The bijou that compiles assets")
_bijou_declare_program(BIJOU_FLATC "${_bijou_prefix}/libexec/bijou/flatc"
    "The flatc that generates row accessors")
set(BIJOU_FLATBUFFERS_INCLUDE_DIR "" CACHE PATH
    "The FlatBuffers headers of BIJOU_FLATC, if that is not Bijou's own")

add_executable(Bijou::bijou IMPORTED GLOBAL)
set_target_properties(Bijou::bijou PROPERTIES
    IMPORTED_LOCATION "${BIJOU_COMPILER}")

add_library(Bijou::runtime INTERFACE IMPORTED GLOBAL)
# A project without C++ uses only the headers in bijou/c99.
target_compile_features(Bijou::runtime INTERFACE
    "$<$<BOOL:$<CXX_COMPILER_ID>>:cxx_std_17>")
if(BIJOU_FLATBUFFERS_INCLUDE_DIR)
  # Generated code only fits the headers of its own flatc.
  execute_process(
      COMMAND "${BIJOU_FLATC}" --cpp --scoped-enums
              -o "${CMAKE_BINARY_DIR}/bijou_runtime/new"
              "${_bijou_prefix}/share/bijou/bijou.fbs"
      COMMAND_ERROR_IS_FATAL ANY)
  configure_file("${CMAKE_BINARY_DIR}/bijou_runtime/new/bijou_generated.h"
      "${CMAKE_BINARY_DIR}/bijou_runtime/bijou/bijou_generated.h" COPYONLY)
  target_include_directories(Bijou::runtime INTERFACE
      "${CMAKE_BINARY_DIR}/bijou_runtime" "${BIJOU_FLATBUFFERS_INCLUDE_DIR}")
endif()
# Not the prefix's include folder, which may be the host's in a cross build.
target_include_directories(Bijou::runtime INTERFACE
    "${_bijou_prefix}/share/bijou/include")
if(NOT BIJOU_FLATBUFFERS_INCLUDE_DIR)
  target_include_directories(Bijou::runtime INTERFACE
      "${_bijou_prefix}/include/bijou/third_party/flatbuffers")
endif()
target_include_directories(Bijou::runtime INTERFACE
    "${_bijou_prefix}/include/bijou/third_party/simde"
    "${_bijou_prefix}/include/bijou/third_party/xxhash")

# Its one source is compiled with each target that links it.
add_library(Bijou::c_api INTERFACE IMPORTED GLOBAL)
target_sources(Bijou::c_api INTERFACE "${_bijou_prefix}/share/bijou/c_api.cc")
target_link_libraries(Bijou::c_api INTERFACE Bijou::runtime)
unset(_bijou_prefix)

include("${CMAKE_CURRENT_LIST_DIR}/BijouChecks.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/BijouRules.cmake")
cmake_policy(POP)
