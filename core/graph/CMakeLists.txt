loopwright_core_layer(graph
  LAYERS formats ik problem
  SOURCES
    arm_chain.cpp
    arm_tip.cpp
    build.cpp
    corridor.cpp
    graph_file.cpp
    graphml.cpp
    grid.cpp
    kinematic_graph.cpp
    obstacles.cpp
    positioning.cpp
    reach.cpp
    resolution.cpp
    route.cpp
)
