loopwright_tests(strategies
  LIBRARIES loopwright_planning loopwright_formats
  SOURCES ../ik/loop_scenes.cpp
  TESTS
    closure_range_test.cpp
    passive_chains_test.cpp
)
