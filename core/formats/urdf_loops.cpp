#include "core/formats/urdf_loops.h"

#include <fmt/format.h>

#include "core/formats/text_file.h"
#include "core/formats/urdf.h"
#include "core/formats/words.h"
#include "core/formats/yaml.h"

namespace loopwright {
namespace {

namespace fs = std::filesystem;

/// Each dialect has its own names for the two ends, and its own place for their offsets.
std::array<FrameOffset, 2> endsOf(const XmlElement& loop) {
  std::vector<FrameOffset> ends;
  for (const char* kind : {"predecessor", "parent", "link1", "successor", "child", "link2"}) {
    for (const XmlElement& end : loop.children) {
      if (end.name != kind) continue;
      const XmlElement* beside = loop.child(end.name + "_origin");
      ends.push_back({end.text(end.attribute("link") ? "link" : "name"), beside                ? beside->placement()
                                                                         : end.child("origin") ? originOf(end)
                                                                                               : end.placement()});
    }
  }
  if (ends.size() != 2) loop.fail(fmt::format("<{}> needs two ends, such as <predecessor> and <successor>", loop.name));
  if (loop.child("origin") && ends[0].offset == Placement()) ends[0].offset = originOf(loop);
  return {ends[0], ends[1]};
}

/// A YAML file of the URDF's name, or "robot.yaml", that lists loops.
std::optional<Yaml> loopFileBeside(const fs::path& urdf) {
  const fs::path folder = urdf.parent_path();
  for (const fs::path& file : {fs::path(urdf).replace_extension(".yaml"), folder / "robot.yaml"}) {
    std::error_code ignored;
    // Beside "robot.urdf", "robot.yaml" describes that robot and no other.
    if (file.stem() != urdf.stem() && fs::exists(folder / "robot.urdf", ignored)) continue;
    if (!fs::is_regular_file(file, ignored)) continue;
    const std::string text = readText(file);
    if (text.find("closed_loop") == std::string::npos) continue;
    if (Yaml yaml = Yaml::parse(text, file); yaml.isMap() && yaml["closed_loop"].isList()) return yaml;
  }
  return std::nullopt;
}

class LoopReader {
 public:
  explicit LoopReader(RobotModel& model) : model_(model) {
    for (const RobotLink& link : model.links) links_[link.name] = link.place;
    for (size_t i = 0; i < model.joints.size(); ++i) joints_[model.joints[i].name] = i;
  }

  void read(const XmlElement& robot) {
    for (const XmlElement& element : robot.children) {
      if (element.name == "loop" || element.name == "loop_joint" || element.name == "loop_constraint") addLoop(element);
      if (isBallJoint(element)) replaceJoint(element.text("name"), element.place(), "xyz");
      if (element.name == "drake:ball_constraint") addBall(element);
      if (const XmlElement* joint = element.name == "gazebo" ? element.child("joint") : nullptr)
        model_.warnings.push_back(
            located(joint->place(), "a <joint> in <gazebo> is ignored; close its loop with <loop_joint>"));
    }
    if (const std::optional<Yaml> yaml = loopFileBeside(*robot.file))
      addListedLoops(*yaml);
    else if (model_.loops.empty())
      addClosingFrames();
    allowContactAcrossLoops();
  }

 private:
  void add(const ClosureSpec& loop) {
    for (const std::string& link : {loop.a.frame, loop.b.frame}) {
      if (links_.contains(link)) continue;
      std::vector<std::string> known;
      for (const auto& entry : links_) known.push_back(entry.first);
      throw InputError(loop.place,
                       fmt::format("the loop names an unknown link {}{}", inQuotes(link), suggestion(link, known)));
    }
    model_.loops.push_back(loop);
  }

  void addJoint(const RobotJoint& joint) {
    if (model_.joints.size() >= kMostJoints)
      throw InputError(joint.place, fmt::format("the robot passes the limit of {} joints", kMostJoints));
    if (!joints_.emplace(joint.name, model_.joints.size()).second)
      throw InputError(joint.place, fmt::format("a second joint is named {}", inQuotes(joint.name)));
    model_.joints.push_back(joint);
  }

  std::string addLink(const std::string& name, const Place& place) {
    if (!links_.emplace(name, place).second)
      throw InputError(place, fmt::format("a second link is named {}", inQuotes(name)));
    model_.links.push_back({.name = name, .place = place});
    return name;
  }

  void addLoop(const XmlElement& element) {
    const auto [a, b] = endsOf(element);
    const std::string type = element.attribute("type") ? element.text("type") : "spherical";
    ClosureSpec loop{element.text("name"), ClosureType::Fixed, a, b, element.place()};
    const XmlElement* limit = element.child("limit");
    const bool limited = limit && (limit->attribute("lower") || limit->attribute("upper")) && type != "continuous";
    if (type == "spherical" || type == "ball") {
      loop.type = ClosureType::Spherical;
    } else if ((type == "revolute" || type == "continuous") && !limited) {
      loop.type = ClosureType::Revolute;
      Pose alongAxis = Pose::Identity();
      alongAxis.linear() = basisWithZ(axisOf(element));
      for (FrameOffset* end : {&loop.a, &loop.b}) end->offset = Placement::from(end->offset.pose() * alongAxis);
    } else if (type == "revolute" || type == "prismatic" || type == "planar") {
      // No closure slides or has limits, so this becomes a joint of the tree, welded to the other end.
      using enum JointType;
      add(loop);
      RobotJoint joint{loop.name,       type == "revolute" ? Revolute : type == "planar" ? Planar : Prismatic,
                       a.frame,         addLink(loop.name + "_link", loop.place),
                       a.offset.pose(), axisOf(element)};
      if (limited) std::tie(joint.lower, joint.upper) = std::pair(limit->number("lower", 0), limit->number("upper", 0));
      joint.place = loop.place;
      addJoint(joint);
      model_.loops.back().a = {joint.child};
      return;
    } else if (type != "fixed") {
      element.fail(
          fmt::format("a loop is fixed, revolute, continuous, prismatic, planar or spherical, not {}", inQuotes(type)));
    }
    add(loop);
  }

  void addBall(const XmlElement& element) {
    const auto end = [&](std::string_view body, std::string_view point) {
      return FrameOffset{element.requiredChild(fmt::format("drake:ball_constraint_{}", body)).text("name"),
                         {element.requiredChild(fmt::format("drake:ball_constraint_{}", point)).vector3("value")}};
    };
    add({element.attribute("name") ? element.text("name") : "", ClosureType::Spherical, end("body_A", "p_AP"),
         end("body_B", "p_BQ"), element.place()});
  }

  /// Exporters close a loop on bare marker links, so the real links there are not seen to be one joint apart.
  void allowContactAcrossLoops() {
    std::map<std::string, const RobotJoint*> jointAboveMarker;
    for (const RobotJoint& joint : model_.joints) jointAboveMarker[joint.child] = &joint;
    for (const RobotLink& link : model_.links)
      if (!link.collisions.empty()) jointAboveMarker.erase(link.name);
    const auto realLink = [&](const FrameOffset& end) {
      constexpr int kMostMarkers = 8;
      std::string link = end.frame;
      Vector3 point = end.offset.xyz;
      for (int step = 0; step < kMostMarkers && jointAboveMarker.contains(link); ++step) {
        const RobotJoint& joint = *jointAboveMarker.at(link);
        if (joint.type != JointType::Fixed && !point.isZero(1e-6)) break;
        point = joint.parentFromJoint * point;
        link = joint.parent;
      }
      return link;
    };
    for (const ClosureSpec& loop : model_.loops)
      model_.allowedContacts.push_back({realLink(loop.a), realLink(loop.b), loop.place});
  }

  /// onshape-to-robot marks a hinge with a second frame along its axis, which hangs on the first or beside it.
  static FrameOffset hingeEnd(const std::string& link, const std::map<std::string, const RobotJoint*>& above) {
    if (!above.contains(link) || !above.contains(link + "_z")) return {link};
    const RobotJoint &first = *above.at(link), &second = *above.at(link + "_z");
    if (second.parent != link && (second.parent != first.parent || first.type != JointType::Fixed)) return {link};
    const Vector3 point = second.parentFromJoint.translation();
    const Vector3 axis = second.parent == link ? point : Vector3(first.parentFromJoint.inverse() * point);
    // Rounded positions must not tilt an axis that the frame gives exactly.
    if (axis.head<2>().norm() <= 0.01 * axis.z() || !std::isnormal(axis.squaredNorm())) return {link};
    Pose alongAxis = Pose::Identity();
    alongAxis.linear() = basisWithZ(axis.normalized());
    return {link, Placement::from(alongAxis)};
  }

  void addClosingFrames() {
    std::map<std::string, const RobotJoint*> above;
    for (const RobotJoint& joint : model_.joints) above[joint.child] = &joint;
    for (const auto& [link, place] : links_) {
      if (!link.starts_with("closing_") || !link.ends_with("_1")) continue;
      const std::string name = link.substr(0, link.size() - 2), other = name + "_2";
      if (!links_.contains(other)) continue;
      if (links_.contains(link + "_z") && links_.contains(other + "_z"))
        add({name, ClosureType::Revolute, hingeEnd(link, above), hingeEnd(other, above), place});
      else
        add({name, ClosureType::Spherical, {link}, {other}, place});
    }
  }

  /// The file's names are Pinocchio's frames: links, or joints, which stand for the link that they move.
  std::string linkNamed(const Yaml& name) const {
    const auto joint = joints_.find(name.text());
    return links_.contains(name.text()) || joint == joints_.end() ? name.text() : model_.joints[joint->second].child;
  }

  void addListedLoops(const Yaml& yaml) {
    const std::vector<Yaml> pairs = yaml["closed_loop"].items(), types = yaml["type"].items();
    if (types.size() != pairs.size()) yaml["type"].fail("'type' needs one entry, 3d or 6d, for each loop");
    for (size_t i = 0; i < pairs.size(); ++i) {
      const std::vector<Yaml> ends = pairs[i].items();
      if (ends.size() != 2) pairs[i].fail("a loop is a list of two frames");
      const bool point = types[i].choice({"3d", "3D", "6d", "6D", "fixed"}) < 2;
      add({fmt::format("loop_{}", model_.loops.size() + 1),
           point ? ClosureType::Spherical : ClosureType::Fixed,
           {linkNamed(ends[0])},
           {linkNamed(ends[1])},
           pairs[i].place()});
    }
    const std::vector<Yaml> names = yaml["joint_name"].items(), kinds = yaml["joint_type"].items();
    if (kinds.size() != names.size()) yaml["joint_type"].fail("'joint_type' needs one entry for each 'joint_name'");
    for (size_t i = 0; i < names.size(); ++i) {
      const int kind = kinds[i].choice({"SPHERICAL", "UJOINT_XY", "UJOINT_YZ", "UJOINT_ZX", "FIXED"});
      replaceJoint(names[i].text(), names[i].place(), std::array{"xyz", "xy", "yz", "zx", ""}[kind]);
    }
  }

  /// By a chain of hinges about `axes`, since URDF has no ball or universal joint.
  void replaceJoint(const std::string& name, const Place& place, std::string_view axes) {
    if (!joints_.contains(name)) throw InputError(place, fmt::format("the robot has no joint {}", inQuotes(name)));
    RobotJoint hinge = model_.joints[joints_.at(name)];
    for (const char axis : axes) {
      hinge.name = fmt::format("{}.{}", name, axis);
      hinge.type = JointType::Continuous;
      hinge.axis = Vector3::Unit(axis - 'x');
      hinge.child = addLink(hinge.name, place);
      addJoint(hinge);
      hinge.parent = hinge.child;
      hinge.parentFromJoint.setIdentity();
    }
    RobotJoint& original = model_.joints[joints_.at(name)];
    if (!axes.empty()) model_.allowedContacts.push_back({original.parent, original.child, place});
    original = {original.name, JointType::Fixed, hinge.parent, original.child, hinge.parentFromJoint};
    original.place = place;
  }

  RobotModel& model_;
  std::map<std::string, Place> links_;
  std::map<std::string, size_t> joints_;
};

}  // namespace

void addDeclaredLoops(const XmlElement& robot, RobotModel& model) { LoopReader(model).read(robot); }

}  // namespace loopwright
