loopwright_core_layer(planners
  LAYERS strategies
  SOURCES
)
