#include "core/model/linkage_compile.h"

#include <fmt/format.h>

#include "core/model/builder.h"
#include "core/model/kinematics.h"
#include "core/model/scene.h"

namespace loopwright {
namespace {

constexpr LengthRange kUnlimited{-HUGE_VAL, HUGE_VAL};
constexpr int kMostTelescopePieces = 32;

Pose alongX(double distance) { return Pose(Eigen::Translation3d(distance, 0, 0)); }

class LinkageCompiler {
 public:
  LinkageCompiler(Mechanism& mechanism, const LinkageSpec& spec)
      : mechanism_(mechanism),
        spec_(spec),
        group_{spec.name, static_cast<int>(mechanism.frames.size()), 0, mechanism.jointCount()},
        layout_{spec.name, barGraphOf(spec)},
        memberAt_(layout_.graph.nodeCount, -1) {}

  void run() {
    std::vector<int> given;
    for (const auto& anchor : spec_.anchors) given.push_back(anchor.first);
    layout_.tree = buildLinkTree(layout_.graph, given.empty() ? std::vector{0} : given);
    requireClosable(spec_, layout_.graph, layout_.tree);
    layout_.members = earsOf(layout_.graph, layout_.tree);
    layout_.bends = bendsOf(spec_, layout_.members);
    layout_.firstClosure = static_cast<int>(mechanism_.closures.size());
    layout_.nodeFrames.resize(layout_.graph.nodeCount);
    addRoots();
    for (int i = 0; i < std::ssize(layout_.members); ++i) addMember(i);
    for (const Bend& bend : layout_.bends) limitJoint(bend);
    group_.frameCount = static_cast<int>(mechanism_.frames.size()) - group_.firstFrame;
    group_.jointCount = mechanism_.jointCount() - group_.firstJoint;
    group_.linkage = std::make_shared<const LinkageLayout>(std::move(layout_));
    mechanism_.groups.push_back(std::move(group_));
  }

 private:
  std::string nameOf(std::string_view kind, int number) const {
    return fmt::format("{}/{}_{}", spec_.name, kind, number);
  }

  int add(Frame frame, int bar, bool helper = false) {
    frame.group = static_cast<int>(mechanism_.groups.size());
    frame.helper = helper;
    layout_.barOfFrame.push_back(bar);
    const bool onGround = frame.parent == 0;
    return addFrame(mechanism_, std::move(frame), spec_.place, onGround);
  }

  int drive(int frame, const std::string& name, const LengthRange& limits) {
    return addJoint(mechanism_, {.name = name, .lower = limits.shortest, .upper = limits.longest, .frame = frame});
  }

  void addRoots() {
    for (const auto& [node, position] : spec_.anchors) {
      layout_.nodeFrames[node] = add({nameOf("node", node), 0, Pose(Eigen::Translation3d(position))}, -1);
      layout_.height = position.z();
    }
    if (!spec_.anchors.empty()) return;
    layout_.rootJoint = mechanism_.jointCount();
    const std::string name = nameOf("node", 0);
    int& frame = layout_.nodeFrames[0];
    for (int axis = 0; axis < spec_.dimension; ++axis) {
      frame = add({name, frame, Pose::Identity(), Motion::Slides, Vector3::Unit(axis)}, -1, axis + 1 < spec_.dimension);
      drive(frame, name + "." + "xyz"[axis],
            spec_.bounds ? LengthRange{spec_.bounds->min()[axis], spec_.bounds->max()[axis]} : kUnlimited);
    }
  }

  void addCapsule(int frame, double begin, double length) {
    const Pose pose = alongX(begin + length / 2) * Pose(rotationAbout(Vector3::UnitY(), kPi / 2));
    mechanism_.bodies.push_back({frame, pose, Capsule{spec_.radius, length}, spec_.color});
    mechanism_.visuals.push_back(mechanism_.bodies.back());
  }

  void addGroundBar(Member& member) {
    const Vector3 &from = spec_.anchors.at(member.from), along = spec_.anchors.at(member.to) - from;
    const Vector3 rpy(0, std::atan2(-along.z(), along.head<2>().norm()), std::atan2(along.y(), along.x()));
    member.frame = add({nameOf("bar", member.bar), 0, Placement{from, rpy}.pose()}, member.bar);
    addCapsule(member.frame, 0, along.norm());
  }

  void addJoints(Member& member, const std::string& name) {
    // A floating linkage turns as a whole with its first bar.
    const bool onFirstBar = layout_.floats() && member.from == 0 && member.parent >= 0;
    const int base = onFirstBar ? layout_.members[0].frame : layout_.nodeFrames[member.from];
    const bool planar = layout_.planar();
    member.frame =
        add({name, base, planar ? Pose::Identity() : Pose(ballJointSeat()), Motion::Turns}, member.bar, !planar);
    member.joint = drive(member.frame, name + ".yaw", kUnlimited);
    if (planar) return;
    member.frame = add({name, member.frame, Pose::Identity(), Motion::Turns, Vector3::UnitY()}, member.bar);
    drive(member.frame, name + ".pitch", {-kPi / 2, kPi / 2});
  }

  /// A prismatic bar is a telescope of rigid pieces, as many as leave no gap at full length. Returns its far end.
  int addTelescope(const Member& member, const std::string& name, const LengthRange& length) {
    const double piece = std::max(length.shortest, length.longest / kMostTelescopePieces);
    const int slides = std::max(1, static_cast<int>(std::ceil(length.longest / piece)) - 1);
    addCapsule(member.frame, 0, piece);
    int frame = 0;
    for (int i = 1; i <= slides; ++i) {
      const double share = static_cast<double>(i) / slides;
      frame =
          add({name, member.frame, Pose::Identity(), Motion::Slides, Vector3::UnitX(), mechanism_.jointCount(), share},
              member.bar, true);
      addCapsule(frame, -share * piece, piece);
    }
    drive(frame, name + ".length", length);
    return frame;
  }

  void addMember(int index) {
    Member& member = layout_.members[index];
    if (spec_.anchors.contains(member.from) && spec_.anchors.contains(member.to)) return addGroundBar(member);
    const std::string name = nameOf("bar", member.bar);
    const LengthRange length = layout_.graph.bars[member.bar].length;
    member.parent = memberAt_[member.from];
    member.slides = length.width() > 0;
    addJoints(member, name);
    // What is attached to an anchor or to the root counts as part of its first bar.
    int& carrier = layout_.barOfFrame[layout_.nodeFrames[member.from] - group_.firstFrame];
    if (carrier < 0) carrier = member.bar;
    if (index == 0 && layout_.floats()) memberAt_[0] = 0;
    if (!member.slides) addCapsule(member.frame, 0, length.longest);
    const int end = member.slides ? addTelescope(member, name, length) : member.frame;
    const Pose tip = alongX(member.slides ? 0 : length.longest);
    if (member.closes) {
      mechanism_.closures.push_back({nameOf("loop", layout_.loopCount++), ClosureType::Spherical, end,
                                     layout_.nodeFrames[member.to], tip, Pose::Identity(), spec_.place});
    } else {
      layout_.nodeFrames[member.to] = add({nameOf("node", member.to), end, tip}, member.bar);
      memberAt_[member.to] = index;
    }
  }

  /// Where a bend is one joint's value, every strategy steers clear of its limits instead of running into them.
  void limitJoint(const Bend& bend) {
    const bool forward = bend.first < bend.second;
    const int earlier = std::min(bend.first, bend.second);
    const Member& later = layout_.members[std::max(bend.first, bend.second)];
    if (!layout_.planar() || later.parent != earlier || later.from != bend.at || layout_.members[earlier].to != bend.at)
      return;
    Joint& joint = mechanism_.joints[later.joint];
    joint.drawLower = joint.lower = std::max(joint.lower, forward ? bend.lower : -bend.upper);
    joint.drawUpper = joint.upper = std::min(joint.upper, forward ? bend.upper : -bend.lower);
    joint.type = JointType::Revolute;
    joint.wraps = false;
    if (joint.lower > joint.upper)
      throw InputError(spec_.place, fmt::format("the limits at '{}' exclude each other", nameOf("node", bend.at)));
  }

  Mechanism& mechanism_;
  const LinkageSpec& spec_;
  Group group_;
  LinkageLayout layout_;
  std::vector<int> memberAt_;  // By node: the member that carries it.
};

void extendByEnds(Bounds& box, const Scene& scene, const std::string& linkage) {
  const auto extend = [&](const Posture& posture) {
    const auto given = posture.groups.find(linkage);
    const auto* points =
        given == posture.groups.end() ? nullptr : std::get_if<std::vector<Vector3>>(&given->second.values);
    if (!points) return;
    for (const Vector3& point : *points) box.extend(point);
  };
  for (const Query& query : scene.queries) {
    extend(query.start);
    if (const auto* posture = std::get_if<Posture>(&query.goal)) extend(*posture);
    if (const auto* goal = std::get_if<FrameGoalSpec>(&query.goal)) box.extend(goal->xyz);
  }
}

}  // namespace

void addLinkage(Mechanism& mechanism, const LinkageSpec& spec) { LinkageCompiler(mechanism, spec).run(); }

void sizeFloatingLinkages(Mechanism& mechanism, const Scene& scene) {
  for (const LinkageLayout* layout : linkagesOf(mechanism)) {
    if (!layout->floats() || std::isfinite(mechanism.joints[layout->rootJoint].lower)) continue;
    const FramePoses poses = forwardKinematics(mechanism, Config::Zero(mechanism.jointCount()));
    Bounds box(Vector3::Zero());
    for (const Body& body : mechanism.bodies)
      if (mechanism.frames[body.frame].group != mechanism.frames[layout->nodeFrames[0]].group)
        box.extend(bounds(body.shape, poses[body.frame] * body.frameFromShape));
    extendByEnds(box, scene, layout->name);
    double room = 0;
    for (const LinkTree::Link& link : layout->tree.links) room = std::max(room, link.reach.longest);
    for (int axis = 0; axis < layout->graph.dimension; ++axis) {
      mechanism.joints[layout->rootJoint + axis].drawLower = box.min()[axis] - room;
      mechanism.joints[layout->rootJoint + axis].drawUpper = box.max()[axis] + room;
    }
  }
}

std::vector<int> framesOfBody(const Mechanism& mechanism, int frame) {
  std::vector<int> frames{frame};
  for (size_t next = frame + 1; next < mechanism.frames.size() && mechanism.frames[next].helper &&
                                mechanism.frames[next].name == mechanism.frames[frame].name;
       ++next)
    frames.push_back(static_cast<int>(next));
  return frames;
}

}  // namespace loopwright
