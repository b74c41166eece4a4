#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "core/base/error.h"
#include "core/geometry/shape.h"
#include "core/model/config.h"
#include "core/model/kinds.h"

namespace loopwright {

struct Scene;
struct LinkageLayout;

enum class Motion { None, Turns, Slides };

/// A node of the kinematic tree, with at most one freedom. Planar and floating joints are chains of helper frames.
struct Frame {
  std::string name;  ///< "robot/link", an object's name, or "world".
  int parent = -1;   ///< Always an earlier frame; -1 for the world, which is frame 0.
  Pose parentFromJoint = Pose::Identity();
  Motion motion = Motion::None;
  Vector3 axis = Vector3::UnitZ();
  /// The frame moves by `multiplier * q[joint] + offset`; only mimic joints differ from 1 and 0.
  int joint = -1;
  double multiplier = 1;
  double offset = 0;
  int part = 0;         ///< The first frame of the rigid part that this one belongs to.
  bool moves = false;   ///< Whether any joint lies between it and the world.
  int group = -1;       ///< The robot or linkage; -1 for the world and for objects.
  bool helper = false;  ///< Not a link or object that the user named.
};

/// One entry of a configuration.
struct Joint {
  std::string name;  ///< "robot/joint"; the parts of a planar or floating one end in ".x", ".yaw"...
  JointType type = JointType::Revolute;  ///< Revolute, Continuous or Prismatic.
  double lower = 0;                      ///< Infinite where there is no limit.
  double upper = 0;
  double drawLower = 0;  ///< Where samples are drawn: the limits, or a finite stand-in for them.
  double drawUpper = 0;
  double maxSpeed = 0;  ///< 0 when no file gives one.
  double maxAcceleration = 0;
  int frame = 0;
  bool wraps = false;  ///< Whether values a whole turn apart are the same configuration.
};

/// A shape fixed in a frame.
struct Body {
  int frame = 0;
  Pose frameFromShape = Pose::Identity();
  Shape shape;
  std::optional<Color> color;
};

struct Closure {
  std::string name;
  ClosureType type = ClosureType::Fixed;
  int frameA = 0;
  int frameB = 0;
  Pose offsetA = Pose::Identity();  ///< The closure's own frame, in `frameA`.
  Pose offsetB = Pose::Identity();
  Place place;
};

/// A robot or a linkage: a run of frames and a run of joints.
struct Group {
  std::string name;
  int firstFrame = 0;
  int frameCount = 0;
  int firstJoint = 0;
  int jointCount = 0;
  std::shared_ptr<const LinkageLayout> linkage;  ///< Null for a robot.
};

/// A scene compiled for computing: one tree of frames, and the closures that join it into loops. Immutable once built.
struct Mechanism {
  std::vector<Frame> frames;
  std::vector<Joint> joints;
  std::vector<Closure> closures;
  std::vector<Group> groups;  ///< The scene's robots, then its linkages.
  std::vector<Body> bodies;   ///< Collision geometry.
  std::vector<Body> visuals;  ///< What is drawn; a link without visual geometry shows its collision geometry.
  double clearance = 0;
  // Exemptions from contact tests, each with the lower index first.
  std::set<std::pair<int, int>> neighbouringParts;
  std::set<std::pair<int, int>> allowedFrames;
  std::unordered_map<std::string, int> frameByName;

  int jointCount() const { return static_cast<int>(joints.size()); }
};

/// Throws InputError, with the place, for a name that is unknown or taken, or a limit that makes no sense.
Mechanism compile(const Scene& scene);

/// Throws InputError at `place` when there is no such frame.
int frameNamed(const Mechanism& mechanism, const std::string& name, const Place& place = {});
std::vector<std::string> jointNames(const Mechanism& mechanism);

/// Whether the bodies of two frames are kept from touching.
bool testedForContact(const Mechanism& mechanism, int frameA, int frameB);

}  // namespace loopwright
