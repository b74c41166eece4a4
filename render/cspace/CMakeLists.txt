add_library(loopwright_cspace STATIC
  configuration_view.cpp
  manifold_colors.cpp
  manifold_figure.cpp
  manifold_meshes.cpp
)
target_link_libraries(loopwright_cspace PUBLIC loopwright_render loopwright_study)
target_precompile_headers(loopwright_cspace REUSE_FROM core_headers)
