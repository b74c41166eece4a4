#include <fmt/format.h>

#include "core/graph/graph_file.h"

namespace loopwright::kg {
namespace {

std::string escaped(std::string_view text) {
  std::string result;
  for (const char letter : text) {
    if (letter == '&' || letter == '<' || letter == '>')
      result += fmt::format("&#{};", static_cast<int>(letter));
    else if (static_cast<unsigned char>(letter) >= ' ')
      result += letter;
  }
  return result;
}

void declare(std::string& text, std::string_view domain, std::string_view type, const std::vector<std::string>& keys) {
  for (const std::string& key : keys)
    text += fmt::format(R"(  <key id="{0}" for="{1}" attr.name="{0}" attr.type="{2}"/>{3})", key, domain, type, '\n');
}

template <class Value>
void datum(std::string& text, std::string_view key, const Value& value) {
  fmt::format_to(std::back_inserter(text), R"(<data key="{}">{}</data>)", key, value);
}

std::vector<std::string> numbered(std::string_view stem, int count) {
  std::vector<std::string> keys;
  for (int i = 1; i <= count; ++i) keys.push_back(fmt::format("{}{}", stem, i));
  return keys;
}

}  // namespace

std::string graphMl(const KinematicGraph& graph) {
  const int jointCount = graph.chain.jointCount();
  const std::vector<std::string> position{"x", "y", "z"}, elbow{"elbow_x", "elbow_y", "elbow_z"},
      voxel{"voxel_x", "voxel_y", "voxel_z"}, config = numbered("q", jointCount),
                                              joints = numbered("joint", jointCount);
  std::string text =
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
  declare(text, "graph", "long", {"loopwright", "grid_nodes"});
  declare(text, "graph", "double", {"c_res", "t_res"});
  declare(text, "graph", "string", joints);
  for (const auto& keys : {position, config, elbow, {"manipulability"}}) declare(text, "node", "double", keys);
  for (const auto& keys : {voxel, {"nodes"}}) declare(text, "node", "long", keys);

  text += "  <graph id=\"kinematic_graph\" edgedefault=\"undirected\">\n    ";
  datum(text, "loopwright", 1);
  datum(text, "grid_nodes", graph.grid.nodeCount());
  datum(text, "c_res", graph.resolution.degrees);
  datum(text, "t_res", graph.resolution.metres);
  for (int i = 0; i < jointCount; ++i) datum(text, joints[i], escaped(graph.chain.joints[i].name));
  for (int index = 0; index < graph.vertexCount(); ++index) {
    const Vertex& vertex = graph.vertices[index];
    const Voxel cell = graph.voxelOf(index);
    text += fmt::format("\n    <node id=\"v{}\">", index);
    for (int i = 0; i < 3; ++i) datum(text, position[i], vertex.position[i]);
    for (int i = 0; i < jointCount; ++i) datum(text, config[i], vertex.config[i]);
    for (int i = 0; i < 3; ++i) datum(text, elbow[i], vertex.elbow[i]);
    datum(text, "manipulability", vertex.manipulability);
    for (int i = 0; i < 3; ++i) datum(text, voxel[i], cell[i]);
    datum(text, "nodes", vertex.nodeCount);
    text += "</node>";
  }
  for (int index = 0; index < graph.vertexCount(); ++index)
    for (const std::int64_t other : graph.neighbours(index))
      if (other > index) text += fmt::format("\n    <edge source=\"v{}\" target=\"v{}\"/>", index, other);
  return text + "\n  </graph>\n</graphml>\n";
}

}  // namespace loopwright::kg
