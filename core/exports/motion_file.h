#pragma once

#include <filesystem>
#include <vector>

#include "core/model/result.h"
#include "core/paths/rate_limits.h"

namespace loopwright {

class Csv;

/// From a table with a column of times in seconds and a column for each joint, found by their headings or, without
/// any, by their order. Throws InputError, with the line, when it does not fit or the times do not increase.
TimedPath readTrajectory(const Csv& table, const Mechanism& mechanism, Warnings& warnings);

/// A motion that was saved earlier, or made elsewhere.
struct SavedMotion {
  Result result;
  std::vector<double> times;  ///< Of the waypoints; empty for a result, which has none.
  Warnings warnings;
};

/// A trajectory if the name ends in ".csv" or ".tsv", otherwise a result. Nothing is proven. Throws InputError.
SavedMotion loadMotion(const std::filesystem::path& file, const Mechanism& mechanism);

/// The world with the restriction or the drawing of the result's query, if the scene has that query.
std::shared_ptr<const World> worldOfResult(const std::shared_ptr<const World>& world, const Result& result);

/// A result's path must be valid and answer its query. A trajectory may lead anywhere, but must also keep to the limits
/// on speed and acceleration. Throws InputError as `makeProblem` does.
std::optional<PathFault> savedMotionFault(const std::shared_ptr<const World>& world, const SavedMotion& motion);

}  // namespace loopwright
