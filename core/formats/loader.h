#pragma once

#include <tuple>

#include "core/formats/file_finder.h"
#include "core/formats/scene_file.h"

namespace loopwright {

/// What the readers share during one load, so that no file is searched for or read twice.
class Loader {
 public:
  enum class Use { Collision, Display };

  explicit Loader(const LoadOptions& options) : options_(options), finder_(options.packagePaths) {}

  const LoadOptions& options() const { return options_; }
  FileFinder& finder() { return finder_; }

  /// The file that `reference`, written at `place`, names. Throws InputError, calling it `what`, if there is none.
  std::filesystem::path require(const std::string& reference, std::string_view what, const Place& place,
                                Warnings& warnings);

  /// A relative `reference` starts from `folder`. A missing mesh, or a broken one for display, is a warning and gives
  /// a shape without triangles.
  MeshShape mesh(const std::string& reference, const std::filesystem::path& folder, const Vector3& scale, Use use,
                 const Place& place, Warnings& warnings);

  /// The model of the robot's file, arguments and SRDF, or of its table.
  std::shared_ptr<const RobotModel> model(const SceneRobot& robot);

 private:
  using Path = std::filesystem::path;

  std::optional<Path> find(const std::string& reference, const Path& folder, const Place& place, Warnings& warnings);

  LoadOptions options_;
  FileFinder finder_;
  std::map<std::tuple<Path, double, double, double>, std::shared_ptr<const Mesh>> meshes_;
  std::map<std::tuple<Path, std::map<std::string, std::string>, Path>, std::shared_ptr<const RobotModel>> models_;
};

}  // namespace loopwright
