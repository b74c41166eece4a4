loopwright_tests(app
  DEPENDS loopwright
  TESTS
    command_line_test.cpp
    manual_test.cpp
    referee_test.cpp
)
