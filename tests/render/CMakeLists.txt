loopwright_tests(render
  LIBRARIES loopwright_render
  TESTS
    figures_test.cpp
    renderer_test.cpp
)
