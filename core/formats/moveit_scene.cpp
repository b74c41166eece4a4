#include "core/formats/moveit_scene.h"

#include <fmt/format.h>

#include <set>

#include "core/formats/text_file.h"
#include "core/formats/words.h"

namespace loopwright {
namespace {

/// Its sides enclose the true cone, so that what clears them clears it.
Mesh coneMesh(double radius, double length) {
  constexpr std::uint32_t kSides = 48;
  const double reach = radius / std::cos(kPi / kSides);
  Mesh mesh;
  for (std::uint32_t i = 0; i < kSides; ++i) {
    mesh.vertices.emplace_back(reach * std::cos(kTurn * i / kSides), reach * std::sin(kTurn * i / kSides), -length / 2);
    mesh.triangles.push_back({i, (i + 1) % kSides, kSides});
    mesh.triangles.push_back({(i + 1) % kSides, i, kSides + 1});
  }
  mesh.vertices.emplace_back(0, 0, length / 2);
  mesh.vertices.emplace_back(0, 0, -length / 2);
  return mesh;
}

class MoveItReader {
 public:
  MoveItReader(std::string_view text, const std::filesystem::path& file) : rest_(text), place_{file, 1} {}

  std::vector<SceneObject> read() {
    const bool named = !trimmed(rest_).starts_with('*');
    while (named && !rest_.empty() && restOfLine().empty()) continue;
    for (std::string_view marker; (marker = word()) != ".";) {
      if (marker != "*") fail(fmt::format("'*' must begin an object, or '.' end the file, not {}", inQuotes(marker)));
      readObject();
    }
    return std::move(objects_);
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const { throw InputError(place_, cause); }

  std::string_view restOfLine() {
    ++place_.line;
    return trimmed(takeLine(rest_));
  }

  void skipSpace() {
    const std::string_view content = trimmed(rest_);
    if (content.empty()) fail("the file is cut short: it does not end with '.'");
    place_.line += static_cast<int>(std::count(rest_.data(), content.data(), '\n'));
    rest_ = content;
  }

  std::string_view word() {
    skipSpace();
    const std::string_view found = trimmed(rest_.substr(0, rest_.find_first_of(" \t\n")));
    rest_.remove_prefix(found.size());
    return found;
  }

  /// MoveIt writes its numbers in the user's locale.
  double number() {
    const std::string_view text = word();
    const std::optional<double> value = parseTypedNumber(text);
    if (!value) fail(notANumber(text));
    return *value;
  }

  double size() {
    const double value = number();
    if (value <= 0) fail("a size must be above 0");
    return value;
  }

  std::uint32_t count(size_t most) {
    const double value = number();
    if (value < 0 || value != std::floor(value) || value > static_cast<double>(most))
      fail(fmt::format("a whole number from 0 to {} is needed, not {}", most, value));
    return static_cast<std::uint32_t>(value);
  }

  Vector3 vector() { return Vector3{number(), number(), number()}; }

  Pose pose() {
    Pose read = Pose::Identity();
    read.translation() = vector();
    const Eigen::Quaterniond rotation(Eigen::Vector4d{number(), number(), number(), number()});
    if (!std::isnormal(rotation.squaredNorm())) fail("the quaternion has no length");
    read.linear() = rotation.normalized().toRotationMatrix();
    return read;
  }

  Mesh mesh() {
    const std::uint32_t vertices = count(kMostTriangles), triangles = count(kMostTriangles);
    if (vertices == 0 || triangles == 0) fail("the mesh has no triangles");
    Mesh read;
    while (read.vertices.size() < vertices) read.vertices.push_back(vector());
    while (read.triangles.size() < triangles)
      read.triangles.push_back({count(vertices - 1), count(vertices - 1), count(vertices - 1)});
    return read;
  }

  /// A plane becomes a wide slab under it, which `offset` puts in place.
  Shape shape(Pose& offset) {
    const std::string_view kind = word();
    if (kind == "box") return Box{Vector3{size(), size(), size()}};
    if (kind == "sphere") return Sphere{size()};
    if (kind == "cylinder") return Cylinder{size(), size()};
    if (kind == "mesh") return MeshShape{.mesh = std::make_shared<const Mesh>(mesh())};
    if (kind == "cone") {
      const Cylinder round{size(), size()};
      return MeshShape{.mesh = std::make_shared<const Mesh>(coneMesh(round.radius, round.length))};
    }
    if (kind != "plane")
      fail(fmt::format("unknown shape {}; it is box, sphere, cylinder, cone, plane or mesh", inQuotes(kind)));
    const Box slab{{20, 20, 0.01}};
    const Vector3 normal = vector();
    if (!std::isnormal(normal.squaredNorm())) fail("the plane has no normal");
    offset.linear() = basisWithZ(normal.normalized());
    offset.translation() = normal.normalized() * (-number() / normal.norm() - slab.size.z() / 2);
    return slab;
  }

  std::optional<Color> color() {
    const auto channel = [&] { return static_cast<float>(std::clamp(number(), 0.0, 1.0)); };
    const Color read{channel(), channel(), channel(), channel()};
    return read.alpha > 0 ? std::optional(read) : std::nullopt;
  }

  std::string freeName(const std::string& wanted) {
    std::string name = wanted;
    for (int& uses = uses_[wanted]; !names_.insert(name).second;) name = fmt::format("{}_{}", wanted, ++uses + 1);
    return name;
  }

  void readObject() {
    const Place place = place_;
    const std::string name(restOfLine());
    if (name.empty()) throw InputError(place, "the object has no name");
    skipSpace();
    // The newer layout gives the object a pose, where the older goes straight to the number of its shapes.
    const bool hasPose = words(rest_.substr(0, rest_.find('\n'))).size() > 1;
    const Pose worldFromObject = hasPose ? pose() : Pose::Identity();
    for (std::uint32_t left = count(kMostXmlElements); left > 0; --left) {
      if (objects_.size() == kMostXmlElements)
        fail(fmt::format("the file passes the limit of {} shapes", kMostXmlElements));
      Pose offset = Pose::Identity();
      SceneObject object{.name = freeName(name), .shape = shape(offset), .place = place};
      object.pose = Placement::from(worldFromObject * pose() * offset);
      object.color = color();
      objects_.push_back(std::move(object));
    }
    skipSpace();
    if (!hasPose || rest_.front() == '*' || rest_.front() == '.') return;
    for (std::uint32_t subframes = count(kMostXmlElements); subframes > 0; --subframes) {
      word();
      pose();
    }
  }

  std::string_view rest_;
  Place place_;
  std::vector<SceneObject> objects_;
  std::set<std::string> names_{"world"};
  std::map<std::string, int> uses_;
};

}  // namespace

std::vector<SceneObject> parseMoveItScene(std::string_view text, const std::filesystem::path& file) {
  return MoveItReader(text, file).read();
}

std::vector<SceneObject> loadMoveItScene(const std::filesystem::path& file) {
  return parseMoveItScene(readText(file, kMostDataBytes), file);
}

}  // namespace loopwright
