#pragma once

#include <memory>
#include <string>
#include <vector>

#include "app/command.h"
#include "core/base/parameters.h"
#include "core/model/scene.h"
#include "core/problem/world.h"

namespace loopwright {

// What several commands share.

/// The argument SCENE, and the options that change how it is read.
struct SceneArgument {
  std::string scene;
  std::vector<std::string> packagePaths;
  std::vector<std::string> xacroArguments;
  bool allowOverlaps = false;

  /// Puts SCENE before a command's own options and the rest after them. They point into this object.
  std::vector<Option> around(std::vector<Option> own);
  /// Prints the scene's warnings.
  Scene load(bool visuals = false) const;
  std::shared_ptr<const World> world(bool visuals = false) const { return buildWorld(load(visuals)); }
  /// Here a missing collision mesh is an error and not a warning, unless it is allowed.
  std::shared_ptr<const World> worldForProofs(bool allowMissingMeshes) const;

 private:
  Scene loadQuietly(bool visuals) const;
};

/// Splits each KEY=VALUE of an option such as `--set`. Throws InputError.
Settings keysAndValues(const std::vector<std::string>& pairs, const std::string& option);

/// To the file, whole or not at all; to standard output when `file` is empty.
void writeOutput(const std::string& file, const std::string& text);

/// One line on standard error.
void tell(const std::string& message);
void warn(const std::vector<std::string>& warnings);

/// One line of a terminal that is written over and over, and wiped at the end. Silent where there is no terminal.
class ProgressLine {
 public:
  ProgressLine();
  ~ProgressLine() { show({}); }

  bool visible() const { return visible_; }
  void show(const std::string& text) const;

 private:
  bool visible_;
};

/// The strategies and planners with their parameters, for a command's help.
std::string describeStrategies();
std::string describePlanners();

}  // namespace loopwright
