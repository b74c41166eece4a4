#include "core/graph/graph_file.h"

#include <fmt/format.h>

#include <bit>
#include <cstring>

#include "core/formats/atomic_file.h"
#include "core/formats/text_file.h"

namespace loopwright::kg {
namespace {

static_assert(std::endian::native == std::endian::little, "the format is written as the numbers lie in memory");

constexpr std::string_view kMagic = "LWKGRAPH";
constexpr std::uint32_t kVersion = 1;
constexpr size_t kVertexBytes = 64, kRunBytes = 8;
constexpr double kMegabyte = 1 << 20;
constexpr float kLargestValue = 1e15F;

/// What tells one arm from another.
struct Signature {
  std::vector<double> limits;     // Lower, upper and whether it wraps, for each joint.
  std::vector<double> positions;  // Of the point, at eight configurations.
};

Signature signatureOf(const ArmChain& chain) {
  constexpr int kProbes = 8;
  Signature signature;
  for (const ArmChain::Joint& joint : chain.joints)
    signature.limits.insert(signature.limits.end(), {joint.lower, joint.upper, joint.wraps ? 1.0 : 0.0});
  for (int probe = 0; probe < kProbes; ++probe)
    for (const double coordinate : chain.position(probe * ArmConfig(0.7, -1.1, 1.9)))
      signature.positions.push_back(coordinate);
  return signature;
}

bool alike(const std::vector<double>& a, const std::vector<double>& b) {
  return std::ranges::equal(a, b, [](double x, double y) { return std::abs(x - y) <= 1e-9; });
}

/// FNV-1a.
std::uint64_t checksumOf(std::string_view bytes) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const char byte : bytes) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
  return hash;
}

template <class... Number>
void put(std::string& bytes, Number... numbers) {
  (bytes.append(std::bit_cast<std::array<char, sizeof(Number)>>(numbers).data(), sizeof(Number)), ...);
}

class GraphReader {
 public:
  GraphReader(std::string_view bytes, const std::filesystem::path& file) : whole_(bytes), left_(bytes), place_{file} {}

  std::shared_ptr<const KinematicGraph> read(const ArmChain& chain, double megabytes) {
    readVersion();
    readSignature(signatureOf(chain));
    const Resolution resolution{take<double>(), take<double>()};
    require(resolution.degrees > 0 && std::isfinite(resolution.degrees) && resolution.metres > 1e-12 &&
                std::isfinite(resolution.metres),
            "a resolution is not positive");
    auto graph = std::make_shared<KinematicGraph>(KinematicGraph{chain, resolution, readGrid(chain, megabytes)});
    readVertices(*graph);
    readNodes(*graph);
    require(intact() && left_.size() == sizeof(std::uint64_t), "its checksum is wrong");
    return graph;
  }

 private:
  void require(bool holds, std::string_view cause) const {
    if (!holds) throw InputError(place_, fmt::format("the graph is damaged ({}); build it again", cause));
  }

  bool intact() const {
    std::string checksum;
    put(checksum, checksumOf(whole_.substr(0, whole_.size() - sizeof(std::uint64_t))));
    return whole_.ends_with(checksum);
  }

  template <class Number>
  Number take() {
    Number number{};
    require(left_.size() >= sizeof number, "it is cut short");
    std::memcpy(&number, left_.data(), sizeof number);
    left_.remove_prefix(sizeof number);
    return number;
  }

  /// A count of records, all of which the file must still hold.
  std::uint32_t takeCount(size_t recordBytes) {
    const auto count = take<std::uint32_t>();
    require(count <= left_.size() / recordBytes, "it is cut short");
    return count;
  }

  float takeValue() {
    const auto value = take<float>();
    require(std::abs(value) < kLargestValue, "a vertex holds what is not a number");
    return value;
  }

  void readVersion() {
    if (!left_.starts_with(kMagic))
      throw InputError(place_, left_.starts_with("<") ? "GraphML is only exported; save the graph under another "
                                                        "extension, such as .kg, to load it again"
                                                      : "this is not a saved kinematic graph");
    left_.remove_prefix(kMagic.size());
    if (const auto version = take<std::uint32_t>(); version != kVersion)
      throw InputError(
          place_, fmt::format("the graph has version {}, and this program reads only version {}", version, kVersion));
  }

  void readSignature(const Signature& own) {
    Signature saved;
    for (std::vector<double>* values : {&saved.limits, &saved.positions}) {
      values->resize(takeCount(sizeof(double)));
      for (double& value : *values) value = take<double>();
    }
    if (alike(saved.limits, own.limits) && alike(saved.positions, own.positions)) return;
    require(intact(), "its checksum is wrong");
    const std::string difference =
        saved.limits.size() != own.limits.size() ? fmt::format("it has {} positioning joints, and this one {}",
                                                               saved.limits.size() / 3, own.limits.size() / 3)
        : alike(saved.positions, own.positions)  ? "the limits of the positioning joints differ"
                                                 : "the links, or the point that is followed, differ";
    throw InputError(place_, fmt::format("the graph belongs to another robot: {}", difference));
  }

  Grid readGrid(const ArmChain& chain, double megabytes) {
    GridIndex counts{};
    double nodes = 1;
    for (int i = 0; i < kMostJoints; ++i) {
      counts[i] = take<std::int32_t>();
      require(i < chain.jointCount() ? counts[i] >= 2 : counts[i] == 1, "its grid does not fit its joints");
      nodes *= counts[i];
    }
    require(nodes <= std::numeric_limits<std::int32_t>::max(), "its grid is too large");
    if (nodes * sizeof(Node) > megabytes * kMegabyte)
      throw InputError(place_,
                       fmt::format("the graph has {} grid nodes and needs {}, past the limit of {} MB of memory",
                                   countText(nodes), bytesText(nodes * sizeof(Node)), megabytes));
    return {chain, counts};
  }

  void readVertices(KinematicGraph& graph) {
    graph.vertices.resize(takeCount(kVertexBytes));
    std::vector<std::uint32_t> counts, earlier;
    for (Vertex& vertex : graph.vertices) {
      for (Eigen::Vector3f* vector : {&vertex.position, &vertex.config, &vertex.elbow, &vertex.extent})
        for (float& value : *vector) value = takeValue();
      vertex.manipulability = takeValue();
      vertex.centre = take<Node>();
      vertex.nodeCount = take<std::uint32_t>();
      const std::uint32_t count = takeCount(sizeof(std::uint32_t));
      for (std::uint32_t k = 0; k < count; ++k) {
        const auto other = take<std::uint32_t>();
        require(other < counts.size() && (k == 0 || other > earlier.back()), "an edge leads nowhere");
        earlier.push_back(other);
      }
      counts.push_back(count);
    }
    graph.link(counts, earlier);
  }

  void readNodes(KinematicGraph& graph) {
    std::vector<std::pair<std::uint32_t, std::uint32_t>> runs(takeCount(kRunBytes));
    std::uint64_t total = 0;
    for (auto& [vertex, length] : runs) {
      vertex = take<std::uint32_t>();
      total += length = take<std::uint32_t>();
      require(vertex < graph.vertices.size(), "a node has no vertex");
    }
    require(total == graph.grid.nodeCount(), "its nodes do not fill its grid");
    std::vector<std::uint32_t>& labels = graph.vertexOfNode;
    labels.reserve(total);
    for (const auto& [vertex, length] : runs) labels.insert(labels.end(), length, vertex);
    for (std::uint32_t vertex = 0; vertex < graph.vertices.size(); ++vertex) {
      const Node centre = graph.vertices[vertex].centre;
      require(centre < total && labels[centre] == vertex, "a vertex does not hold its centre");
    }
  }

  std::string_view whole_, left_;
  Place place_;
};

void putVertices(std::string& bytes, const KinematicGraph& graph) {
  put<std::uint32_t>(bytes, graph.vertexCount());
  for (int index = 0; index < graph.vertexCount(); ++index) {
    const Vertex& vertex = graph.vertices[index];
    for (const Eigen::Vector3f& vector : {vertex.position, vertex.config, vertex.elbow, vertex.extent})
      put(bytes, vector.x(), vector.y(), vector.z());
    const auto all = graph.neighbours(index);
    const auto earlier = all.first(std::ranges::lower_bound(all, static_cast<std::uint32_t>(index)) - all.begin());
    put(bytes, vertex.manipulability, vertex.centre, vertex.nodeCount, static_cast<std::uint32_t>(earlier.size()));
    for (const std::uint32_t other : earlier) put(bytes, other);
  }
}

void putNodes(std::string& bytes, const std::vector<std::uint32_t>& labels) {
  std::string runs;
  for (auto first = labels.begin(); first != labels.end();) {
    const auto last = std::find_if(first, labels.end(), [&](std::uint32_t label) { return label != *first; });
    put(runs, *first, static_cast<std::uint32_t>(last - first));
    first = last;
  }
  put(bytes, static_cast<std::uint32_t>(runs.size() / kRunBytes));
  bytes += runs;
}

}  // namespace

bool sameArm(const ArmChain& a, const ArmChain& b) {
  const Signature first = signatureOf(a), second = signatureOf(b);
  return alike(first.limits, second.limits) && alike(first.positions, second.positions);
}

std::string graphBytes(const KinematicGraph& graph) {
  std::string bytes(kMagic);
  put(bytes, kVersion);
  const Signature signature = signatureOf(graph.chain);
  for (const std::vector<double>* values : {&signature.limits, &signature.positions}) {
    put(bytes, static_cast<std::uint32_t>(values->size()));
    for (const double value : *values) put(bytes, value);
  }
  put(bytes, graph.resolution.degrees, graph.resolution.metres);
  for (const std::int32_t count : graph.grid.counts()) put(bytes, count);
  putVertices(bytes, graph);
  putNodes(bytes, graph.vertexOfNode);
  put(bytes, checksumOf(bytes));
  return bytes;
}

std::shared_ptr<const KinematicGraph> parseGraph(std::string_view bytes, const std::filesystem::path& file,
                                                 const ArmChain& chain, double megabytes) {
  return GraphReader(bytes, file).read(chain, megabytes);
}

void saveGraph(const KinematicGraph& graph, const std::filesystem::path& file) {
  const std::string extension = extensionOf(file);
  writeFile(file, extension == ".graphml" || extension == ".xml" ? graphMl(graph) : graphBytes(graph));
}

std::shared_ptr<const KinematicGraph> loadGraph(const std::filesystem::path& file, const ArmChain& chain,
                                                double megabytes) {
  return parseGraph(readBytes(file, static_cast<size_t>(megabytes * kMegabyte)), file, chain, megabytes);
}

}  // namespace loopwright::kg
