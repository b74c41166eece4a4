#include "core/formats/point_cloud_file.h"

#include <fmt/format.h>

#include <algorithm>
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
  // Sorted, not hashed as by Open3D's grid, which slows down once it outgrows the processor's cache.
  std::vector<std::array<int, 3>> cells;
  for (const Vector3& point : readPoints(file)) {
    if (!point.allFinite()) continue;
    const Eigen::Array3d cell = (point / voxel).array().floor();
    if (!(cell.abs() < kMostVoxelsFromOrigin).all())
      throw InputError({file}, fmt::format("a voxel of {} m is too small for the extent of these points", voxel));
    cells.push_back({static_cast<int>(cell.x()), static_cast<int>(cell.y()), static_cast<int>(cell.z())});
  }
  if (cells.empty()) throw InputError({file}, "the file has no points");
  std::ranges::sort(cells);
  cells.erase(std::ranges::unique(cells).begin(), cells.end());
  std::vector<Vector3> centres;
  centres.reserve(cells.size());
  for (const auto& [x, y, z] : cells) centres.emplace_back((x + 0.5) * voxel, (y + 0.5) * voxel, (z + 0.5) * voxel);
  return {absolutePath(file), voxel, std::make_shared<const std::vector<Vector3>>(std::move(centres))};
}

}  // namespace loopwright
