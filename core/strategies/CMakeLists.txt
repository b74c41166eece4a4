loopwright_core_layer(strategies
  LAYERS problem ik
  LIBRARIES hwy::hwy
  SOURCES
    catalog.cpp
    chains/chain_strategy.cpp
    chains/closure_range.cpp
    chains/loop_sampler.cpp
    chains/sampling_plan.cpp
    kg.cpp
    metric.cpp
    nr.cpp
    pcs.cpp
    prover.cpp
    rd/figure.cpp
    rd/local_path.cpp
    rd/rd.cpp
    rd/robot_loop.cpp
    rd/shape_sampler.cpp
    rd/space.cpp
    rd/strategy.cpp
    rd/triangle_batch.cpp
    rlg.cpp
    rss.cpp
    strategy.cpp
)
