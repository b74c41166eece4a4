loopwright_core_layer(collision
  LAYERS model
  LIBRARIES hwy::hwy PkgConfig::Bullet
  SOURCES
    box_tree.cpp
    broad_phase.cpp
    checker.cpp
    contacts.cpp
    exact_distance.cpp
    hull.cpp
    model.cpp
    pair_motion.cpp
    pair_tests.cpp
    separation.cpp
    walk_pieces.cpp
)
