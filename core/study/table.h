#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

namespace loopwright {

/// What a study found. A number that could not be measured is NaN.
struct Table {
  using Cell = std::variant<std::string, double, std::uint64_t, bool>;
  using Row = std::vector<Cell>;

  struct Column {
    std::string key;      ///< In CSV and JSON.
    std::string heading;  ///< For people.
    double scale = 1;     ///< From the stored value to the unit in the heading.
  };

  std::vector<Column> columns;
  std::vector<Row> rows;
};

/// Aligned and rounded for reading. Columns that are blank throughout are left out.
std::string tableText(const Table& table);
std::string tableCsv(const Table& table);
/// One JSON object, on one line, for each row.
std::vector<std::string> tableJsonRows(const Table& table);

}  // namespace loopwright
