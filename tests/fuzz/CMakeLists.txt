# libFuzzer programs for the parsers. libFuzzer needs clang, so this folder is a small project of its own: it compiles
# the parsers again with instrumentation, and takes the rest of the core from the ordinary build.
cmake_minimum_required(VERSION 3.25)
set(layers study graph problem collision ik formats model geometry base)

if(NOT CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  # This target only lets the linter read the entry points.
  add_library(fuzz_source OBJECT EXCLUDE_FROM_ALL targets.cpp)
  target_link_libraries(fuzz_source PRIVATE loopwright_settings)
  target_compile_definitions(fuzz_source PRIVATE FIXTURES="")

  find_program(CLANG NAMES clang++-19 clang++)
  if(CLANG)
    add_custom_target(fuzzers USES_TERMINAL
      COMMAND ${CMAKE_COMMAND} -S ${CMAKE_CURRENT_SOURCE_DIR} -B ${PROJECT_BINARY_DIR}/fuzz -G ${CMAKE_GENERATOR}
              -DCMAKE_CXX_COMPILER=${CLANG} -DORDINARY_BUILD=${PROJECT_BINARY_DIR}
      COMMAND ${CMAKE_COMMAND} --build ${PROJECT_BINARY_DIR}/fuzz)
    list(TRANSFORM layers PREPEND loopwright_)
    add_dependencies(fuzzers ${layers})
  endif()
  return()
endif()

project(loopwright_fuzz LANGUAGES C CXX)
get_filename_component(root ../.. ABSOLUTE)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
include(${root}/cmake/dependencies.cmake)

file(GLOB parsers ${root}/core/formats/*_reader.cpp ${root}/core/formats/xacro/*.cpp)
foreach(name csv dh_table mesh_source moveit_scene ply_header point_records srdf text_file urdf urdf_couplings
             urdf_loops words xml yaml yaml_document)
  list(APPEND parsers ${root}/core/formats/${name}.cpp)
endforeach()
add_library(parsers OBJECT targets.cpp ${parsers} ${root}/core/graph/graph_file.cpp
            ${root}/core/study/trial_file.cpp)
target_include_directories(parsers PRIVATE ${root})
target_compile_definitions(parsers PRIVATE _GLIBCXX_ASSERTIONS FIXTURES="${root}/tests/formats/version_1")
target_compile_options(parsers PRIVATE -O1 -gline-tables-only -fsanitize=fuzzer-no-link,address,undefined
                       -fno-sanitize-recover=all -fpch-instantiate-templates)
target_precompile_headers(parsers PRIVATE <algorithm> <filesystem> <map> <set> <Eigen/Geometry> <fmt/format.h>)
foreach(layer IN LISTS layers)
  target_link_libraries(parsers PUBLIC ${ORDINARY_BUILD}/core/${layer}/libloopwright_${layer}.a)
endforeach()
target_link_libraries(parsers PUBLIC Eigen3::Eigen fmt::fmt PkgConfig::Assimp PkgConfig::TinyXml2 PkgConfig::Lzf
                      PkgConfig::Bullet hwy::hwy Open3D::Open3D yaml-cpp nlohmann_json::nlohmann_json)

# One program, which picks its parser by the name that it is run under.
add_executable(fuzz)
target_link_libraries(fuzz PRIVATE parsers)
target_link_options(fuzz PRIVATE -fsanitize=fuzzer,address,undefined)
foreach(name scene xacro result graph csv moveit points runs)
  file(CREATE_LINK fuzz ${PROJECT_BINARY_DIR}/fuzz_${name} SYMBOLIC)
endforeach()

file(COPY seeds DESTINATION ${PROJECT_BINARY_DIR})
file(COPY ../formats/version_1/scene.yaml DESTINATION ${PROJECT_BINARY_DIR}/seeds/scene)
file(COPY ../formats/version_1/result.json DESTINATION ${PROJECT_BINARY_DIR}/seeds/result)
file(COPY ../formats/version_1/arm.urdf DESTINATION ${PROJECT_BINARY_DIR}/seeds/xacro)
file(COPY ../graph/fixtures/ DESTINATION ${PROJECT_BINARY_DIR}/seeds/graph)
file(COPY ../study/version_1/ DESTINATION ${PROJECT_BINARY_DIR}/seeds/runs)
