#include "core/paths/sampling.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/cancelled.h"
#include "core/paths/waypoint_proof.h"

namespace loopwright {
namespace {

constexpr double kMostValues = 1e7;  // Samples times joints.
constexpr double kMostSamples = 1e6;
constexpr double kWidestTurn = 1;
constexpr double kSameMoment = 1e-6;

/// Falls back on the trajectory's proven times, between neighbours of which the way is known to be valid.
class Sampler {
 public:
  explicit Sampler(const Trajectory& trajectory)
      : trajectory_(trajectory),
        proof_(trajectory.world()),
        proven_(trajectory.provenTimes()),
        samples_{trajectory.stateAt(0)} {}

  /// Leaves out a state that cannot be joined to the proven ones on either side of it.
  void offer(double seconds) {
    const JointState state = trajectory_.stateAt(seconds);
    const auto next = std::ranges::upper_bound(proven_, seconds);
    const double earlier = std::max(samples_.back().seconds, *(next - 1));
    if (proof_.holds(trajectory_.at(earlier), state.position) && proof_.holds(state.position, trajectory_.at(*next)))
      advanceTo(state);
  }

  std::vector<JointState> finish() {
    advanceTo(trajectory_.stateAt(trajectory_.duration()));
    return std::move(samples_);
  }

 private:
  bool isDirect(const Config& from, const Config& to) {
    const auto turnsFar = [&](const Frame& frame) {
      return frame.motion == Motion::Turns &&
             std::abs(frame.multiplier * (to[frame.joint] - from[frame.joint])) > kWidestTurn;
    };
    return std::ranges::none_of(trajectory_.world().mechanism.frames, turnsFar) && proof_.holds(from, to);
  }

  /// A straight way may be valid and yet skip part of a drawing.
  bool skipsNothing(const Config& from, const Config& to, std::span<const double> between) const {
    VectorList passed(static_cast<int>(from.size()));
    for (size_t i = 0; proof_.draws() && i < between.size(); ++i) passed.append(trajectory_.at(between[i]));
    return proof_.penFollows(passed, std::array{from, to});
  }

  void advanceTo(const JointState& state) {
    const double from = samples_.back().seconds;
    const auto first = std::ranges::upper_bound(proven_, from + kSameMoment);
    const auto last = std::ranges::lower_bound(proven_, state.seconds - kSameMoment);
    const Config& here = samples_.back().position;
    if (first >= last || (isDirect(here, state.position) && skipsNothing(here, state.position, {first, last})))
      return samples_.push_back(state);
    advanceTo(trajectory_.stateAt(*std::lower_bound(first, last - 1, (from + state.seconds) / 2)));
    advanceTo(state);
  }

  const Trajectory& trajectory_;
  WaypointProof proof_;
  std::vector<double> proven_;
  std::vector<JointState> samples_;
};

}  // namespace

std::vector<JointState> sampleTrajectory(const Trajectory& trajectory, double rate, const std::stop_token& stop) {
  const double steps = trajectory.duration() * rate;
  const double most = std::min(kMostSamples, kMostValues / trajectory.world().mechanism.jointCount());
  if (steps > most)
    throw InputError(fmt::format("{:.4g} s at {} a second pass the limit of {:.0f} samples; choose a lower rate",
                                 trajectory.duration(), rate, most));
  Sampler sampler(trajectory);
  constexpr double kShortestLastStep = 0.25;  // Differences over a sliver of time would be mostly rounding.
  for (int step = 1; step < steps - kShortestLastStep; ++step) {
    throwIfStopped(stop);
    sampler.offer(step / rate);
  }
  return sampler.finish();
}

}  // namespace loopwright
