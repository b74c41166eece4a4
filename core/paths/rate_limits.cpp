#include "core/paths/rate_limits.h"

#include <fmt/format.h>

#include <algorithm>

namespace loopwright {
namespace {

struct Rate {
  const char* name;
  const char* sceneKey;
  const char* perTime;
  double Joint::*limit;
  double turningDefault;
  double slidingDefault;
};

constexpr Rate kSpeed{"speed", "speeds", "/s", &Joint::maxSpeed, 1, 0.5};
constexpr Rate kAcceleration{"acceleration", "accelerations", "/s^2", &Joint::maxAcceleration, 4, 2};
constexpr double kAllowedExcess = 1.01;

bool isStated(double limit) { return limit > 0 && std::isfinite(limit); }

std::string rateText(double value, const Rate& rate, bool slides) {
  return fmt::format("{:.4g} {}{}", value, slides ? "m" : "rad", rate.perTime);
}

Eigen::VectorXd limitsOn(const Rate& rate, const Mechanism& mechanism, Warnings& warnings) {
  Eigen::VectorXd limits(mechanism.jointCount());
  for (const bool slides : {false, true}) {
    const double fallback = slides ? rate.slidingDefault : rate.turningDefault;
    std::vector<std::string> lacking;
    for (int i = 0; i < mechanism.jointCount(); ++i) {
      const Joint& joint = mechanism.joints[i];
      if ((joint.type == JointType::Prismatic) != slides) continue;
      limits[i] = isStated(joint.*rate.limit) ? joint.*rate.limit : fallback;
      if (!isStated(joint.*rate.limit)) lacking.push_back(joint.name);
    }
    if (lacking.empty()) continue;
    const std::string others = lacking.size() == 1 ? "" : fmt::format(" and {} more", lacking.size() - 1);
    warnings.push_back(
        fmt::format("no {} limit for '{}'{}: using the default, {} (a robot's '{}' in the scene sets it)", rate.name,
                    lacking.front(), others, rateText(fallback, rate, slides), rate.sceneKey));
  }
  return limits;
}

std::optional<std::string> excess(const Rate& rate, const Mechanism& mechanism, const Eigen::VectorXd& values) {
  for (int i = 0; i < mechanism.jointCount(); ++i) {
    const Joint& joint = mechanism.joints[i];
    const bool slides = joint.type == JointType::Prismatic;
    if (isStated(joint.*rate.limit) && std::abs(values[i]) > kAllowedExcess * joint.*rate.limit)
      return fmt::format("the {} of '{}' is {}, above its limit of {}", rate.name, joint.name,
                         rateText(std::abs(values[i]), rate, slides), rateText(joint.*rate.limit, rate, slides));
  }
  return std::nullopt;
}

}  // namespace

RateLimits rateLimits(const Mechanism& mechanism, Warnings& warnings) {
  return {limitsOn(kSpeed, mechanism, warnings), limitsOn(kAcceleration, mechanism, warnings)};
}

Config TimedPath::at(double seconds) const {
  const size_t next = std::ranges::upper_bound(times, seconds) - times.begin();
  if (next == 0) return path.front();
  if (next == times.size()) return path.back();
  const double share = (seconds - times[next - 1]) / (times[next] - times[next - 1]);
  return path[next - 1] + share * (path[next] - path[next - 1]);
}

std::optional<PathFault> rateFault(const Mechanism& mechanism, const TimedPath& timed) {
  const auto& [times, path] = timed;
  Eigen::VectorXd earlier;
  for (int i = 0; i + 1 < std::ssize(path); ++i) {
    const Eigen::VectorXd velocity = (path[i + 1] - path[i]) / (times[i + 1] - times[i]);
    if (const auto fault = excess(kSpeed, mechanism, velocity))
      return PathFault{i, fmt::format("between waypoints {} and {}: {}", i, i + 1, *fault)};
    if (i > 0)
      if (const auto fault = excess(kAcceleration, mechanism, 2 * (velocity - earlier) / (times[i + 1] - times[i - 1])))
        return PathFault{i, fmt::format("at waypoint {}: {}", i, *fault)};
    earlier = velocity;
  }
  return std::nullopt;
}

}  // namespace loopwright
