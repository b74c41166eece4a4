# Programs that print ratios. They are built only on request: `./run benchmark NAME`, or the target `benchmarks`.
add_custom_target(benchmarks)

# loopwright_benchmark(NAME [SOURCES ...] [LIBRARIES ...]) builds NAME_benchmark.cpp, by default against the core.
function(loopwright_benchmark name)
  cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES" ${ARGN})
  add_executable(${name}_benchmark EXCLUDE_FROM_ALL ${name}_benchmark.cpp ${ARG_SOURCES})
  target_link_libraries(${name}_benchmark PRIVATE loopwright::core ${ARG_LIBRARIES})
  target_precompile_headers(${name}_benchmark REUSE_FROM core_headers)
  add_dependencies(${name}_benchmark loopwright_assets)
  add_dependencies(benchmarks ${name}_benchmark)
endfunction()

