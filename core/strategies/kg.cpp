#include "core/strategies/kg.h"

#include <fmt/format.h>

#include "core/model/joint_space.h"

namespace loopwright {
namespace {

constexpr double kDefaultStep = 0.08;

class OpenChain : public Strategy {
 public:
  OpenChain(const Tools& tools, double step) : Strategy(tools, jointMetric(tools.mechanism), step) {}

  bool sample(Random& random, StateRef out) override {
    drawJoints(mechanism(), random, out);
    return true;
  }
  bool between(const StateView& from, const StateView& to, double fraction, StateRef out) override {
    metric().interpolate(from, to, fraction, out);
    clampToLimits(mechanism(), out);  // Against round-off.
    return true;
  }
};

std::optional<std::string> whyNot(const Mechanism& mechanism) {
  if (!mechanism.closures.empty())
    return fmt::format("the kinematic graph is for open chains, and the closure '{}' makes this a closed chain",
                       mechanism.closures.front().name);
  if (std::ranges::any_of(mechanism.groups, [](const Group& group) { return group.linkage != nullptr; }))
    return "the kinematic graph is for robots that are open chains, not for linkages";
  if (mechanism.groups.empty() || mechanism.groups.front().jointCount == 0)
    return "the kinematic graph is over the joints of the scene's first robot, and there are none";
  return std::nullopt;
}

StrategyMaker prepare(const Mechanism&, const Parameters& parameters) {
  return [step = parameters.real("step", kDefaultStep)](const Strategy::Tools& tools) {
    return std::make_unique<OpenChain>(tools, step);
  };
}

}  // namespace

StrategyInfo kinematicGraphStrategy() {
  using enum ParameterSpec::Type;
  return {"kg",
          "Kinematic graph",
          "Clusters a grid of an open arm's positioning joints by where they put the wrist, for A* to search.",
          {{"c_res", "Spacing of the grid of joint values, in degrees.", Real, "auto"},
           {"t_res", "Edge of the voxels that cluster the grid, in metres.", Real, "auto"},
           stepParameter()},
          whyNot,
          prepare};
}

}  // namespace loopwright
