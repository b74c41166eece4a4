add_library(export_support STATIC motions.cpp)
loopwright_use_qtest(export_support)
target_link_libraries(export_support PUBLIC test_support loopwright_film)

loopwright_tests(export
  LIBRARIES export_support PkgConfig::Assimp yaml-cpp
  DEPENDS loopwright
  TESTS
    data_test.cpp
    failure_test.cpp
    glb_test.cpp
    picture_test.cpp
    timing_test.cpp
)

loopwright_tests(export_window UI
  LIBRARIES export_support loopwright_ui
  TESTS
    dialog_test.cpp
)
