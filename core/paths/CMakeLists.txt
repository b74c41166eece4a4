loopwright_core_layer(paths
  LAYERS planners
  SOURCES
    check.cpp
    smooth.cpp
)
