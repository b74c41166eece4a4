# One test program for each folder; one CTest entry for each class in it.
pkg_check_modules(Urdfdom REQUIRED IMPORTED_TARGET urdfdom)
pkg_check_modules(Kdl REQUIRED orocos-kdl)
pkg_check_modules(Fcl REQUIRED fcl)  # Its libraries only: its flags would force C++11.

# Qt defines a macro for each folder, which would keep the folders from sharing a precompiled header.
set_target_properties(Qt6::Test PROPERTIES INTERFACE_COMPILE_DEFINITIONS QT_TESTLIB_LIB)
set(test_libraries Qt6::Test ${LOOPWRIGHT_QT_LIBRARIES})
set(test_options $<$<CONFIG:Release,Sanitize>:-O0>)
loopwright_precompile(test_headers LIBRARIES ${test_libraries} OPTIONS ${test_options} HEADERS <QtTest/QTest>)

function(loopwright_use_qtest target)
  target_link_libraries(${target} PUBLIC loopwright_settings ${test_libraries})
  target_compile_options(${target} PRIVATE ${test_options})
  target_precompile_headers(${target} REUSE_FROM test_headers)
endfunction()

add_library(test_support STATIC support/main.cpp support/files.cpp)
loopwright_use_qtest(test_support)
set_source_files_properties(support/files.cpp PROPERTIES COMPILE_DEFINITIONS
  "LOOPWRIGHT_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";LOOPWRIGHT_BINARY_DIR=\"${PROJECT_BINARY_DIR}\"")

# loopwright_tests(PROGRAM [UI] TESTS x_test.cpp ... SOURCES helpers.cpp ... LIBRARIES ... DEPENDS ...)
function(loopwright_tests program)
  cmake_parse_arguments(ARG "UI" "" "TESTS;SOURCES;LIBRARIES;DEPENDS" ${ARGN})
  add_executable(${program}_tests ${ARG_TESTS} ${ARG_SOURCES})
  loopwright_use_qtest(${program}_tests)
  target_link_libraries(${program}_tests PRIVATE test_support ${ARG_LIBRARIES})
  set_target_properties(${program}_tests PROPERTIES AUTOMOC ON AUTOGEN_ORIGIN_DEPENDS OFF
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  if(ARG_DEPENDS)
    add_dependencies(${program}_tests ${ARG_DEPENDS})
  endif()
  foreach(file IN LISTS ARG_TESTS)
    get_filename_component(suite ${file} NAME_WE)
    add_test(NAME ${program}/${suite} COMMAND ${program}_tests ${suite})
    set_tests_properties(${program}/${suite} PROPERTIES TIMEOUT 900)
    if(ARG_UI)
      set_tests_properties(${program}/${suite} PROPERTIES LABELS ui ENVIRONMENT LOOPWRIGHT_TEST_WINDOW=1
                           RESOURCE_LOCK display)
    endif()
  endforeach()
endfunction()

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list_file IN LISTS folders)
  get_filename_component(folder ${list_file} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
