#include <fmt/format.h>

#include "core/api/loopwright.h"
#include "core/formats/result_file.h"
#include "core/formats/scene_file.h"
#include "core/model/kinematics.h"
#include "core/model/posture.h"
#include "core/paths/check.h"
#include "core/planning/complete.h"
#include "core/planning/plan.h"

namespace loopwright {
namespace {

Config configOf(const Mechanism& mechanism, const JointValues& values) {
  if (std::ssize(values) != mechanism.jointCount())
    throw InputError(
        fmt::format("the scene has {} joints, but {} values are given", mechanism.jointCount(), values.size()));
  return Eigen::Map<const Config>(values.data(), mechanism.jointCount());
}

PlannedMotion solve(const Problem& problem, const PlanOptions& options) {
  const Request request{options.strategy, options.planner, options.seed,      options.timeout,
                        options.threads,  options.smooth,  options.parameters};
  const Result result = plan(problem, request, {}, options.stop);
  PlannedMotion motion{
      result.solved, result.reason, {}, result.stats.planningSeconds, resultJson(result, problem.world->mechanism)};
  for (const Config& q : result.path) motion.path.emplace_back(q.begin(), q.end());
  return motion;
}

}  // namespace

struct Workcell::State {
  std::shared_ptr<const World> world;
};

Workcell::Workcell(const std::filesystem::path& file)
    : state_(std::make_shared<State>(State{buildWorld(loadScene(file, {.visuals = false}))})) {}

std::vector<std::string> Workcell::jointNames() const { return loopwright::jointNames(state_->world->mechanism); }

std::vector<std::string> Workcell::queryNames() const {
  std::vector<std::string> names;
  for (const Query& query : state_->world->scene->queries) names.push_back(query.name);
  return names;
}

std::vector<std::string> Workcell::warnings() const { return state_->world->scene->warnings; }

PlannedMotion Workcell::plan(const PlanOptions& options) const {
  return solve(makeProblem(state_->world, options.query), options);
}

PlannedMotion Workcell::plan(const JointValues& start, const JointValues& goal, const PlanOptions& options) const {
  const World& world = *state_->world;
  const auto posture = [&](const JointValues& values) {
    return postureFrom(world.mechanism, configOf(world.mechanism, values));
  };
  Scene scene = *world.scene;
  scene.queries = {{"given", posture(start), posture(goal)}};
  return solve(makeProblem(buildWorld(std::move(scene), &world)), options);
}

std::optional<std::string> Workcell::fault(const std::vector<JointValues>& path) const {
  const World& world = *state_->world;
  requireGeometry(world, false);
  Path waypoints;
  for (const JointValues& values : path) waypoints.push_back(configOf(world.mechanism, values));
  const std::optional<PathFault> found = motionFault(world, waypoints);
  return found ? std::optional(found->message) : std::nullopt;
}

std::array<std::array<double, 4>, 3> Workcell::pose(const std::string& frame, const JointValues& values) const {
  const Mechanism& mechanism = state_->world->mechanism;
  const Pose placed = forwardKinematics(mechanism, configOf(mechanism, values))[frameNamed(mechanism, frame)];
  std::array<std::array<double, 4>, 3> rows{};
  for (int row = 0; row < 3; ++row)
    for (int column = 0; column < 4; ++column) rows[row][column] = placed(row, column);
  return rows;
}

}  // namespace loopwright
