#pragma once

#include <QString>
#include <functional>
#include <memory>
#include <string>

#include "core/graph/kinematic_graph.h"
#include "core/graph/positioning.h"
#include "core/problem/world.h"

namespace loopwright::test {

// Scenes, to which a test may append keys.

/// The planar arm of Corves and Shahidi, its joints limited to half a turn either way, or continuous.
std::string planarArm(bool continuous = false);
std::string scara();
/// With the lengths of a UR5, whose wrist is offset.
std::string offsetWristArm();
/// A robot of ../shared/robots, named "arm", with a tool on its link `flange`, over a floor and among posts.
std::string vendorArm(const std::string& model, const std::string& flange, double reach);

struct GraphScene {
  std::shared_ptr<const World> world;
  kg::Positioning positioning;

  static GraphScene fromText(const std::string& yaml);
  static GraphScene fromExample(const std::string& name);
  std::shared_ptr<const kg::KinematicGraph> graph(const kg::WantedResolution& wanted = {}) const;
  /// The followed point in the base's frame, by the mechanism's own kinematics.
  Vector3 pointAt(const kg::ArmConfig& arm) const;
};

/// The message of the InputError that `action` throws; empty if it throws none.
QString refusalOf(const std::function<void()>& action);

}  // namespace loopwright::test
