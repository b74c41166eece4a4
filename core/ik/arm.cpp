#include "core/ik/arm.h"

#include "core/ik/chain_search.h"
#include "core/ik/recognise.h"
#include "core/ik/turns.h"
#include "core/model/kinematics.h"

namespace loopwright {

/// The arm as a loop whose last link runs from the tip, through the goal, back to the base.
struct Arm::Model {
  ik::LoopSet set;
  ik::PassiveChain chain;
  Pose lastToTip = Pose::Identity();
  std::optional<WristCentre> wristCentre;

  ik::Task taskFor(const Pose& worldFromTip, const ConfigView& q) const {
    const Pose lastLink = lastToTip * worldFromTip.inverse() * chain.loop->entry;
    return chain.taskAt(q, &lastLink);
  }
};

namespace {

/// Unlike a loop, an arm is planar wherever its tip is, and even if its file rounds the angles.
bool movesInPlane(const ik::Loop& loop) {
  std::vector<ik::Axis> axes;
  Pose frame = Pose::Identity();
  for (const ik::LoopJoint& joint : loop.joints) {
    axes.push_back(joint.axisIn(frame));
    joint.pass(frame, 0);
  }
  const auto pin = std::ranges::find(axes, false, &ik::Axis::slides);
  return pin != axes.end() &&
         std::ranges::all_of(axes, [&](const ik::Axis& axis) { return std::isfinite(tilt(axis, pin->direction)); });
}

std::optional<Arm::WristCentre> wristCentreOf(const Mechanism& mechanism, const ik::PassiveChain& chain) {
  const ik::ClosedForm& form = chain.form;
  if (form.axisCount() != 6) return std::nullopt;
  // The last two axes must be those that meet.
  const bool spherical = form.family == ik::Family::SphericalWrist;
  const int nearest = spherical ? std::min(form.axisAt(3), form.axisAt(5)) : std::min(form.axisAt(0), form.axisAt(1));
  if (nearest != (spherical ? 3 : 4)) return std::nullopt;

  const FramePoses poses = forwardKinematics(mechanism, Config::Zero(mechanism.jointCount()));
  const auto frameOf = [&](int axis) { return mechanism.joints[chain.variables[axis]].frame; };
  const auto axisOf = [&](int axis) {
    const int frame = frameOf(axis);
    return ik::Axis{poses[frame].linear() * mechanism.frames[frame].axis, poses[frame].translation()};
  };
  Arm::WristCentre centre{.frame = mechanism.frames[frameOf(nearest)].parent};
  centre.point = poses[centre.frame].inverse() * nearestPoint(axisOf(nearest), axisOf(nearest + 1));
  for (int position = 0; position < chain.positions[nearest]; ++position) {
    centre.joints.push_back(chain.loop->at(position).variable);
  }
  return centre;
}

}  // namespace

std::optional<Arm> Arm::find(const Mechanism& mechanism, int tipFrame) {
  const auto model = std::make_shared<Model>();
  model->set = ik::findLoops(mechanism, {Closure{.frameA = tipFrame}});
  ik::Loop& loop = model->set.loops.front();
  loop.planar = movesInPlane(loop);
  const std::vector<ik::PassiveChain> chains = findPassiveChains(model->set, loop, true);
  if (chains.empty()) return std::nullopt;

  model->chain = *std::ranges::min_element(chains, ik::preferable);
  model->lastToTip = loop.joints.back().toNext * loop.entry.inverse();
  model->wristCentre = wristCentreOf(mechanism, model->chain);
  Arm arm;
  arm.model_ = model;
  return arm;
}

std::string Arm::geometry() const { return std::string(nameOf(model_->chain.form)); }

const std::vector<int>& Arm::solvedJoints() const { return model_->chain.variables; }

const std::optional<Arm::WristCentre>& Arm::wristCentre() const { return model_->wristCentre; }

std::vector<Config> Arm::solve(const Pose& worldFromTip, const ConfigView& reference, bool withinLimits) const {
  constexpr double kTolerance = 1e-11;
  std::vector<Config> branches =
      model_->chain.allBranches(model_->taskFor(worldFromTip, reference), reference, kTolerance);
  if (!withinLimits) return branches;
  std::vector<Config> copies;
  for (const Config& branch : branches) ik::appendTurnCopies(model_->set.variables, solvedJoints(), branch, copies);
  return copies;
}

bool Arm::solveBranch(const Pose& worldFromTip, unsigned label, ConfigRef q) const {
  return model_->chain.solve(model_->taskFor(worldFromTip, q), label, q);
}

unsigned Arm::labelOf(const ConfigView& q) const { return model_->chain.branchAt(q).label; }

double Arm::marginOf(const ConfigView& q) const { return model_->chain.branchAt(q).margin; }

}  // namespace loopwright
