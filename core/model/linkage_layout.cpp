#include "core/model/linkage_layout.h"

namespace loopwright {
namespace {

Matrix3 jointBase(const std::vector<Matrix3>& rotations, int parent) {
  return parent < 0 ? ballJointSeat() : Matrix3(rotations[parent] * ballJointSeat());
}

/// Yaw and then pitch, each as its cosine and sine.
Matrix3 yawAndPitch(double cosYaw, double sinYaw, double cosPitch, double sinPitch) {
  Matrix3 rotation;
  rotation.col(0) = Vector3(cosYaw * cosPitch, sinYaw * cosPitch, -sinPitch);
  rotation.col(1) = Vector3(-sinYaw, cosYaw, 0);
  rotation.col(2) = Vector3(cosYaw * sinPitch, sinYaw * sinPitch, cosPitch);
  return rotation;
}

/// For the sum or difference of two angles that are wrapped already.
double wrapOnce(double angle) {
  static constexpr double kTurns[] = {kTurn, 0, -kTurn};  // A table, because no branch could be predicted.
  return angle + kTurns[1 + static_cast<int>(angle > kPi) - static_cast<int>(angle < -kPi)];
}

}  // namespace

const Matrix3& ballJointSeat() {
  static const Matrix3 kSeat = rotationAbout(Vector3::UnitX(), 1) * rotationAbout(Vector3::UnitY(), 0.2);
  return kSeat;
}

Vector3 Restriction::nearest(const Vector3& point) const {
  const Vector3 local = worldFromRegion.inverse() * point, inBox = local.cwiseMax(-half).cwiseMin(half);
  if ((local - inBox).norm() <= radius) return point;
  return worldFromRegion * (inBox + radius * (local - inBox).normalized());
}

int LinkageLayout::nodeOfFrame(int frame) const {
  const auto found = std::ranges::find(nodeFrames, frame);
  return found == nodeFrames.end() ? -1 : static_cast<int>(found - nodeFrames.begin());
}

LinkageKinematics::LinkageKinematics(const LinkageLayout& layout)
    : layout_(layout),
      headings_(layout.planar() ? layout.members.size() : 0),
      rotations_(layout.planar() ? 0 : layout.members.size()) {}

Vector3 LinkageKinematics::direction(int member) const {
  if (!layout_.planar()) return rotations_[member].col(0);
  return {std::cos(headings_[member]), std::sin(headings_[member]), 0};
}

void LinkageKinematics::nodesAt(const ConfigView& q, NodesRef nodes) {
  const bool planar = layout_.planar();
  for (const BarGraph::Anchor& anchor : layout_.graph.anchors) nodes.col(anchor.node) = anchor.position;
  if (const int root = layout_.rootJoint; root >= 0)
    nodes.col(0) = Vector3(q[root], q[root + 1], planar ? 0 : q[root + 2]);
  for (int i = 0; i < std::ssize(layout_.members); ++i) {
    const Member& member = layout_.members[i];
    if (member.joint < 0) {
      const Vector3 along = (nodes.col(member.to) - nodes.col(member.from)).normalized();
      if (planar)
        headings_[i] = std::atan2(along.y(), along.x());
      else
        rotations_[i].col(0) = along;
      continue;
    }
    const double yaw = q[member.joint];
    if (planar) {
      headings_[i] = wrapOnce(wrapAngle(yaw) + (member.parent < 0 ? 0 : headings_[member.parent]));
    } else {
      const double pitch = q[member.joint + 1];
      rotations_[i] = jointBase(rotations_, member.parent) *
                      yawAndPitch(std::cos(yaw), std::sin(yaw), std::cos(pitch), std::sin(pitch));
    }
    const double length =
        member.slides ? q[layout_.lengthJoint(member)] : layout_.graph.bars[member.bar].length.longest;
    if (!member.closes) nodes.col(member.to) = nodes.col(member.from) + length * direction(i);
  }
}

void LinkageKinematics::jointsAt(const NodesView& nodes, ConfigRef q) {
  if (!joints_) joints_.emplace(layout_);
  joints_->find({nodes.data(), 1, q.data()});
}

Nodes nodePositions(const LinkageLayout& layout, const ConfigView& q) {
  Nodes nodes(3, layout.graph.nodeCount);
  LinkageKinematics(layout).nodesAt(q, nodes);
  return nodes;
}

std::vector<const LinkageLayout*> linkagesOf(const Mechanism& mechanism) {
  std::vector<const LinkageLayout*> layouts;
  for (const Group& group : mechanism.groups)
    if (group.linkage) layouts.push_back(group.linkage.get());
  return layouts;
}

bool barsAdjoin(const Mechanism& mechanism, int frameA, int frameB) {
  const int index = mechanism.frames[frameA].group;
  if (index < 0 || index != mechanism.frames[frameB].group || !mechanism.groups[index].linkage) return false;
  const Group& group = mechanism.groups[index];
  const int barA = group.linkage->barOfFrame[frameA - group.firstFrame];
  const int barB = group.linkage->barOfFrame[frameB - group.firstFrame];
  if (barA < 0 || barB < 0) return false;
  const BarGraph::Bar &a = group.linkage->graph.bars[barA], &b = group.linkage->graph.bars[barB];
  return a.from == b.from || a.from == b.to || a.to == b.from || a.to == b.to;
}

}  // namespace loopwright
