loopwright_tests(model
  LIBRARIES loopwright_model ${Kdl_LINK_LIBRARIES} hwy::hwy
  SOURCES random_robot.cpp
  TESTS
    closure_test.cpp
    compile_test.cpp
    kinematics_test.cpp
)
