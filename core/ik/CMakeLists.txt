loopwright_core_layer(ik
  LAYERS model
  SOURCES
    arm.cpp
    branches.cpp
    chain_search.cpp
    closed_form.cpp
    decomposition.cpp
    description.cpp
    loop.cpp
    passive_chain.cpp
    polish.cpp
    recognise.cpp
    skew_axes.cpp
    turns.cpp
)
