loopwright_core_layer(planning
  LAYERS paths formats
  SOURCES
    choice.cpp
    complete.cpp
    plan.cpp
    sample.cpp
)
