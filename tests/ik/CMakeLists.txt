loopwright_tests(ik
  LIBRARIES loopwright_ik loopwright_formats
  SOURCES generated_arms.cpp loop_scenes.cpp
  TESTS
    arm_test.cpp
    loops_test.cpp
)

# Its unoptimised copies of Eigen's products would stand in for those of the library, and slow every round trip.
set_source_files_properties(generated_arms.cpp PROPERTIES COMPILE_OPTIONS -O2 SKIP_PRECOMPILE_HEADERS ON)
