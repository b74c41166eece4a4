#include "core/formats/csv.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <utility>

#include "core/formats/text_file.h"
#include "core/formats/words.h"

namespace loopwright {
namespace {

using Cells = std::vector<std::string>;

constexpr size_t kMostColumns = 100'000;

std::string_view lineAt(std::string_view text, size_t start) {
  return text.substr(start, text.find('\n', start) - start);
}

/// Spreadsheets begin their errors with "#" too, and such a row must not vanish.
bool isComment(std::string_view line) {
  line = trimmed(line);
  const size_t end = std::min(line.size(), line.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ/0", 1));
  const bool error = line.starts_with("#N/A") || (end > 1 && line.substr(end, 1).find_first_of("!?") == 0);
  return line.starts_with('#') && !error;
}

/// Without the empty cells that spreadsheets leave at the end. A space stands for any run of white space.
Cells cellsOf(std::string_view line, char separator) {
  Cells cells(1);
  bool quoted = false;
  if (separator == ' ') line = trimmed(line);
  for (size_t i = 0; i < line.size() && cells.size() <= kMostColumns; ++i) {
    const bool separates = line[i] == separator || (separator == ' ' && line[i] == '\t');
    if (quoted && line.substr(i).starts_with("\"\""))
      cells.back() += line[i++];
    else if (line[i] == '"' && (quoted || cells.back().empty() || cells.back().back() == ' '))
      quoted = !quoted;
    else if (!separates || quoted)
      cells.back() += line[i];
    else if (separator != ' ' || !cells.back().empty())
      cells.emplace_back();
  }
  for (std::string& cell : cells) cell = std::string(trimmed(cell));
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

size_t numberCount(const Cells& cells) {
  return std::ranges::count_if(cells, [](const std::string& cell) { return parseTypedNumber(cell).has_value(); });
}

/// What turns a value in this unit, which may stand in brackets, into metres, radians or seconds.
std::optional<double> factorOf(std::string_view unit) {
  constexpr double kDegree = std::numbers::pi / 180;
  static const std::map<std::string, double, std::less<>> kFactors{
      {"m", 1},         {"cm", 0.01},         {"mm", 1e-3},   {"in", 0.0254}, {"rad", 1}, {"radians", 1},
      {"deg", kDegree}, {"degrees", kDegree}, {"°", kDegree}, {"s", 1},       {"sec", 1}, {"seconds", 1},
      {"ms", 1e-3},     {"us", 1e-6},         {"µs", 1e-6},   {"ns", 1e-9}};
  if ((unit.starts_with('(') && unit.ends_with(')')) || (unit.starts_with('[') && unit.ends_with(']')))
    unit = trimmed(unit.substr(1, unit.size() - 2));
  const auto found = kFactors.find(lowerCase(unit));
  return found == kFactors.end() ? std::nullopt : std::optional(found->second);
}

/// Whether most of the cells that are filled name a unit.
bool namesUnits(const Cells& cells) {
  const auto known = std::ranges::count_if(cells, [](const std::string& cell) { return factorOf(cell).has_value(); });
  return 2 * known > std::ssize(cells) - std::ranges::count(cells, "");
}

/// The one that leaves the largest share of numbers in the first lines with any.
char findSeparator(std::string_view text) {
  constexpr int kLinesLookedAt = 20;
  if (text.starts_with("sep=") && text.size() > 4) return text[4];
  char best = ',';
  double bestScore = 0;
  for (const char separator : {';', '\t', '|', ',', ' '}) {
    double score = 0;
    int lines = 0;
    for (size_t start = 0; start < text.size() && lines < kLinesLookedAt; start += lineAt(text, start).size() + 1) {
      const std::string_view line = lineAt(text, start);
      if (isComment(line) || line.find_first_of("0123456789") == std::string_view::npos) continue;
      ++lines;
      const Cells cells = cellsOf(line, separator);
      if (cells.size() > 1) score += static_cast<double>(numberCount(cells)) / static_cast<double>(cells.size());
    }
    if (score > bestScore) std::tie(best, bestScore) = std::pair(separator, score);
  }
  return best;
}

}  // namespace

Csv::Csv(std::string text, std::filesystem::path file)
    : text_(std::move(text)), file_(std::move(file)), separator_(findSeparator(text_)) {
  Row row;
  bool headerIsSure = false;
  Cells units;
  for (; row.start < text_.size(); row.start += lineAt(text_, row.start).size() + 1) {
    ++row.line;
    const std::string_view line = lineAt(text_, row.start);
    const bool comment = isComment(line);
    const Cells cells = cellsOf(comment ? trimmed(line).substr(1) : line, separator_);
    if (cells.size() > kMostColumns)
      throw InputError({file_, row.line}, fmt::format("the row passes the limit of {} cells", kMostColumns));
    if (cells.empty() || (comment && !rows_.empty())) {
      row.followsGap |= !comment && !rows_.empty();
      continue;
    }
    if (rows_.empty() && (comment || cells.size() < 2 || 2 * numberCount(cells) < cells.size())) {
      if (cells.size() < 2 || (comment && headerIsSure)) continue;
      if (cells.size() <= header_.size() && namesUnits(cells)) {
        units = cells;
        continue;
      }
      header_ = cells;
      units.clear();
      headerIsSure = !comment && separator_ != ' ';
      continue;
    }
    if (rows_.empty()) {
      if (!headerIsSure && header_.size() != cells.size()) header_.clear();
      width_ = static_cast<int>(header_.empty() ? cells.size() : header_.size());
      takeUnits(units);
    }
    addRow(row, cells);
    row.followsGap = false;
  }
  if (rows_.empty()) throw InputError({file_}, "the file has no row of two or more numbers");
}

Csv Csv::load(const std::filesystem::path& file) { return {readText(file, kMostDataBytes), file}; }

void Csv::takeUnits(const Cells& units) {
  factors_.assign(width_, 1);
  for (size_t i = 0; i < header_.size(); ++i) {
    names_.push_back(header_[i]);
    if (i < units.size()) factors_[i] = factorOf(units[i]).value_or(1);
    const size_t bracket = header_[i].find_last_of("([");
    if (const auto factor = bracket == std::string::npos ? std::nullopt : factorOf(header_[i].substr(bracket))) {
      factors_[i] = *factor;
      names_[i] = trimmed(std::string_view(header_[i]).substr(0, bracket));
    }
  }
}

void Csv::addRow(const Row& row, const Cells& cells) {
  if (std::cmp_not_equal(cells.size(), width_))
    throw InputError({file_, row.line}, fmt::format("this row has {} cells, but the {} has {}", cells.size(),
                                                    header_.empty() ? "first" : "header", width_));
  for (const std::string& cell : cells) {
    const std::optional<double> value = parseTypedNumber(cell);
    values_.push_back(value.value_or(NAN) * factors_[&cell - cells.data()]);
    const size_t mark = cell.find_first_of(".,");
    if (!value || mark == std::string::npos) continue;
    if (decimalMark_ && decimalMark_ != cell[mark])
      throw InputError({file_, row.line},
                       fmt::format("{} has '{}' where earlier numbers have '{}'; use one decimal mark, and do not "
                                   "group thousands",
                                   inQuotes(cell), cell[mark], decimalMark_));
    decimalMark_ = cell[mark];
  }
  rows_.push_back(row);
}

std::optional<int> Csv::column(std::string_view heading) const {
  for (const Cells* headings : {&header_, &names_}) {
    auto found = std::ranges::find(*headings, heading);
    if (found == headings->end()) found = std::ranges::find(*headings, lowerCase(heading), lowerCase);
    if (found != headings->end()) return static_cast<int>(found - headings->begin());
  }
  return std::nullopt;
}

bool Csv::isNumber(int row, int column) const {
  return column < width_ && !std::isnan(values_[static_cast<size_t>(row) * width_ + column]);
}

std::string Csv::text(int row, int column) const {
  if (column >= width_)
    throw InputError(place(row), fmt::format("{} columns are needed, but there are {}", column + 1, width_));
  return cellsOf(lineAt(text_, rows_[row].start), separator_)[column];
}

double Csv::number(int row, int column) const {
  if (!isNumber(row, column))
    throw InputError(place(row), fmt::format("in column {}, {}", column + 1, notANumber(text(row, column))));
  return values_[static_cast<size_t>(row) * width_ + column];
}

std::string csvCell(std::string_view text) {
  if (text.find_first_of(",;|\"\t\r\n#") == std::string_view::npos) return std::string(text);
  return fmt::format("\"{}\"", fmt::join(split(text, '"'), "\"\""));
}

}  // namespace loopwright
