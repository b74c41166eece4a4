loopwright_tests(planners
  LIBRARIES loopwright_planning loopwright_formats
  SOURCES rooms.cpp
  TESTS
    extension_test.cpp
    planners_test.cpp
    roadmap_test.cpp
)

# The manual's strategy and planner, with the prose round them turned into comments.
set(page ${PROJECT_SOURCE_DIR}/docs/library.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page})
file(READ ${page} text)
string(REGEX MATCH "## Adding a strategy.*" text "${text}")
string(REPLACE "```cpp" "*/" text "${text}")
string(REPLACE "```" "/*" text "${text}")
file(CONFIGURE OUTPUT library_examples.inc CONTENT "/*@text@*/\n" @ONLY)
target_include_directories(planners_tests PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
