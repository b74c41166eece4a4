loopwright_tests(package
  DEPENDS loopwright loopwright_api reference_pages
  TESTS
    install_test.cpp
)

# The test builds this program against an installation. This target only lets the linter read it.
configure_file(${PROJECT_SOURCE_DIR}/core/api/loopwright.h include/loopwright/loopwright.h COPYONLY)
add_library(consumer_source OBJECT EXCLUDE_FROM_ALL consumer/main.cpp)
target_include_directories(consumer_source SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/include)
