loopwright_core_layer(formats
  LAYERS model
  LIBRARIES PkgConfig::Assimp PkgConfig::TinyXml2 yaml-cpp nlohmann_json::nlohmann_json
  SOURCES
    atomic_file.cpp
    dh_table.cpp
    examples.cpp
    file_finder.cpp
    json_text.cpp
    loader.cpp
    mesh_file.cpp
    query_reader.cpp
    result_reader.cpp
    result_writer.cpp
    robot_file.cpp
    scene_file.cpp
    scene_reader.cpp
    scene_writer.cpp
    shape_reader.cpp
    text_file.cpp
    urdf.cpp
    words.cpp
    xml.cpp
    yaml.cpp
    yaml_document.cpp
    yaml_text.cpp
)
