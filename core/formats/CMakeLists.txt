loopwright_core_layer(formats
  LAYERS model
  SOURCES
)
