loopwright_core_layer(ik
  LAYERS model
  SOURCES
)
