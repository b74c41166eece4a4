loopwright_tests(ui UI
  LIBRARIES loopwright_ui
  DEPENDS loopwright loopwright_assets
  SOURCES driver.cpp victim.cpp
  TESTS
    editing_test.cpp
    files_test.cpp
    history_test.cpp
    linkage_test.cpp
    settings_test.cpp
    story_test.cpp
    views_test.cpp
    window_test.cpp
)
