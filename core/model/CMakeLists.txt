loopwright_core_layer(model
  LAYERS geometry
  SOURCES
)
