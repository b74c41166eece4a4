# Programs that print ratios. They are built only on request: `./run benchmark NAME`, or the target `benchmarks`.
add_custom_target(benchmarks)

# loopwright_benchmark(NAME [SOURCES ...] [LIBRARIES ...]) builds NAME_benchmark.cpp, by default against the core.
function(loopwright_benchmark name)
  cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES" ${ARGN})
  add_executable(${name}_benchmark EXCLUDE_FROM_ALL ${name}_benchmark.cpp ${ARG_SOURCES})
  target_link_libraries(${name}_benchmark PRIVATE loopwright::core ${ARG_LIBRARIES})
  # The precompiled header is made for libraries, and a program may use it only with the same flag.
  set_target_properties(${name}_benchmark PROPERTIES POSITION_INDEPENDENT_CODE OFF)
  target_compile_options(${name}_benchmark PRIVATE -fPIC)
  target_precompile_headers(${name}_benchmark REUSE_FROM core_headers)
  add_dependencies(${name}_benchmark loopwright_assets)
  add_dependencies(benchmarks ${name}_benchmark)
endfunction()

loopwright_benchmark(export LIBRARIES loopwright_film)
loopwright_benchmark(kernels LIBRARIES fcl_judge ${Kdl_LINK_LIBRARIES})
loopwright_benchmark(scaling)

find_package(ompl QUIET)
if(ompl_FOUND)
  loopwright_benchmark(planning SOURCES ompl_baseline.cpp textbook_baseline.cpp LIBRARIES fcl_judge ${OMPL_LIBRARIES})
  target_include_directories(planning_benchmark SYSTEM PRIVATE ${OMPL_INCLUDE_DIRS})
endif()
loopwright_benchmark(linkage)
loopwright_benchmark(graph)
loopwright_benchmark(loading)
