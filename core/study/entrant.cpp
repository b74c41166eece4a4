#include "core/study/entrant.h"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "core/formats/words.h"

namespace loopwright {

bool listedBefore(const Entrant& a, const Entrant& b) {
  const auto names = [](const Entrant& each) { return std::tie(each.scene, each.query, each.strategy, each.planner); };
  if (names(a) != names(b)) return names(a) < names(b);
  const auto rank = [](const Settings::value_type& setting) {
    return std::tuple(setting.first, parseNumber(setting.second), setting.second);
  };
  return std::ranges::lexicographical_compare(a.settings, b.settings, {}, rank, rank);
}

std::string settingsText(const Settings& settings) {
  std::vector<std::string> pairs;
  for (const auto& [key, value] : settings) pairs.push_back(fmt::format("{}={}", key, value));
  return fmt::format("{}", fmt::join(pairs, " "));
}

std::vector<Table::Column> entrantColumns(const std::vector<Table::Column>& more) {
  std::vector<Table::Column> columns;
  for (const char* key : {"scene", "query", "strategy", "planner", "settings"}) columns.push_back({key, key});
  columns.insert(columns.end(), more.begin(), more.end());
  return columns;
}

Table::Row entrantRow(const Entrant& entrant, const Table::Row& more) {
  Table::Row row{entrant.scene, entrant.query, entrant.strategy, entrant.planner, settingsText(entrant.settings)};
  row.insert(row.end(), more.begin(), more.end());
  return row;
}

}  // namespace loopwright
