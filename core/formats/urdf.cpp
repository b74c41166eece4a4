#include "core/formats/urdf.h"

#include <fmt/format.h>

#include <set>

#include "core/formats/limits.h"
#include "core/formats/loader.h"
#include "core/formats/text_file.h"
#include "core/formats/words.h"

namespace loopwright {
namespace {

double sizeOf(const XmlElement& shape, std::string_view key) {
  if (shape.number(key) < 0) shape.fail(fmt::format("'{}' of <{}> must not be negative", key, shape.name));
  return shape.number(key);
}

std::optional<Color> ownColor(const XmlElement& material) {
  const XmlElement* color = material.child("color");
  if (!color || !color->attribute("rgba")) return std::nullopt;
  std::vector<double> values = color->numbers("rgba");
  if (values.size() != 3 && values.size() != 4) color->fail("'rgba' of <color> must have four numbers");
  values.resize(4, 1);
  const auto channel = [&](int i) { return static_cast<float>(std::clamp(values[i], 0.0, 1.0)); };
  return Color{channel(0), channel(1), channel(2), channel(3)};
}

/// Files say that there is no limit with "inf" or, as Gazebo does, with a number far past any real one.
double limitOf(const XmlElement& limit, std::string_view key, double endless) {
  constexpr double kFarthest = 1e9;
  if (!limit.attribute(key) || (key == "velocity" && trimmed(*limit.attribute(key)).empty())) return 0;
  const std::string word = lowerCase(limit.text(key)), sign = endless < 0 ? "-" : word.starts_with('+') ? "+" : "";
  if (word == sign + "inf" || word == sign + ".inf" || word == sign + "infinity") return endless;
  const double value = limit.number(key);
  return (endless < 0 ? -value : value) >= kFarthest ? endless : value;
}

JointType jointType(const XmlElement& joint) {
  using enum JointType;
  const std::string written = joint.text("type");
  if (isBallJoint(joint)) return Fixed;
  std::vector<std::string> known;
  for (const JointType type : {Fixed, Revolute, Continuous, Prismatic, Planar, Floating}) {
    if (nameOf(type) == written) return type;
    known.emplace_back(nameOf(type));
  }
  joint.fail(fmt::format("unknown joint type {}{}", inQuotes(written), suggestion(written, known)));
}

class UrdfReader {
 public:
  UrdfReader(const XmlElement& robot, Loader& loader) : robot_(robot), loader_(loader) {}

  RobotModel read() {
    if (robot_.name != "robot")
      robot_.fail(fmt::format("this is no URDF robot: it begins with <{}>, not <robot>", robot_.name));
    if (const std::string* name = robot_.attribute("name")) model_.name = trimmed(*name);
    collectMaterials(robot_);
    for (const XmlElement& element : robot_.children)
      if (element.name == "joint") addJoint(element);
    for (const XmlElement& element : robot_.children)
      if (element.name == "link") addLink(element);
    findRoot();
    fixFollowersOfFixedJoints();
    warnOf(unlimited_, "these joints give no lower and upper limit, and move freely");
    warnOf(locked_, "these joints have equal limits, and cannot move");
    warnOf(onlyVisual_, "these links have visual but no collision geometry, so nothing collides with them");
    return std::move(model_);
  }

 private:
  using Elements = std::vector<const XmlElement*>;

  void warnOf(const Elements& elements, std::string_view fault) {
    constexpr size_t kMostListed = 12;
    if (elements.empty()) return;
    std::vector<std::string> names;
    for (size_t i = 0; i < std::min(elements.size(), kMostListed); ++i)
      names.push_back(inQuotes(elements[i]->text("name")));
    if (elements.size() > kMostListed) names.push_back(fmt::format("and {} more", elements.size() - kMostListed));
    model_.warnings.push_back(located(elements.front()->place(), fmt::format("{}: {}", fault, fmt::join(names, ", "))));
  }

  /// An element that is nearly a known one is a slip, and would otherwise vanish with all that it says.
  void warnOfSlips(const XmlElement& parent, const std::vector<std::string>& known) {
    for (const XmlElement& element : parent.children) {
      if (std::ranges::find(known, element.name) != known.end()) continue;
      if (const std::string remedy = suggestion(element.name, known); !remedy.empty())
        model_.warnings.push_back(located(element.place(), fmt::format("<{}> is ignored{}", element.name, remedy)));
    }
  }

  /// For what is only drawn, without which the robot still plans.
  template <class Read>
  void warnOfFault(const Read& read) {
    try {
      read();
    } catch (const InputError& error) {
      model_.warnings.emplace_back(error.what());
    }
  }

  void collectMaterials(const XmlElement& parent) {
    for (const XmlElement& element : parent.children) {
      if (element.name != "material") continue;
      warnOfFault([&] {
        const std::optional<Color> color = ownColor(element);
        if (color) ownColors_[&element] = *color;
        if (color && element.attribute("name")) materials_.try_emplace(*element.attribute("name"), *color);
      });
    }
    for (const XmlElement& element : parent.children)
      if (element.name == "link" || element.name == "visual" || element.name == "collision") collectMaterials(element);
  }

  std::optional<Color> colorOf(const XmlElement& part) const {
    const XmlElement* material = part.child("material");
    if (!material) return std::nullopt;
    if (ownColors_.contains(material)) return ownColors_.at(material);
    const auto named = material->attribute("name") ? materials_.find(*material->attribute("name")) : materials_.end();
    return named == materials_.end() ? std::nullopt : std::optional(named->second);
  }

  Shape readShape(const XmlElement& shape, Loader::Use use) {
    if (shape.name == "sphere") return Sphere{sizeOf(shape, "radius")};
    if (shape.name == "cylinder") return Cylinder{sizeOf(shape, "radius"), sizeOf(shape, "length")};
    if (shape.name == "capsule" || shape.name == "drake:capsule")
      return Capsule{sizeOf(shape, "radius"), sizeOf(shape, "length")};
    if (shape.name == "box") {
      if (shape.vector3("size").minCoeff() < 0) shape.fail("'size' of <box> must not be negative");
      return Box{shape.vector3("size")};
    }
    if (shape.name != "mesh")
      shape.fail(fmt::format("unknown geometry <{}>; it takes box, sphere, cylinder, capsule or mesh", shape.name));
    const bool uniform = shape.attribute("scale") && shape.numbers("scale").size() == 1;
    const Vector3 scale = uniform ? Vector3::Constant(shape.number("scale")) : shape.vector3("scale", Vector3::Ones());
    // SolidWorks leaves the name empty where it wrote no mesh.
    const std::string* written = shape.attribute("filename");
    const std::string name = written && written->empty() ? "" : shape.text("filename");
    return loader_.mesh(name, robot_.file->parent_path(), scale, use, shape.place(), model_.warnings);
  }

  void addGeometry(const XmlElement& part, Loader::Use use, std::vector<LinkGeometry>& list) {
    warnOfSlips(part, {"origin", "geometry", "material"});
    const XmlElement& geometry = part.requiredChild("geometry");
    if (geometry.children.empty()) geometry.fail("<geometry> holds no shape");
    for (const XmlElement& shape : geometry.children)
      list.push_back({originOf(part).pose(), readShape(shape, use), colorOf(part), shape.place()});
  }

  void addLink(const XmlElement& element) {
    RobotLink link{.name = element.text("name"), .place = element.place()};
    if (!links_.insert(link.name).second) element.fail(fmt::format("a second link is named {}", inQuotes(link.name)));
    warnOfSlips(element, {"visual", "collision", "inertial"});
    for (const XmlElement& part : element.children) {
      if (part.name == "collision") addGeometry(part, Loader::Use::Collision, link.collisions);
      if (part.name == "visual") warnOfFault([&] { addGeometry(part, Loader::Use::Display, link.visuals); });
    }
    if (link.collisions.empty() && !link.visuals.empty()) onlyVisual_.push_back(&element);
    if (!loader_.options().visuals) link.visuals.clear();
    model_.links.push_back(std::move(link));
  }

  void readLimits(const XmlElement& element, RobotJoint& joint) {
    const XmlElement* limit = element.child("limit");
    if (const double speed = limit ? limitOf(*limit, "velocity", HUGE_VAL) : 0; speed > 0 && std::isfinite(speed))
      joint.maxSpeed = speed;
    if (joint.type != JointType::Revolute && joint.type != JointType::Prismatic) return;
    // By the letter of URDF such a joint is locked at 0, but the exporters that write it mean a free one.
    if (!limit || (!limit->attribute("lower") && !limit->attribute("upper"))) {
      if (joint.type == JointType::Revolute) joint.type = JointType::Continuous;
      if (!joint.mimic) unlimited_.push_back(&element);
      return;
    }
    joint.lower = limitOf(*limit, "lower", -HUGE_VAL);
    joint.upper = limitOf(*limit, "upper", HUGE_VAL);
    if (joint.lower == joint.upper && !joint.mimic) locked_.push_back(&element);
  }

  void addJoint(const XmlElement& element) {
    if (model_.joints.size() == kMostJoints)
      element.fail(fmt::format("the robot passes the limit of {} joints", kMostJoints));
    RobotJoint joint{.name = element.text("name"),
                     .type = jointType(element),
                     .parent = element.requiredChild("parent").text("link"),
                     .child = element.requiredChild("child").text("link"),
                     .parentFromJoint = originOf(element).pose(),
                     .place = element.place()};
    if (!joints_.insert(joint.name).second)
      element.fail(fmt::format("a second joint is named {}", inQuotes(joint.name)));
    warnOfSlips(element, {"origin", "parent", "child", "axis", "limit", "mimic", "dynamics"});
    if (joint.type != JointType::Fixed && joint.type != JointType::Floating) {
      joint.axis = axisOf(element);
      if (const XmlElement* mimic = element.child("mimic"))
        joint.mimic = Mimic{mimic->text("joint"), mimic->number("multiplier", 1), mimic->number("offset", 0)};
      readLimits(element, joint);
    }
    model_.joints.push_back(std::move(joint));
  }

  /// Users lock a gripper by fixing the joint that its others mimic.
  void fixFollowersOfFixedJoints() {
    std::set<std::string> fixed;
    for (const XmlElement& element : robot_.children)
      if (element.name == "joint" && element.text("type") == "fixed") fixed.insert(element.text("name"));
    for (RobotJoint& joint : model_.joints) {
      if (!joint.mimic || !fixed.contains(joint.mimic->leader) || joint.type == JointType::Planar) continue;
      if (joint.type == JointType::Prismatic)
        joint.parentFromJoint.translate(joint.mimic->offset * joint.axis);
      else
        joint.parentFromJoint.rotate(Eigen::AngleAxisd(joint.mimic->offset, joint.axis));
      joint.type = JointType::Fixed;
      joint.mimic.reset();
    }
  }

  void findRoot() {
    std::map<std::string, const RobotJoint*> jointAbove;
    std::multimap<std::string, std::string> children;
    for (const RobotJoint& joint : model_.joints) {
      for (const std::string& link : {joint.parent, joint.child})
        if (!links_.contains(link))
          throw InputError(joint.place, fmt::format("the joint {} names an unknown link {}{}", inQuotes(joint.name),
                                                    inQuotes(link), suggestion(link, {links_.begin(), links_.end()})));
      if (const auto [first, isNew] = jointAbove.try_emplace(joint.child, &joint); !isNew)
        throw InputError(joint.place,
                         fmt::format("the link {} is already the child of {}; close a loop with <loop_joint>",
                                     inQuotes(joint.child), inQuotes(first->second->name)));
      children.emplace(joint.parent, joint.child);
    }
    if (model_.links.empty())
      robot_.fail(extensionOf(*robot_.file) == ".xacro"
                      ? "the robot has no links; if this file only defines macros, open the one that calls them"
                      : "the robot has no links");
    std::vector<std::string> reached;
    for (const RobotLink& link : model_.links) {
      if (jointAbove.contains(link.name)) continue;
      if (!reached.empty())
        throw InputError(link.place, fmt::format("no joint connects the links {} and {}", inQuotes(model_.root),
                                                 inQuotes(link.name)));
      reached.push_back(model_.root = link.name);
    }
    for (size_t i = 0; i < reached.size(); ++i) {
      jointAbove.erase(reached[i]);
      for (auto [child, end] = children.equal_range(reached[i]); child != end; ++child)
        reached.push_back(child->second);
    }
    if (!jointAbove.empty())
      throw InputError(jointAbove.begin()->second->place, fmt::format("the joints above the link {} run in a circle",
                                                                      inQuotes(jointAbove.begin()->first)));
  }

  const XmlElement& robot_;
  Loader& loader_;
  RobotModel model_;
  std::map<std::string, Color> materials_;
  std::map<const XmlElement*, Color> ownColors_;
  std::set<std::string> links_, joints_;
  Elements unlimited_, locked_, onlyVisual_;
};

}  // namespace

RobotModel readUrdf(const XmlElement& robot, Loader& loader) { return UrdfReader(robot, loader).read(); }

bool isBallJoint(const XmlElement& element) {
  return element.name == "joint" && (element.text("type") == "spherical" || element.text("type") == "ball");
}

Placement originOf(const XmlElement& element) {
  const XmlElement* origin = element.child("origin");
  return origin ? origin->placement() : Placement();
}

Vector3 axisOf(const XmlElement& joint) {
  const XmlElement* axis = joint.child("axis");
  const Vector3 direction = axis ? axis->vector3("xyz", Vector3::UnitX()) : Vector3::UnitX();
  if (!std::isnormal(direction.squaredNorm())) axis->fail("the axis of a moving joint must have a direction");
  return direction.normalized();
}

}  // namespace loopwright
