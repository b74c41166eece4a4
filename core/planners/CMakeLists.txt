loopwright_core_layer(planners
  LAYERS strategies
  LIBRARIES hwy::hwy
  SOURCES
    birrt.cpp
    catalog.cpp
    goals.cpp
    motion_graph.cpp
    nearest.cpp
    search.cpp
    search_log.cpp
    tree_pair.cpp
)
