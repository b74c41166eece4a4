#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/error.h"

namespace loopwright {

/// A table of numbers, as programs and spreadsheets write it: commas, semicolons, tabs or spaces between cells, a point
/// or a comma for decimals, perhaps a title and a header above, and "#" before comments. A column whose unit
/// follows its heading in brackets, or stands in a row under it, is turned into metres, radians or seconds.
class Csv {
 public:
  /// Throws InputError when there is no row of numbers, rows differ in length, or both decimal marks are used.
  Csv(std::string text, std::filesystem::path file);
  static Csv load(const std::filesystem::path& file);

  /// Empty without a header.
  const std::vector<std::string>& header() const { return header_; }
  /// The column with that heading, with or without its unit; letter case counts only where it tells two apart.
  std::optional<int> column(std::string_view heading) const;

  int rowCount() const { return static_cast<int>(rows_.size()); }
  int columnCount() const { return width_; }
  Place place(int row) const { return {file_, rows_[row].line}; }
  /// Whether an empty line stands between this row and the one before.
  bool followsGap(int row) const { return rows_[row].followsGap; }

  /// Throws InputError, with the line, unless the cell holds a finite number.
  double number(int row, int column) const;
  std::string text(int row, int column) const;
  bool isNumber(int row, int column) const;

 private:
  struct Row {
    size_t start = 0;  ///< In the text.
    int line = 0;
    bool followsGap = false;
  };

  void takeUnits(const std::vector<std::string>& units);
  void addRow(const Row& row, const std::vector<std::string>& cells);

  std::string text_;
  std::filesystem::path file_;
  char separator_ = ',';
  char decimalMark_ = 0;
  int width_ = 0;
  std::vector<std::string> header_;
  std::vector<std::string> names_;  ///< The headings without their units.
  std::vector<double> factors_;
  std::vector<Row> rows_;
  std::vector<double> values_;  ///< Row by row; NaN where a cell holds no number.
};

/// One cell of a comma-separated file, in quotes if it needs them.
std::string csvCell(std::string_view text);

}  // namespace loopwright
