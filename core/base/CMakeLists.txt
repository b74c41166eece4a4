loopwright_core_layer(base
  SOURCES
    error.cpp
    parameters.cpp
)
