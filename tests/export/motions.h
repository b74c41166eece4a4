#pragma once

#include <QString>

#include "core/model/result.h"
#include "core/paths/rate_limits.h"
#include "core/paths/trajectory.h"
#include "tests/support/files.h"

namespace loopwright::test {

struct Planned {
  std::shared_ptr<const World> world;
  Result result;
};

std::shared_ptr<const World> worldOf(const std::filesystem::path& scene);
/// The scene's first query.
Planned planned(const std::filesystem::path& scene, std::uint64_t seed = 1);
std::filesystem::path exampleFile(const std::string& name);

/// A scene whose robot "wheel" is a red spoke on the continuous joint "spin", with a slider on it that "reach" moves.
/// `more` is YAML that goes on from the robot's own keys.
std::filesystem::path wheelScene(const Scratch& scratch, const std::string& more = {});
Path wheelPath(const std::vector<std::pair<double, double>>& spinAndReach);

/// A scene and a result in a scratch folder, and the folder "out" to export them to.
struct ExportCase {
  ExportCase();

  Output exportTo(const std::string& name, const std::vector<std::string>& options = {}) const;
  /// As a shell runs it after `setup`.
  Output exportAfter(const std::string& setup, const std::string& name, const std::vector<std::string>& options) const;
  std::vector<std::string> arguments(const std::string& name, const std::vector<std::string>& options) const;
  std::filesystem::path out(const std::string& name = {}) const { return scratch.path("out/" + name); }
  /// Hidden ones too, in order.
  QStringList written() const;

  Scratch scratch;
  std::filesystem::path scene;
  std::filesystem::path result;
};

TimedPath timedPathOf(const std::vector<JointState>& samples);

/// By finite differences, the largest share of its limit that any joint uses.
struct Strain {
  double speed = 0;
  double acceleration = 0;
  double shortestStep = HUGE_VAL;  ///< In seconds.
  double saturatedShare = 0;       ///< Of the samples, those at which some joint is within 10% of a limit.
};
Strain strainOf(const Mechanism& mechanism, const TimedPath& timed);

/// The path's fault; empty if it is valid.
QString faultOf(const World& world, const Path& path);

}  // namespace loopwright::test

#define VERIFY_DONE(output)                                             \
  do {                                                                  \
    const ::loopwright::test::Output outcome = (output);                \
    QVERIFY2(outcome.status == 0, (outcome.err + outcome.out).c_str()); \
  } while (false)

#define VERIFY_REFUSED(output, cause)                                                                   \
  do {                                                                                                  \
    const ::loopwright::test::Output outcome = (output);                                                \
    QVERIFY2(outcome.status == 2 && outcome.err.find(cause) != std::string::npos, outcome.err.c_str()); \
  } while (false)
