loopwright_core_layer(study
  LAYERS planning
  SOURCES
)
