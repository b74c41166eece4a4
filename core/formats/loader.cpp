#include "core/formats/loader.h"

#include <fmt/format.h>

#include "core/formats/dh_table.h"
#include "core/formats/display_mesh.h"
#include "core/formats/mesh_file.h"
#include "core/formats/mesh_source.h"
#include "core/formats/srdf.h"
#include "core/formats/urdf.h"
#include "core/formats/urdf_couplings.h"
#include "core/formats/urdf_loops.h"
#include "core/formats/words.h"
#include "core/formats/xacro/expander.h"

namespace loopwright {
namespace {

namespace fs = std::filesystem;

/// Some files default an argument to a placeholder, so that leaving it out leads to a file that is not there.
std::string blameDefaults(const std::string& message, const xacro::Expansion& expansion, const SceneRobot& robot) {
  const size_t cause = message.find("cannot find");
  for (const auto& [name, value] : expansion.arguments)
    if (!robot.args.contains(name) && value.size() > 2 && value.find('/') == std::string::npos &&
        message.find(value, cause) != std::string::npos)
      return fmt::format("{}; the argument {} is at its default, {}", message, inQuotes(name), inQuotes(value));
  return message;
}

}  // namespace

Loader::Loader(const LoadOptions& options, const std::vector<fs::path>& scenePaths) : options_(options) {
  options_.packagePaths.insert(options_.packagePaths.end(), scenePaths.begin(), scenePaths.end());
  finder_ = FileFinder(options_.packagePaths);
}

std::optional<fs::path> Loader::find(const std::string& reference, const fs::path& folder, const Place& place,
                                     Warnings& warnings) {
  const std::optional<FileFinder::Found> found = finder_.find(reference, folder);
  if (!found) return std::nullopt;
  if (found->guessed)
    warnings.push_back(located(place, fmt::format("{} is not where it is said to be; using {}", inQuotes(reference),
                                                  inQuotes(found->file.string()))));
  return found->file;
}

std::string Loader::notFound(std::string_view what, const std::string& reference, const fs::path& folder) {
  constexpr std::string_view kScheme = "package://";
  const std::string package = reference.substr(0, reference.find('/', kScheme.size()));
  std::string_view remedy = reference.starts_with("http") ? "; nothing is fetched from the network" : "";
  if (package.starts_with(kScheme) && !finder_.find(package, folder))
    remedy = "; add its package's folder as a search path";
  return fmt::format("cannot find the {} {}{}", what, inQuotes(reference), remedy);
}

fs::path Loader::require(const std::string& reference, std::string_view what, const Place& place, Warnings& warnings) {
  const std::optional<fs::path> file = find(reference, place.file.parent_path(), place, warnings);
  if (!file) throw InputError(place, notFound(what, reference, place.file.parent_path()));
  return *file;
}

MeshShape Loader::mesh(const std::string& reference, const fs::path& folder, const Vector3& scale, Use use,
                       const Place& place, Warnings& warnings) {
  if ((scale.array() == 0).any()) throw InputError(place, "a mesh's scale must not be 0");
  const std::optional<fs::path> file = find(reference, folder, place, warnings);
  if (!file) {
    warnings.push_back(
        located(place, notFound(use == Use::Display ? "visual mesh" : "collision mesh", reference, folder)));
    return {reference, scale};
  }
  if (use == Use::Display && !options_.visuals) return {*file, scale};
  CachedMesh& mesh = meshes_[{*file, scale.x(), scale.y(), scale.z()}];
  try {
    if (!mesh.exact) mesh.exact = loadMesh(*file, scale).mesh;
    if (use == Use::Display && !mesh.drawn) mesh.drawn = meshForDisplay(mesh.exact);
  } catch (const EmptyMesh& error) {
    warnings.push_back(located(place, error.what()));
  } catch (const InputError& error) {
    if (use == Use::Collision) throw InputError(place, error.what());
    warnings.push_back(located(place, error.what()));
  }
  return {*file, scale, use == Use::Display ? mesh.drawn : mesh.exact};
}

RobotModel Loader::readModel(const SceneRobot& robot) {
  Warnings warnings;
  xacro::Expansion expansion{*this, warnings, robot.args};
  const auto loadExpanded = [&](const fs::path& file) {
    XmlElement root = loadXml(file);
    try {
      return xacro::usesXacro(root) ? xacro::expand(root, expansion) : std::move(root);
    } catch (const InputError& error) {
      throw InputError(blameDefaults(error.what(), expansion, robot));
    }
  };
  const XmlElement urdf = loadExpanded(robot.file);
  RobotModel model = readUrdf(urdf, *this);
  addCouplings(urdf, model);
  addDeclaredLoops(urdf, model);
  if (!robot.srdf.empty()) applySrdf(loadExpanded(robot.srdf), model);
  std::vector<std::string> taken;
  for (const XacroArgument& argument : expansion.declared) taken.push_back(argument.name);
  for (const auto& [name, value] : robot.args)
    if (std::ranges::count(taken, name) == 0)
      warnings.push_back(
          located({robot.file}, fmt::format("takes no argument {}{}", inQuotes(name), suggestion(name, taken))));
  model.warnings.insert(model.warnings.begin(), warnings.begin(), warnings.end());
  return model;
}

std::shared_ptr<const RobotModel> Loader::model(const SceneRobot& robot, Warnings& warnings) {
  if (robot.table) return std::make_shared<const RobotModel>(modelFromTable(*robot.table, robot.place));
  std::shared_ptr<const RobotModel>& model = models_[{robot.file, robot.args, robot.srdf}];
  if (model) return model;
  model = std::make_shared<const RobotModel>(readModel(robot));
  warnings.insert(warnings.end(), model->warnings.begin(), model->warnings.end());
  return model;
}

}  // namespace loopwright
