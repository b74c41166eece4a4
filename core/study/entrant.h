#pragma once

#include <string>
#include <vector>

#include "core/base/parameters.h"
#include "core/study/table.h"

namespace loopwright {

/// One way of solving one problem: a row of a comparison.
struct Entrant {
  std::string scene;
  std::string query;
  std::string strategy;
  std::string planner;
  Settings settings;  ///< Only those that were given.

  bool operator==(const Entrant&) const = default;
};

/// The order of every report: by names, then by settings, numbers by their size.
bool listedBefore(const Entrant& a, const Entrant& b);

/// "key=value key=value".
std::string settingsText(const Settings& settings);

/// The columns that name an entrant, then `more`; and the cells that go under them.
std::vector<Table::Column> entrantColumns(const std::vector<Table::Column>& more);
Table::Row entrantRow(const Entrant& entrant, const Table::Row& more);

}  // namespace loopwright
