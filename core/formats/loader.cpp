#include "core/formats/loader.h"

#include <fmt/format.h>

#include "core/formats/dh_table.h"
#include "core/formats/mesh_file.h"
#include "core/formats/urdf.h"
#include "core/formats/words.h"

namespace loopwright {

namespace fs = std::filesystem;

std::optional<fs::path> Loader::find(const std::string& reference, const fs::path& folder, const Place& place,
                                     Warnings& warnings) {
  const std::optional<FileFinder::Found> found = finder_.find(reference, folder);
  if (!found) return std::nullopt;
  if (found->guessed)
    warnings.push_back(located(place, fmt::format("{} is not where it is said to be; using {}", inQuotes(reference),
                                                  inQuotes(found->file.string()))));
  return found->file;
}

fs::path Loader::require(const std::string& reference, std::string_view what, const Place& place, Warnings& warnings) {
  const std::optional<fs::path> file = find(reference, place.file.parent_path(), place, warnings);
  if (!file) throw InputError(place, fmt::format("cannot find the {} {}", what, inQuotes(reference)));
  return *file;
}

MeshShape Loader::mesh(const std::string& reference, const fs::path& folder, const Vector3& scale, Use use,
                       const Place& place, Warnings& warnings) {
  if ((scale.array() == 0).any()) throw InputError(place, "a mesh's scale must not be 0");
  const std::optional<fs::path> file = find(reference, folder, place, warnings);
  if (!file) {
    warnings.push_back(located(place, fmt::format("cannot find the {} mesh {}",
                                                  use == Use::Display ? "visual" : "collision", inQuotes(reference))));
    return {reference, scale};
  }
  if (use == Use::Display && !options_.visuals) return {*file, scale};
  std::shared_ptr<const Mesh>& mesh = meshes_[{*file, scale.x(), scale.y(), scale.z()}];
  try {
    if (!mesh) mesh = loadMesh(*file, scale).mesh;
  } catch (const InputError& error) {
    if (use == Use::Collision) throw InputError(place, error.what());
    warnings.push_back(located(place, error.what()));
  }
  return {*file, scale, mesh};
}

std::shared_ptr<const RobotModel> Loader::model(const SceneRobot& robot) {
  if (robot.table) return std::make_shared<const RobotModel>(modelFromTable(*robot.table, robot.place));
  std::shared_ptr<const RobotModel>& model = models_[{robot.file, robot.args, robot.srdf}];
  if (!model) model = std::make_shared<const RobotModel>(readUrdf(loadXml(robot.file), *this));
  return model;
}

}  // namespace loopwright
