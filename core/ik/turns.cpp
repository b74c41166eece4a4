#include "core/ik/turns.h"

namespace loopwright::ik {
namespace {

/// A solution that lies on a limit may come out just past it.
constexpr double kRounding = 2e-8;
/// Limits wider than this stand for none, and only the turns about zero are listed.
constexpr double kFarthest = 4 * kTurn;

}  // namespace

TurnCopies::TurnCopies(const Joint& joint, double value) : joint_(joint), lowest_(value) {
  if (joint.type == JointType::Prismatic) {
    count_ = value >= joint.lower - kRounding && value <= joint.upper + kRounding ? 1 : 0;
  } else if (std::isinf(joint.lower) && std::isinf(joint.upper)) {
    lowest_ = wrapAngle(value);
  } else {
    const double middle = std::clamp(0.0, joint.lower, joint.upper);
    const double lower = std::max(joint.lower, middle - kFarthest) - kRounding;
    const double upper = std::min(joint.upper, middle + kFarthest) + kRounding;
    lowest_ += kTurn * std::ceil((lower - value) / kTurn);
    count_ = lowest_ <= upper ? 1 + static_cast<int>((upper - lowest_) / kTurn) : 0;
  }
}

double TurnCopies::operator[](int index) const {
  return std::clamp(lowest_ + index * kTurn, joint_.lower, joint_.upper);
}

double TurnCopies::nearest(double reference) const {
  return (*this)[static_cast<int>(std::clamp(std::round((reference - lowest_) / kTurn), 0.0, count_ - 1.0))];
}

void appendTurnCopies(const std::vector<Joint>& variables, std::span<const int> chosen, const ConfigView& values,
                      std::vector<Config>& copies) {
  if (chosen.empty()) {
    copies.emplace_back(values);
    return;
  }
  Config copy = values;
  const TurnCopies turns(variables[chosen.front()], values[chosen.front()]);
  for (int i = 0; i < turns.count(); ++i) {
    copy[chosen.front()] = turns[i];
    appendTurnCopies(variables, chosen.subspan(1), copy, copies);
  }
}

}  // namespace loopwright::ik
