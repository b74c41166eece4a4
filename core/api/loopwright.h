// The installed interface of the planning library. It needs nothing but the standard library.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

namespace loopwright {

/// A value for each of `Workcell::jointNames()`, in radians and metres.
using JointValues = std::vector<double>;

struct PlanOptions {
  std::string query;  ///< Empty for the scene's first.
  std::string strategy = "auto";
  std::string planner = "auto";
  std::uint64_t seed = 1;
  double timeout = 60;  ///< In seconds.
  int threads = 1;
  bool smooth = true;
  std::map<std::string, std::string> parameters;  ///< As under `--set`.
  std::stop_token stop;
};

struct PlannedMotion {
  bool solved = false;
  std::string reason;             ///< Why it is not solved.
  std::vector<JointValues> path;  ///< Proven valid all along the linear motions between these waypoints.
  double planningSeconds = 0;
  std::string json;  ///< The result file that `loopwright plan` would write.
};

/// A scene, loaded and prepared. It never changes: copies are cheap, and any number of threads may use one.
///
/// Bad input throws std::runtime_error, whose message names the file, the line and the cause.
class Workcell {
 public:
  /// Opens a scene or a robot file.
  explicit Workcell(const std::filesystem::path& file);

  std::vector<std::string> jointNames() const;
  std::vector<std::string> queryNames() const;
  std::vector<std::string> warnings() const;

  PlannedMotion plan(const PlanOptions& options = {}) const;
  /// Plans between two configurations in place of a query. They are closed and tested as a query's would be.
  PlannedMotion plan(const JointValues& start, const JointValues& goal, const PlanOptions& options = {}) const;

  /// The first fault along a path, wherever it begins and ends; nothing if it is proven valid.
  std::optional<std::string> fault(const std::vector<JointValues>& path) const;

  /// A link's or object's pose in the world: the upper three rows of its matrix.
  std::array<std::array<double, 4>, 3> pose(const std::string& frame, const JointValues& values) const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

}  // namespace loopwright
