loopwright_core_layer(geometry
  LAYERS base
  SOURCES
    pose.cpp
    shape.cpp
)
