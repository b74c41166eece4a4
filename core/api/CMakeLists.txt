# The installed library: one header, and one shared object that exports nothing else.
add_library(loopwright_api SHARED workcell.cpp)
target_link_libraries(loopwright_api PRIVATE loopwright_planning)
target_compile_features(loopwright_api INTERFACE cxx_std_20)
target_include_directories(loopwright_api INTERFACE $<INSTALL_INTERFACE:include>)
target_link_options(loopwright_api PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(loopwright_api PROPERTIES OUTPUT_NAME loopwright EXPORT_NAME core
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
