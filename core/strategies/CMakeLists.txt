loopwright_core_layer(strategies
  LAYERS problem ik
  SOURCES
    catalog.cpp
    chains/chain_strategy.cpp
    chains/closure_range.cpp
    chains/loop_sampler.cpp
    chains/sampling_plan.cpp
    metric.cpp
    nr.cpp
    pcs.cpp
    prover.cpp
    rlg.cpp
    rss.cpp
    strategy.cpp
)
