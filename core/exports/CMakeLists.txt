find_package(PNG REQUIRED)

loopwright_core_layer(exports
  LAYERS planning
  LIBRARIES PNG::PNG
  SOURCES
    export_format.cpp
    ffmpeg.cpp
    glb_buffer.cpp
    glb_file.cpp
    motion_file.cpp
    png_files.cpp
    staged_files.cpp
    trajectory_files.cpp
    video_file.cpp
)
