#include "core/exports/motion_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "core/formats/csv.h"
#include "core/formats/result_file.h"
#include "core/formats/text_file.h"
#include "core/formats/words.h"
#include "core/model/scene.h"
#include "core/problem/linkage_task.h"

namespace loopwright {
namespace {

constexpr std::array kTimeHeadings{"time", "t", "time_from_start", "seconds"};

/// Also behind the apostrophe that keeps a name from being a formula.
std::optional<int> columnNamed(const Csv& table, const std::string& name) {
  const std::optional<int> plain = table.column(name);
  return plain ? plain : table.column("'" + name);
}

int timeColumn(const Csv& table, const Place& place) {
  for (const char* heading : kTimeHeadings)
    if (const std::optional<int> column = table.column(heading)) return *column;
  throw InputError(place, "no column is headed 'time'");
}

/// The column of the times, then that of each joint.
std::vector<int> findColumns(const Csv& table, const Mechanism& mechanism, const Place& place) {
  if (table.header().empty()) {
    if (table.columnCount() != mechanism.jointCount() + 1)
      throw InputError(table.place(0),
                       fmt::format("there are {} columns without headings, but the time and the scene's "
                                   "joints make {}",
                                   table.columnCount(), mechanism.jointCount() + 1));
    std::vector<int> columns(table.columnCount());
    std::iota(columns.begin(), columns.end(), 0);
    return columns;
  }
  std::vector<int> columns{timeColumn(table, place)};
  for (const Joint& joint : mechanism.joints) {
    std::optional<int> column = columnNamed(table, joint.name);
    if (!column) column = columnNamed(table, joint.name.substr(joint.name.find('/') + 1));
    if (!column || std::ranges::count(columns, *column) > 0)
      throw InputError(place, fmt::format("there is no column for the scene's joint {}{}", inQuotes(joint.name),
                                          column ? "" : printable(suggestion(joint.name, table.header()))));
    columns.push_back(*column);
  }
  for (const int column : columns)
    if (std::ranges::count(table.header(), table.header()[column]) > 1)
      throw InputError(place, "two columns are headed " + inQuotes(table.header()[column]));
  return columns;
}

}  // namespace

TimedPath readTrajectory(const Csv& table, const Mechanism& mechanism, Warnings& warnings) {
  const Place place{table.place(0).file};
  const std::vector<int> columns = findColumns(table, mechanism, place);
  if (const auto unused = table.columnCount() - std::ssize(columns); unused > 0)
    warnings.push_back(located(place, fmt::format("{} of the columns name no joint and are left out", unused)));
  TimedPath timed;
  for (int row = 0; row < table.rowCount(); ++row) {
    const double time = table.number(row, columns[0]) - table.number(0, columns[0]);
    if (!std::isfinite(time) || (row > 0 && time <= timed.times.back()))
      throw InputError(table.place(row), fmt::format("the time {} does not come after the one before it",
                                                     inQuotes(table.text(row, columns[0]))));
    timed.times.push_back(time);
    Config& q = timed.path.emplace_back(mechanism.jointCount());
    for (int joint = 0; joint < q.size(); ++joint) q[joint] = table.number(row, columns[joint + 1]);
  }
  return timed;
}

SavedMotion loadMotion(const std::filesystem::path& file, const Mechanism& mechanism) {
  if (const std::string extension = extensionOf(file); extension != ".csv" && extension != ".tsv")
    return {loadResult(file, mechanism)};
  Warnings warnings;
  TimedPath timed = readTrajectory(Csv::load(file), mechanism, warnings);
  return {{.solved = true, .jointNames = jointNames(mechanism), .path = std::move(timed.path)},
          std::move(timed.times),
          std::move(warnings)};
}

std::shared_ptr<const World> worldOfResult(const std::shared_ptr<const World>& world, const Result& result) {
  const std::vector<Query>& queries = world->scene->queries;
  const auto query = std::ranges::find(queries, result.query, &Query::name);
  return query == queries.end() ? world : worldForQuery(world, *query);
}

std::optional<PathFault> savedMotionFault(const std::shared_ptr<const World>& world, const SavedMotion& motion) {
  const Result& result = motion.result;
  if (motion.times.empty()) {
    const bool hasEnds = !result.query.empty() || !world->scene->queries.empty();
    return hasEnds ? pathFault(makeProblem(world, result.query), result.path) : motionFault(*world, result.path);
  }
  std::optional<PathFault> fault = motionFault(*world, result.path);
  if (!fault) fault = rateFault(world->mechanism, {motion.times, result.path});
  if (fault) fault->message = fmt::format("{:.3f} s in, {}", motion.times[fault->waypoint], fault->message);
  return fault;
}

}  // namespace loopwright
