loopwright_tests(formats
  LIBRARIES loopwright_formats PkgConfig::Urdfdom ${Kdl_LINK_LIBRARIES}
  SOURCES helpers.cpp
  TESTS
    limits_test.cpp
    mesh_test.cpp
    scene_test.cpp
    text_test.cpp
    urdf_test.cpp
    vendor_test.cpp
    xacro_test.cpp
)

# Apart, so that the readers' tests need not wait for the whole program.
loopwright_tests(format_commands
  LIBRARIES loopwright_formats
  DEPENDS loopwright
  SOURCES helpers.cpp
  TESTS
    commands_test.cpp
)
