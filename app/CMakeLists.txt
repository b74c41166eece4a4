add_executable(loopwright
  bench.cpp
  check.cpp
  command.cpp
  examples.cpp
  export.cpp
  graph.cpp
  inspect.cpp
  interrupt.cpp
  main.cpp
  plan.cpp
  reference.cpp
  sample.cpp
  support.cpp
  window.cpp
)
loopwright_use_qt(loopwright)
target_link_libraries(loopwright PRIVATE loopwright_ui loopwright::core CLI11::CLI11)
set_source_files_properties(command.cpp window.cpp PROPERTIES COMPILE_DEFINITIONS LOOPWRIGHT_VERSION="${PROJECT_VERSION}")
add_dependencies(loopwright loopwright_assets)
