# Each layer includes only those before it.
set(layers base geometry model formats ik collision problem strategies graph planners paths planning exports study api)

add_library(loopwright_core INTERFACE)
add_library(loopwright::core ALIAS loopwright_core)
foreach(layer IN LISTS layers)
  add_subdirectory(${layer})
  if(NOT layer STREQUAL api)
    target_link_libraries(loopwright_core INTERFACE loopwright_${layer})
  endif()
endforeach()
