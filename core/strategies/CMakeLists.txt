loopwright_core_layer(strategies
  LAYERS problem ik
  SOURCES
    catalog.cpp
    metric.cpp
    nr.cpp
    prover.cpp
    strategy.cpp
)
