#pragma once

#include <string>
#include <vector>

#include "core/geometry/pose.h"

namespace loopwright::kg {

inline constexpr int kMostJoints = 3;
/// The values of the positioning joints; zero beyond the last.
using ArmConfig = Eigen::Vector3d;

/// The kinematics from a robot's base to the point that its graph follows. It holds nothing of the scene, so it is the
/// same wherever the robot stands.
struct ArmChain {
  struct Joint {
    std::string name;
    double lower = 0;
    double upper = 0;
    bool wraps = false;
    bool slides = false;
  };

  /// A frame that moves by `multiplier * q[joint] + offset`. With mimic joints there are more links than joints.
  struct Link {
    Pose parentFromJoint = Pose::Identity();
    Vector3 axis = Vector3::UnitZ();
    bool slides = false;
    int joint = 0;
    double multiplier = 1;
    double offset = 0;

    Pose parentFromLink(double jointValue) const;
  };

  std::vector<Joint> joints;
  std::vector<Link> links;
  Vector3 point = Vector3::Zero();  ///< In the last link.
  int elbowLink = 0;                ///< The elbow is its origin.
  int dimension = 0;                ///< Of the set that the point sweeps: 2 for a planar arm.

  int jointCount() const { return static_cast<int>(joints.size()); }
  Vector3 position(const ArmConfig& q) const;
  Matrix3 jacobian(const ArmConfig& q) const;
  /// Yoshikawa's measure, equation 10 of Corves and Shahidi.
  double manipulability(const ArmConfig& q) const;
  /// `to - from`, the short way round.
  ArmConfig difference(const ArmConfig& from, const ArmConfig& to) const;
};

/// The length, area or volume (`dimension` 1, 2 or 3) of the ellipsoid of velocities, from J J^T.
double ellipsoidMeasure(const Matrix3& gram, int dimension);

}  // namespace loopwright::kg
