loopwright_core_layer(planning
  LAYERS paths formats
  SOURCES
)
