loopwright_tests(linkage
  LIBRARIES loopwright_planning loopwright_formats
  SOURCES linkages.cpp
  TESTS
    drawing_test.cpp
    model_test.cpp
    planning_test.cpp
    reachable_distance_test.cpp
)
