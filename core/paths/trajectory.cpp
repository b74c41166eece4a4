#include "core/paths/trajectory.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/paths/rounding.h"
#include "core/paths/time_optimal.h"

namespace loopwright {
namespace {

constexpr double kStillSeconds = 0.1;
constexpr double kLeastRounding = 1e-6;
constexpr double kMostRounding = 1;

}  // namespace

struct Trajectory::Schedule {
  struct Cell {
    const CurvePiece* piece = nullptr;
    int index = 0;
  };

  std::shared_ptr<const World> world;
  Config start, goal;
  Curve curve;
  Warnings warnings;
  std::vector<Cell> cells;
  // At the beginning of each cell, and at the end of the last.
  std::vector<double> paces;
  std::vector<double> times{0};
};

Trajectory::Trajectory(std::shared_ptr<const World> world, const Path& path, const TimingOptions& options,
                       const std::stop_token& stop) {
  if (path.empty()) throw InputError("there is no path to time");
  if (!(options.rounding >= kLeastRounding && options.rounding <= kMostRounding))
    throw InputError(
        fmt::format("the rounding must be from {} to {}, not {}", kLeastRounding, kMostRounding, options.rounding));
  auto schedule = std::make_shared<Schedule>(Schedule{.start = path.front(), .goal = path.back()});
  auto& times = schedule->times;
  schedule->curve = roundCorners(*world, path, options.rounding, stop);
  schedule->paces = fastestPaces(schedule->curve, rateLimits(world->mechanism, schedule->warnings));
  schedule->world = std::move(world);
  for (const CurvePiece& piece : schedule->curve)
    for (int i = 0; i < piece.cellCount(); ++i) {
      const double* pace = &schedule->paces[schedule->cells.size()];
      times.push_back(times.back() + 2 * piece.cellLength() / (pace[0] + pace[1]));
      schedule->cells.push_back({&piece, i});
    }
  if (const auto tight = std::ranges::count(schedule->curve, false, &CurvePiece::projected))
    schedule->warnings.push_back(
        fmt::format("{} of the path's steps leave no room for a smooth curve; the motion stops before and after each, "
                    "and data has no samples inside them",
                    tight));
  duration_ = schedule->cells.empty() ? kStillSeconds : times.back();
  schedule_ = std::move(schedule);
}

const World& Trajectory::world() const { return *schedule_->world; }

const Warnings& Trajectory::warnings() const { return schedule_->warnings; }

Trajectory Trajectory::lasting(double seconds) const {
  Trajectory stretched = *this;
  stretched.duration_ = seconds;
  return stretched;
}

JointState Trajectory::stateAt(double seconds) const {
  const auto& [world, start, goal, curve, warnings, cells, paces, times] = *schedule_;
  if (cells.empty() || seconds <= 0 || seconds >= duration_) {
    const Config still = Config::Zero(start.size());
    return {seconds, seconds < duration_ ? start : goal, still, still};
  }
  const double rate = times.back() / duration_, time = seconds * rate;
  const size_t i = std::upper_bound(times.begin(), times.end() - 1, time) - times.begin() - 1;
  const CurvePiece& piece = *cells[i].piece;
  const int k = cells[i].index;
  const double elapsed = time - times[i], gain = (paces[i + 1] - paces[i]) / (times[i + 1] - times[i]);
  const double pace = paces[i] + gain * elapsed;
  const double share = (paces[i] + pace) / 2 * elapsed / piece.cellLength();
  const Config tangent = (1 - share) * piece.tangents[k] + share * piece.tangents[k + 1];
  const Config curvature = (1 - share) * piece.curvatures[k] + share * piece.curvatures[k + 1];
  return {seconds, CurveProjector(world->mechanism).pointOf(piece, (k + share) * piece.cellLength()),
          rate * pace * tangent, rate * rate * (gain * tangent + pace * pace * curvature)};
}

std::vector<double> Trajectory::provenTimes() const {
  std::vector<double> proven{0};
  for (size_t i = 1; i < schedule_->cells.size(); ++i)
    if (const Schedule::Cell& cell = schedule_->cells[i]; cell.piece->projected || cell.index == 0)
      proven.push_back(schedule_->times[i] / schedule_->times.back() * duration_);
  proven.push_back(duration_);
  return proven;
}

}  // namespace loopwright
