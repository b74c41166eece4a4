loopwright_core_layer(planning
  LAYERS paths formats
  SOURCES
    choice.cpp
    complete.cpp
    drawing.cpp
    plan.cpp
    sample.cpp
)
