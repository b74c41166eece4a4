#include "core/formats/point_cloud_file.h"

#include <fmt/format.h>
#include <open3d/geometry/PointCloud.h>
#include <open3d/geometry/VoxelGrid.h>

#include <utility>

#include "core/formats/csv.h"
#include "core/formats/file_finder.h"
#include "core/formats/ply_header.h"
#include "core/formats/point_records.h"
#include "core/formats/text_file.h"
#include "core/formats/words.h"

namespace loopwright {
namespace {

namespace fs = std::filesystem;

std::vector<Vector3> readTablePoints(const fs::path& file) {
  const Csv table = Csv::load(file);
  if (std::cmp_greater(table.rowCount(), kMostPoints))
    throw InputError({file}, fmt::format("the file passes the limit of {} points", kMostPoints));
  const std::array columns{table.column("x").value_or(0), table.column("y").value_or(1), table.column("z").value_or(2)};
  std::vector<Vector3> points;
  for (int row = 0; row < table.rowCount(); ++row) {
    const auto unmeasured = [&](int column) {
      return !table.isNumber(row, column) && marksNoValue(table.text(row, column));
    };
    if (std::ranges::none_of(columns, unmeasured))
      points.emplace_back(table.number(row, columns[0]), table.number(row, columns[1]), table.number(row, columns[2]));
  }
  return points;
}

std::vector<Vector3> readPoints(const fs::path& file) {
  if (extensionOf(file) == ".pcd") return readPcdPoints(readBytes(file), file);
  if (extensionOf(file) == ".ply") return readPlyPoints(readBytes(file), file);
  return readTablePoints(file);
}

}  // namespace

bool isPointCloudFile(const fs::path& file) {
  const std::string extension = extensionOf(file);
  if (extension != ".ply") return extension == ".pcd" || extension == ".xyz" || extension == ".pts";
  try {
    std::string bytes = readBytes(file);
    return std::ranges::none_of(readPlyHeader(bytes, file).elements, [](const PlyHeader::Element& element) {
      return (element.name == "face" || element.name == "tristrips") && element.count > 0;
    });
  } catch (const InputError&) {
    return false;  // Loading it as a mesh gives the same message.
  }
}

PointCloudShape loadPointCloud(const fs::path& file, double voxel) {
  constexpr double kMostVoxelsFromOrigin = 1e8;
  open3d::geometry::PointCloud cloud;
  cloud.points_ = readPoints(file);
  std::erase_if(cloud.points_, [](const Vector3& point) { return !point.allFinite(); });
  if (cloud.points_.empty()) throw InputError({file}, "the file has no points");
  const Vector3 lowest = cloud.GetMinBound(), highest = cloud.GetMaxBound();
  if (!(std::max(highest.maxCoeff(), -lowest.minCoeff()) < voxel * kMostVoxelsFromOrigin))
    throw InputError({file}, fmt::format("a voxel of {} m is too small for the extent of these points", voxel));
  const Vector3 origin = (lowest / voxel).array().floor() * voxel;
  const auto grid = open3d::geometry::VoxelGrid::CreateFromPointCloudWithinBounds(cloud, voxel, origin, highest);
  std::vector<Vector3> centres;
  for (const auto& entry : grid->voxels_)
    centres.emplace_back(origin.array() + (entry.first.cast<double>().array() + 0.5) * voxel);
  std::ranges::sort(centres, [](const Vector3& a, const Vector3& b) {
    return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
  });
  return {absolutePath(file), voxel, std::make_shared<const std::vector<Vector3>>(std::move(centres))};
}

}  // namespace loopwright
