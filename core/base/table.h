#pragma once

#include <fmt/format.h>

#include <string>
#include <vector>

#include "core/base/error.h"

namespace loopwright {

/// The row with that name. Throws InputError, listing the names, when there is none.
template <class Row>
const Row& rowNamed(const std::vector<Row>& table, const std::string& name, std::string_view kind) {
  std::vector<std::string> known;
  for (const Row& row : table) {
    if (row.name == name) return row;
    known.push_back(row.name);
  }
  throw InputError(
      fmt::format("there is no {} '{}', only {}{}", kind, name, fmt::join(known, ", "), suggestion(name, known)));
}

}  // namespace loopwright
