cmake_minimum_required(VERSION 3.25)
project(loopwright VERSION 0.1.0 DESCRIPTION "Motion planning for closed kinematic chains" LANGUAGES C CXX)

option(LOOPWRIGHT_TESTS "Build the tests" ON)

include(cmake/toolchain.cmake)
include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

add_subdirectory(core)
add_subdirectory(assets)
add_subdirectory(render)
add_subdirectory(ui)
add_subdirectory(app)
add_subdirectory(packaging)

if(LOOPWRIGHT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
