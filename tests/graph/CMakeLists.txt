loopwright_tests(graph
  LIBRARIES loopwright_planning loopwright_formats
  DEPENDS loopwright
  SOURCES
    arms.cpp
  TESTS
    build_test.cpp
    graph_file_test.cpp
    search_test.cpp
)

loopwright_tests(graph_window UI
  LIBRARIES loopwright_ui
  TESTS
    window_test.cpp
)
