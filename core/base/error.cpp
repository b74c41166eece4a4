#include "core/base/error.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <numeric>

namespace loopwright {
namespace {

constexpr size_t kLongestComparedWord = 200;

bool sameLetter(char a, char b) {
  return std::tolower(static_cast<unsigned char>(a)) == std::tolower(static_cast<unsigned char>(b));
}

size_t editDistance(std::string_view a, std::string_view b) {
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (size_t i = 0; i < a.size(); ++i) {
    size_t diagonal = row[0]++;
    for (size_t j = 0; j < b.size(); ++j) {
      const size_t replaced = diagonal + (sameLetter(a[i], b[j]) ? 0 : 1);
      diagonal = row[j + 1];
      row[j + 1] = std::min({replaced, row[j] + 1, row[j + 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string located(const Place& place, std::string_view text) {
  if (place.file.empty()) return std::string(text);
  if (place.line <= 0) return fmt::format("{}: {}", place.file.string(), text);
  return fmt::format("{}:{}: {}", place.file.string(), place.line, text);
}

std::string suggestion(std::string_view word, const std::vector<std::string>& known) {
  if (word.size() > kLongestComparedWord) return {};
  const std::string* best = nullptr;
  size_t limit = std::max<size_t>(word.size() < 4 ? 1 : 2, word.size() / 3) + 1;
  for (const std::string& candidate : known) {
    if (candidate.size() > kLongestComparedWord) continue;
    const size_t distance = editDistance(word, candidate);
    if (distance < limit) {
      limit = distance;
      best = &candidate;
    }
  }
  return best ? fmt::format("; did you mean '{}'?", *best) : std::string();
}

}  // namespace loopwright
