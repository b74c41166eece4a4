loopwright_tests(planning
  LIBRARIES loopwright_planning hwy::hwy
  DEPENDS loopwright_assets
  TESTS
    nearest_test.cpp
    plan_test.cpp
)
