#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/model/linkage_joints.h"
#include "core/model/linkage_spec.h"
#include "core/model/linkage_tree.h"
#include "core/model/mechanism.h"

namespace loopwright {

/// A bar as the kinematic tree meets it. The tree is a list of ears: chains that begin at a node that is already there
/// and, unless they are open, are closed onto another.
struct Member {
  int bar = 0;
  int from = 0;  ///< Either end of the bar.
  int to = 0;
  int parent = -1;  ///< The member that its joints are measured from; -1 for the world.
  /// Its yaw; then its pitch, in space; then its length, if it slides. -1 for a bar between two anchors.
  int joint = -1;
  bool slides = false;
  bool beginsEar = false;
  bool closes = false;  ///< Its far node belongs to an earlier member or an anchor.
  int frame = 0;
};

/// A limit on the angle from one member to another at the node that they share.
struct Bend {
  int first = 0;
  int second = 0;
  int from = 0;
  int at = 0;
  int to = 0;
  double lower = 0;  ///< Signed in the plane, anticlockwise; from 0 to pi in space.
  double upper = 0;
};

/// Keeps a node in a box with rounded edges, which may be a plain box, a ball or a point.
struct Restriction {
  int node = 0;
  Pose worldFromRegion = Pose::Identity();
  Vector3 half = Vector3::Zero();
  double radius = 0;
  /// Where the node's only `bar` has to point, from the node `behind`.
  std::optional<Vector3> direction;
  int bar = -1;
  int behind = -1;

  Vector3 nearest(const Vector3& point) const;
  double distanceOutside(const Vector3& point) const { return (point - nearest(point)).norm(); }
};

/// Lines in the world that a node is to trace.
struct Drawing {
  int pen = 0;
  std::vector<std::vector<Vector3>> strokes;
  Vector3 lift = Vector3::Zero();  ///< From a stroke's end to where the pen is up.
};

/// How a linkage lies in a Mechanism. The last two members are set only in the world of a Problem.
struct LinkageLayout {
  std::string name;
  BarGraph graph;
  double height = 0;  ///< Of a planar linkage's plane.
  LinkTree tree;
  std::vector<Member> members;  ///< Parents first.
  std::vector<Bend> bends;
  int rootJoint = -1;  ///< The first of the slides that carry node 0 of a floating linkage.
  int loopCount = 0;
  int firstClosure = 0;
  std::vector<int> nodeFrames;
  std::vector<int> barOfFrame;  ///< Counted from the group's first frame; -1 where a frame carries no part of a bar.
  std::optional<Restriction> restriction;
  std::optional<Drawing> drawing;

  bool planar() const { return graph.dimension == 2; }
  bool floats() const { return rootJoint >= 0; }
  int lengthJoint(const Member& member) const { return member.joint + graph.dimension - 1; }
  /// The node whose frame this is, or -1.
  int nodeOfFrame(int frame) const;
};

/// The fixed turn ahead of each ball joint. It takes the poles of yaw and pitch away from the directions that people
/// type, and off the circle that a square corner sweeps.
const Matrix3& ballJointSeat();

/// Converts between joint values and node positions. Holds scratch memory: one for each thread.
class LinkageKinematics {
 public:
  explicit LinkageKinematics(const LinkageLayout& layout);

  void nodesAt(const ConfigView& q, NodesRef nodes);
  /// As `LinkageJoints::find`. `nodes` must be one block of memory.
  void jointsAt(const NodesView& nodes, ConfigRef q);
  /// A member's unit vector, from its `from` on, after `nodesAt`.
  Vector3 direction(int member) const;

 private:
  const LinkageLayout& layout_;
  std::vector<double> headings_;    // By member, in the plane.
  std::vector<Matrix3> rotations_;  // By member, in space.
  std::optional<LinkageJoints> joints_;
};

Nodes nodePositions(const LinkageLayout& layout, const ConfigView& q);

/// The linkages among the mechanism's groups.
std::vector<const LinkageLayout*> linkagesOf(const Mechanism& mechanism);

/// Whether two frames carry bars of one linkage that are the same or share a node.
bool barsAdjoin(const Mechanism& mechanism, int frameA, int frameB);

}  // namespace loopwright
