#pragma once

#include <limits>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/base/error.h"
#include "core/geometry/shape.h"
#include "core/model/kinds.h"

namespace loopwright {

struct LinkGeometry {
  Pose linkFromShape = Pose::Identity();
  Shape shape;
  std::optional<Color> color;
  Place place;
};

struct RobotLink {
  std::string name;
  std::vector<LinkGeometry> visuals;
  std::vector<LinkGeometry> collisions;
  Place place;
};

/// The joint's value is `multiplier * leader + offset`.
struct Mimic {
  std::string leader;
  double multiplier = 1;
  double offset = 0;
};

struct RobotJoint {
  std::string name;
  JointType type = JointType::Fixed;
  std::string parent;
  std::string child;
  Pose parentFromJoint = Pose::Identity();
  Vector3 axis = Vector3::UnitX();  ///< Of unit length. For a planar joint, the plane's normal.
  double lower = -std::numeric_limits<double>::infinity();
  double upper = std::numeric_limits<double>::infinity();
  double maxSpeed = 0;  ///< 0 when the file gives none.
  std::optional<Mimic> mimic;
  Place place;
};

/// A point and orientation fixed in a named frame.
struct FrameOffset {
  std::string frame;
  Placement offset;
};

/// Two frames that must stay together. In a RobotModel the frames are its links; in a Scene, any frame.
struct ClosureSpec {
  std::string name;
  ClosureType type = ClosureType::Fixed;
  FrameOffset a;
  FrameOffset b;
  Place place;
};

struct AllowedContact {
  std::string first;
  std::string second;
  Place place;
};

/// One robot as its files describe it: a tree of links. Its names carry no prefix.
struct RobotModel {
  std::string name;
  std::string root;
  std::vector<RobotLink> links;
  std::vector<RobotJoint> joints;
  std::vector<ClosureSpec> loops;
  std::vector<AllowedContact> allowedContacts;
  std::map<std::string, std::map<std::string, double>> namedStates;
  Warnings warnings;
};

}  // namespace loopwright
