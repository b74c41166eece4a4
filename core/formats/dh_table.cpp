#include "core/formats/dh_table.h"

#include <fmt/format.h>

#include <set>

#include "core/formats/limits.h"
#include "core/formats/words.h"

namespace loopwright {
namespace {

Pose screw(const Vector3& axis, double distance, double angle) {
  Pose pose = Pose::Identity();
  pose.linear() = rotationAbout(axis, angle);
  pose.translation() = distance * axis;
  return pose;
}

/// Walks along the table's offsets, leaving a capsule on the current link for each.
class ChainBuilder {
 public:
  ChainBuilder(double radius, const Place& place) : radius_(radius), place_(place) {
    model_.root = "base";
    model_.links.push_back({.name = "base", .place = place});
    starts_.push_back(0);
  }

  void advance(const Vector3& axis, double distance, double angle) {
    if (distance != 0 && radius_ > 0) {
      Pose centre = linkFromHere_ * screw(axis, distance / 2, 0);
      centre.linear() *= basisWithZ(axis);
      model_.links.back().collisions.push_back({centre, Capsule{radius_, std::abs(distance)}, {}, place_});
    }
    linkFromHere_ = linkFromHere_ * screw(axis, distance, angle);
    length_ += std::abs(distance);
  }

  void addJoint(RobotJoint joint, const std::string& link) {
    if (!names_.insert(joint.name).second)
      throw InputError(place_, fmt::format("the table has two joints named {}", inQuotes(joint.name)));
    joint.parent = model_.links.back().name;
    joint.child = link;
    joint.parentFromJoint = std::exchange(linkFromHere_, Pose::Identity());
    joint.axis = Vector3::UnitZ();
    joint.place = place_;
    model_.joints.push_back(joint);
    model_.links.push_back({.name = link, .place = place_});
    starts_.push_back(length_);
  }

  /// Capsules that meet across links of little or no length, as at a wrist, overlap in every configuration.
  RobotModel finish() {
    constexpr size_t kMostShortLinks = 8;
    const std::vector<RobotLink>& links = model_.links;
    for (size_t a = 0; a < links.size(); ++a)
      for (size_t b = a + 2; b < std::min(links.size(), a + 2 + kMostShortLinks); ++b)
        if (starts_[b] - starts_[a + 1] <= 2 * radius_ && !links[a].collisions.empty() && !links[b].collisions.empty())
          model_.allowedContacts.push_back({links[a].name, links[b].name, place_});
    return std::move(model_);
  }

 private:
  double radius_;
  Place place_;
  RobotModel model_;
  Pose linkFromHere_ = Pose::Identity();
  double length_ = 0;
  std::vector<double> starts_;  ///< How far along the chain each link begins.
  std::set<std::string> names_;
};

RobotJoint jointOf(const DhTable::Row& row, size_t number) {
  RobotJoint joint{row.name.empty() ? fmt::format("joint_{}", number) : row.name, row.type};
  if (row.limits) {
    joint.lower = row.limits->lower;
    joint.upper = row.limits->upper;
  }
  if (row.type == JointType::Revolute || row.type == JointType::Continuous)
    joint.type = row.limits ? JointType::Revolute : JointType::Continuous;
  return joint;
}

}  // namespace

RobotModel modelFromTable(const DhTable& table, const Place& place) {
  if (table.rows.size() > kMostJoints)
    throw InputError(place, fmt::format("the table passes the limit of {} joints", kMostJoints));
  ChainBuilder chain(table.radius, place);
  for (size_t i = 0; i < table.rows.size(); ++i) {
    const DhTable::Row& row = table.rows[i];
    if (table.modified) {
      chain.advance(Vector3::UnitX(), row.a, row.alpha);
      chain.advance(Vector3::UnitZ(), row.d, row.theta);
    }
    chain.addJoint(jointOf(row, i + 1), fmt::format("link_{}", i + 1));
    if (!table.modified) {
      chain.advance(Vector3::UnitZ(), row.d, row.theta);
      chain.advance(Vector3::UnitX(), row.a, row.alpha);
    }
  }
  chain.addJoint({"tool_mount"}, "tool");
  return chain.finish();
}

}  // namespace loopwright
