loopwright_core_layer(problem
  LAYERS collision
  SOURCES
    assembly.cpp
    faults.cpp
    linkage_task.cpp
    overlaps.cpp
    problem.cpp
    world.cpp
)
