# Explains two mistakes that would otherwise fail late and obscurely.

# A package is chosen by the machine that builds, and in a cross build it is easy
# to take the target's.
function(_bijou_check_compiler)
  get_target_property(compiler Bijou::bijou IMPORTED_LOCATION)
  get_property(checked GLOBAL PROPERTY _BIJOU_COMPILER_CHECKED)
  # The user's own may be an output of this very build.
  if(checked OR NOT compiler STREQUAL "${_BIJOU_COMPILER_DEFAULT}")
    return()
  endif()
  set_property(GLOBAL PROPERTY _BIJOU_COMPILER_CHECKED TRUE)
  execute_process(COMMAND "${compiler}" --version
      RESULT_VARIABLE status OUTPUT_QUIET ERROR_VARIABLE error)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "Bijou's compiler does not run on this machine. Use the "
        "package for the machine that builds, whatever the target is, or set "
        "BIJOU_COMPILER.\n ${compiler}: ${status}\n ${error}")
  endif()
endfunction()

# Without C++, CMake silently leaves out C++ sources, and the link fails. The
# package cannot enable it for the project: it may be in a subdirectory, and a
# toolchain file that names only a C compiler could get the host's C++ compiler.
function(_bijou_check_languages directory)
  get_directory_property(has_cxx DIRECTORY "${directory}"
      DEFINITION CMAKE_CXX_COMPILER_LOADED)
  set(targets "")
  if(NOT has_cxx)
    get_directory_property(targets DIRECTORY "${directory}" BUILDSYSTEM_TARGETS)
  endif()
  get_property(languages GLOBAL PROPERTY ENABLED_LANGUAGES)
  foreach(target IN LISTS targets)
    get_target_property(libraries ${target} LINK_LIBRARIES)
    if(NOT "CXX" IN_LIST languages)
      # No target in another directory can compile what this one passes on.
      get_target_property(passed_on ${target} INTERFACE_LINK_LIBRARIES)
      list(APPEND libraries "${passed_on}")
    endif()
    if(libraries MATCHES "Bijou::c_api")
      message(FATAL_ERROR "Enable C++ for Bijou, as in project(NAME C CXX). The "
          "target ${target} uses Bijou's C API, which is compiled as C++17. Your "
          "own sources can stay C. The lookups in a generated C header need no C++.")
    endif()
  endforeach()
  get_directory_property(children DIRECTORY "${directory}" SUBDIRECTORIES)
  foreach(child IN LISTS children)
    _bijou_check_languages("${child}")
  endforeach()
endfunction()

# At the very end, since a project may enable C++ after it has found Bijou.
cmake_language(DEFER DIRECTORY "${CMAKE_SOURCE_DIR}"
    CALL _bijou_check_languages "${CMAKE_SOURCE_DIR}")
