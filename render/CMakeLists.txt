# OpenGL comes through the vendor-neutral library, whose functions work in any context, from GLX or EGL alike.
find_package(OpenGL REQUIRED COMPONENTS OpenGL EGL)

# Each file of assets/shaders becomes one row of a table in program.cpp.
file(GLOB shader_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/assets/shaders/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${shader_files})
set(shader_rows "")
foreach(file IN LISTS shader_files)
  get_filename_component(name ${file} NAME)
  file(READ ${file} text)
  string(APPEND shader_rows "{\"${name}\", R\"glsl(${text})glsl\"},\n")
endforeach()
file(CONFIGURE OUTPUT shader_rows.inc CONTENT "@shader_rows@" @ONLY)

add_library(loopwright_render STATIC
  camera.cpp
  draw_list.cpp
  gpu_buffers.cpp
  marks.cpp
  mechanism_figure.cpp
  mesh_library.cpp
  offscreen_context.cpp
  palette.cpp
  picking.cpp
  program.cpp
  render_mesh.cpp
  renderer.cpp
  trace_figures.cpp
)
target_include_directories(loopwright_render PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(loopwright_render PUBLIC loopwright_model PRIVATE loopwright_formats OpenGL::OpenGL OpenGL::EGL)
target_precompile_headers(loopwright_render REUSE_FROM core_headers)

add_subdirectory(cspace)
add_subdirectory(film)
