loopwright_tests(planners
  LIBRARIES loopwright_planning loopwright_formats
  SOURCES rooms.cpp
  TESTS
    planners_test.cpp
    roadmap_test.cpp
)
