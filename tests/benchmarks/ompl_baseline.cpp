#include <ompl/base/ConstrainedSpaceInformation.h>
#include <ompl/base/spaces/RealVectorStateSpace.h>
#include <ompl/base/spaces/constraint/AtlasStateSpace.h>
#include <ompl/base/spaces/constraint/ProjectedStateSpace.h>
#include <ompl/geometric/SimpleSetup.h>
#include <ompl/geometric/planners/rrt/RRTConnect.h>

#include "core/model/closure.h"
#include "core/model/joint_space.h"
#include "tests/benchmarks/baselines.h"

namespace loopwright::test {
namespace {

namespace ob = ompl::base;
namespace og = ompl::geometric;

constexpr double kTolerance = 1e-6;
constexpr double kRange = 5;

using OmplState = ob::ConstrainedStateSpace::StateType;

/// Gives OMPL an analytic Jacobian, and a projection that is cheaper than its own SVD.
class Closures : public ob::Constraint {
 public:
  explicit Closures(const PlainProblem& problem)
      : Constraint(problem.mechanism.jointCount(), equationCount(problem.mechanism.closures), kTolerance),
        problem_(problem) {}

  void function(const ConfigView& q, ConfigRef out) const override {
    Eigen::VectorXd residual;
    closureResidual(problem_.mechanism.closures, forwardKinematics(problem_.mechanism, q), residual);
    out = residual;
  }
  void jacobian(const ConfigView& q, Eigen::Ref<Eigen::MatrixXd> out) const override {
    Eigen::MatrixXd matrix;
    closureJacobian(problem_.mechanism, problem_.mechanism.closures, forwardKinematics(problem_.mechanism, q), matrix);
    out = matrix;
  }
  bool project(ConfigRef q) const override {
    Config closed = q;
    const bool converged = problem_.close(closed, kTolerance);
    q = closed;
    return converged;
  }

 private:
  const PlainProblem& problem_;
};

/// OMPL's own sampler clamps a projected state to the limits, which opens the loop. This one draws again.
class ClosedSampler : public ob::StateSampler {
 public:
  ClosedSampler(const ob::StateSpace* space, const PlainProblem& problem, Random& random)
      : StateSampler(space), problem_(problem), random_(random) {}

  void sampleUniform(ob::State* state) override {
    Config q;
    do q = problem_.draw(random_);
    while (!problem_.close(q, kTolerance) || !withinLimits(problem_.mechanism, q));
    state->as<OmplState>()->copy(q);
  }
  void sampleUniformNear(ob::State*, const ob::State*, double) override {
    throw std::logic_error("not for RRTConnect");
  }
  void sampleGaussian(ob::State*, const ob::State*, double) override { throw std::logic_error("not for RRTConnect"); }

 private:
  const PlainProblem& problem_;
  Random& random_;
};

class ProjectedSpace : public ob::ProjectedStateSpace {
 public:
  ProjectedSpace(const ob::StateSpacePtr& ambient, const ob::ConstraintPtr& closures, const PlainProblem& problem,
                 Random& random)
      : ProjectedStateSpace(ambient, closures), problem_(problem), random_(random) {}

  ob::StateSamplerPtr allocStateSampler() const override {
    return std::make_shared<ClosedSampler>(this, problem_, random_);
  }

 private:
  const PlainProblem& problem_;
  Random& random_;
};

ob::ConstrainedStateSpacePtr spaceOf(const PlainProblem& problem, OmplSpace kind, Random& random) {
  const auto ambient = std::make_shared<ob::RealVectorStateSpace>();
  for (const Joint& joint : problem.mechanism.joints)
    ambient->addDimension(joint.wraps ? -kTurn : joint.drawLower, joint.wraps ? kTurn : joint.drawUpper);
  const auto closures = std::make_shared<Closures>(problem);
  if (kind == OmplSpace::Atlas) return std::make_shared<ob::AtlasStateSpace>(ambient, closures);
  return std::make_shared<ProjectedSpace>(ambient, closures, problem, random);
}

}  // namespace

BaselineRun runOmpl(const PlainProblem& problem, OmplSpace kind, double timeout, Random& random) {
  ompl::msg::noOutputHandler();
  const ob::ConstrainedStateSpacePtr space = spaceOf(problem, kind, random);
  const auto information = std::make_shared<ob::ConstrainedSpaceInformation>(space);
  og::SimpleSetup setup(information);
  setup.setStateValidityChecker([&](const ob::State* state) { return problem.isValid(*state->as<OmplState>()); });
  ob::ScopedState<> start(space), goal(space);
  for (const auto& [state, q] : {std::pair{start.get(), problem.start}, {goal.get(), problem.goal}}) {
    state->as<OmplState>()->copy(q);
    if (kind == OmplSpace::Atlas) space->as<ob::AtlasStateSpace>()->anchorChart(state);
  }
  setup.setStartAndGoalStates(start, goal);
  const auto planner = std::make_shared<og::RRTConnect>(information);
  planner->setRange(kRange);
  setup.setPlanner(planner);
  setup.setup();

  const bool solved = setup.solve(timeout) == ob::PlannerStatus::EXACT_SOLUTION;
  BaselineRun run{setup.getLastPlanComputationTime()};
  if (!solved) return run;
  setup.getSolutionPath().interpolate();
  for (const ob::State* state : setup.getSolutionPath().getStates()) run.path.emplace_back(*state->as<OmplState>());
  return run;
}

}  // namespace loopwright::test
