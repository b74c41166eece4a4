loopwright_tests(examples
  LIBRARIES loopwright_planning loopwright_formats
  TESTS
    examples_test.cpp
    generator_test.cpp
)
