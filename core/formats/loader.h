#pragma once

#include <tuple>

#include "core/formats/file_finder.h"
#include "core/formats/scene_file.h"

namespace loopwright {

/// What the readers share during one load, so that no file is searched for or read twice.
class Loader {
 public:
  enum class Use { Collision, Display };

  /// A scene's own search paths come after those of the options.
  explicit Loader(const LoadOptions& options, const std::vector<std::filesystem::path>& scenePaths = {});

  const LoadOptions& options() const { return options_; }

  /// The file that `reference`, written at `place`, names. A relative one starts from `folder`.
  std::optional<std::filesystem::path> find(const std::string& reference, const std::filesystem::path& folder,
                                            const Place& place, Warnings& warnings);
  /// The same from the folder of `place`. Throws InputError, calling the file `what`, if there is none.
  std::filesystem::path require(const std::string& reference, std::string_view what, const Place& place,
                                Warnings& warnings);

  /// A missing mesh, or a broken one for display, is a warning and gives a shape without triangles.
  MeshShape mesh(const std::string& reference, const std::filesystem::path& folder, const Vector3& scale, Use use,
                 const Place& place, Warnings& warnings);

  /// The model of the robot's file, arguments and SRDF, or of its table. Adds its warnings on first use.
  std::shared_ptr<const RobotModel> model(const SceneRobot& robot, Warnings& warnings);

 private:
  using Path = std::filesystem::path;

  std::string notFound(std::string_view what, const std::string& reference, const Path& folder);
  RobotModel readModel(const SceneRobot& robot);

  struct CachedMesh {
    std::shared_ptr<const Mesh> exact;
    std::shared_ptr<const Mesh> drawn;
  };

  LoadOptions options_;
  FileFinder finder_;
  std::map<std::tuple<Path, double, double, double>, CachedMesh> meshes_;
  std::map<std::tuple<Path, std::map<std::string, std::string>, Path>, std::shared_ptr<const RobotModel>> models_;
};

}  // namespace loopwright
