#include "core/study/table.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/formats/csv.h"
#include "core/formats/json_text.h"
#include "core/formats/words.h"

namespace loopwright {
namespace {

std::string exactText(const Table::Cell& cell) {
  if (const auto* number = std::get_if<double>(&cell)) return std::isfinite(*number) ? numberText(*number) : "";
  return std::visit([](const auto& value) { return fmt::format("{}", value); }, cell);
}

/// Three significant digits, without an exponent.
std::string roundedText(const Table::Cell& cell, double scale) {
  if (!std::holds_alternative<double>(cell)) return exactText(cell);
  const double value = std::get<double>(cell) * scale;
  if (!std::isfinite(value)) return "-";
  const int decimals = value == 0 ? 0 : 2 - static_cast<int>(std::floor(std::log10(std::abs(value))));
  return fmt::format("{:.{}f}", value, std::clamp(decimals, 0, 4));
}

}  // namespace

std::string tableText(const Table& table) {
  if (table.rows.empty()) return {};
  std::vector<std::string> lines(table.rows.size() + 1);
  for (size_t column = 0; column < table.columns.size(); ++column) {
    std::vector<std::string> cells{table.columns[column].heading};
    for (const Table::Row& row : table.rows) cells.push_back(roundedText(row[column], table.columns[column].scale));
    if (std::all_of(cells.begin() + 1, cells.end(), [](const std::string& cell) { return cell.empty(); })) continue;
    const size_t width = std::ranges::max(cells, {}, &std::string::size).size();
    const bool isText = std::holds_alternative<std::string>(table.rows.front()[column]);
    for (size_t line = 0; line < lines.size(); ++line) {
      if (!lines[line].empty()) lines[line] += "  ";
      lines[line] += isText ? fmt::format("{:<{}}", cells[line], width) : fmt::format("{:>{}}", cells[line], width);
    }
  }
  return fmt::format("{}\n", fmt::join(lines, "\n"));
}

std::string tableCsv(const Table& table) {
  std::vector<std::string> fields;
  for (const Table::Column& column : table.columns) fields.push_back(column.key);
  std::string text = fmt::format("{}\n", fmt::join(fields, ","));
  for (const Table::Row& row : table.rows) {
    std::ranges::transform(row, fields.begin(), [](const Table::Cell& cell) { return csvCell(exactText(cell)); });
    text += fmt::format("{}\n", fmt::join(fields, ","));
  }
  return text;
}

std::vector<std::string> tableJsonRows(const Table& table) {
  std::vector<std::string> lines;
  for (const Table::Row& row : table.rows) {
    JsonObject object;
    for (size_t column = 0; column < row.size(); ++column) {
      const std::string text = exactText(row[column]);
      const bool isText = std::holds_alternative<std::string>(row[column]);
      object.add(table.columns[column].key, isText ? jsonText(text) : text.empty() ? "null" : text);
    }
    lines.push_back(object.line());
  }
  return lines;
}

}  // namespace loopwright
