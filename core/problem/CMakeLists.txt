loopwright_core_layer(problem
  LAYERS collision
  SOURCES
)
