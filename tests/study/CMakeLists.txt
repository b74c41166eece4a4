loopwright_tests(study
  LIBRARIES loopwright_study
  DEPENDS loopwright
  TESTS
    bench_command_test.cpp
    benchmark_test.cpp
    report_test.cpp
)
