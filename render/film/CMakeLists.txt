add_library(loopwright_film STATIC
  export_motion.cpp
  film.cpp
  film_view.cpp
  framing.cpp
  surfaces.cpp
)
target_link_libraries(loopwright_film PUBLIC loopwright_cspace loopwright_render loopwright_exports)
target_precompile_headers(loopwright_film REUSE_FROM core_headers)
