loopwright_core_layer(problem
  LAYERS collision
  SOURCES
    faults.cpp
    problem.cpp
    world.cpp
)
