loopwright_core_layer(paths
  LAYERS planners
  SOURCES
    check.cpp
    curve.cpp
    rate_limits.cpp
    rounding.cpp
    sampling.cpp
    smooth.cpp
    time_optimal.cpp
    trajectory.cpp
    waypoint_proof.cpp
)
