loopwright_core_layer(planners
  LAYERS strategies graph
  LIBRARIES hwy::hwy
  SOURCES
    astar.cpp
    astar_refiner.cpp
    birrt.cpp
    catalog.cpp
    floating_base.cpp
    goals.cpp
    kbprm.cpp
    kinematic_roadmap.cpp
    motion_graph.cpp
    nearest.cpp
    prm.cpp
    roadmap.cpp
    roadmap_search.cpp
    rrt.cpp
    sbl.cpp
    search.cpp
    search_log.cpp
    tree_pair.cpp
    visprm.cpp
)
