# FCL's templates take long to compile, so one library holds them for the tests and the benchmarks.
add_library(fcl_judge STATIC fcl_judge.cpp)
target_link_libraries(fcl_judge PUBLIC loopwright_model PRIVATE ${Fcl_LINK_LIBRARIES})

loopwright_tests(collision
  LIBRARIES loopwright_collision fcl_judge hwy::hwy
  SOURCES ../model/random_robot.cpp meshes.cpp
  TESTS
    contact_test.cpp
)
