# The functions of Bijou's CMake package.

function(_bijou_make_absolute variable)
  set(result "")
  foreach(path IN LISTS ${variable})
    cmake_path(ABSOLUTE_PATH path NORMALIZE)
    list(APPEND result "${path}")
  endforeach()
  set(${variable} "${result}" PARENT_SCOPE)
endfunction()

function(_bijou_add_asset kind name)
  cmake_parse_arguments(PARSE_ARGV 2 arg "KEY_CONSTANTS;LINKED" "SCHEMA;NAMESPACE"
      "SOURCES;OVERLAYS;SCHEMA_INCLUDES;REFERENCES;OPTIONS;FLATC_OPTIONS")
  if(DEFINED arg_UNPARSED_ARGUMENTS OR NOT DEFINED arg_SOURCES)
    message(FATAL_ERROR "bijou_add_${kind}(${name}) takes SOURCES and the "
        "keywords in Bijou's docs/cmake.md, not '${arg_UNPARSED_ARGUMENTS}'")
  endif()
  if("SCHEMA" IN_LIST arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "bijou_add_${kind}(${name}): SCHEMA names no file")
  endif()
  foreach(keyword SCHEMA SCHEMA_INCLUDES FLATC_OPTIONS)
    if(DEFINED arg_${keyword} AND NOT kind STREQUAL "table")
      message(FATAL_ERROR
          "bijou_add_${kind}(${name}): ${keyword} is only for bijou_add_table")
    endif()
  endforeach()
  _bijou_check_compiler()
  foreach(paths SOURCES OVERLAYS SCHEMA SCHEMA_INCLUDES)
    _bijou_make_absolute(arg_${paths})
  endforeach()

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${name}_bijou")
  set(stem "${folder}/${name}")
  set(asset "${CMAKE_CURRENT_BINARY_DIR}/${name}.bijou")
  file(MAKE_DIRECTORY "${folder}")
  set(flags --kind ${kind} -o "${asset}" --depfile "${stem}.d")
  set(inputs ${arg_SOURCES} ${arg_OVERLAYS} ${arg_SCHEMA} ${arg_SCHEMA_INCLUDES})
  set(generated "")
  set(byproducts "")

  foreach(overlay IN LISTS arg_OVERLAYS)
    list(APPEND flags --overlay "${overlay}")
  endforeach()
  foreach(other IN LISTS arg_REFERENCES)
    get_target_property(other_asset ${other} BIJOU_ASSET)
    list(APPEND flags --reference "${other}=${other_asset}")
    list(APPEND inputs ${other} "${other_asset}")
  endforeach()
  if(arg_KEY_CONSTANTS)
    list(APPEND flags --keys-header "${stem}_keys.h")
    list(APPEND generated "${stem}_keys.h")
  endif()
  if(kind STREQUAL "strings")
    set(missing "${CMAKE_CURRENT_BINARY_DIR}/${name}.missing.jsonl")
    list(APPEND flags --missing "${missing}")
    list(APPEND byproducts "${missing}")
  endif()

  set(data "")
  if(arg_LINKED OR NOT kind STREQUAL "pack")
    # Microsoft's tools have no step for GNU assembly.
    if(CMAKE_ASM_COMPILER_LOADED AND NOT MSVC AND
        NOT CMAKE_GENERATOR MATCHES "^Visual Studio")
      set(data "${stem}_data.S")
      list(APPEND byproducts "${data}.bin")
    else()
      set(data "${stem}_data.cc")
    endif()
    list(APPEND flags --header "${stem}.h" --c-header "${stem}_c.h" --data "${data}")
    list(APPEND generated "${stem}.h" "${stem}_c.h" "${data}")
  endif()

  if(generated)
    list(APPEND flags --name ${name})
    if(DEFINED arg_NAMESPACE)
      list(APPEND flags --namespace "${arg_NAMESPACE}")
    endif()
  endif()

  set(make_accessors "")
  if(kind STREQUAL "table")
    set(schemas ${arg_SCHEMA} ${arg_SCHEMA_INCLUDES})
    if(arg_SCHEMA)
      list(APPEND flags --schema "${arg_SCHEMA}")
    else()
      set(schemas "${stem}.fbs")
      list(APPEND flags --write-schema "${schemas}")
      list(APPEND byproducts "${schemas}")
    endif()
    set(includes "")
    foreach(schema IN LISTS schemas)
      cmake_path(GET schema PARENT_PATH parent)
      cmake_path(GET schema STEM LAST_ONLY schema_name)
      list(APPEND includes -I "${parent}")
      list(APPEND generated "${folder}/${schema_name}_generated.h")
    endforeach()
    list(APPEND flags ${includes})
    set(make_accessors COMMAND "${BIJOU_FLATC}" --cpp --no-warnings
        ${arg_FLATC_OPTIONS} -o "${folder}" ${includes} ${schemas})
  endif()

  add_custom_command(
      OUTPUT "${asset}" ${generated}
      BYPRODUCTS ${byproducts}
      COMMAND Bijou::bijou compile ${arg_SOURCES} ${flags} ${arg_OPTIONS}
      ${make_accessors}
      DEPENDS Bijou::bijou ${inputs}
      DEPFILE "${stem}.d"
      WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
      COMMENT "Compiling asset ${name}.bijou"
      VERBATIM)
  if(data)
    add_library(${name} STATIC "${asset}" ${generated})
    set_target_properties(${name} PROPERTIES LINKER_LANGUAGE CXX)
    set(scope PUBLIC)
  else()
    add_library(${name} INTERFACE "${asset}" ${generated})
    set(scope INTERFACE)
  endif()
  target_include_directories(${name} ${scope} "${folder}")
  target_link_libraries(${name} ${scope} Bijou::runtime)
  set_target_properties(${name} PROPERTIES BIJOU_ASSET "${asset}")
endfunction()

function(bijou_add_index name)
  _bijou_add_asset(index ${name} ${ARGN})
endfunction()

function(bijou_add_table name)
  _bijou_add_asset(table ${name} ${ARGN})
endfunction()

function(bijou_add_strings name)
  _bijou_add_asset(strings ${name} ${ARGN})
endfunction()

function(bijou_add_pack name)
  _bijou_add_asset(pack ${name} ${ARGN})
endfunction()
