loopwright_core_layer(strategies
  LAYERS problem ik
  SOURCES
)
