# This lies at the root of a package, where FetchContent and add_subdirectory
# look. It builds nothing, and gives what find_package(Bijou) would.
cmake_minimum_required(VERSION 3.21)
include("${CMAKE_CURRENT_LIST_DIR}/share/cmake/Bijou/BijouConfig.cmake")
