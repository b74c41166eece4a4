loopwright_core_layer(collision
  LAYERS model
  SOURCES
)
