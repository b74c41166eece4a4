loopwright_tests(study
  LIBRARIES loopwright_study
  DEPENDS loopwright loopwright_assets
  TESTS
    bench_command_test.cpp
    benchmark_test.cpp
    manifold_test.cpp
    report_test.cpp
)
