loopwright_tests(base
  LIBRARIES loopwright_base
  TESTS
    parameters_test.cpp
)
