#include "core/formats/json_reader.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/formats/json_nesting.h"

namespace loopwright {

nlohmann::json parseJson(std::string_view text, const Place& start) {
  checkJsonNesting(text, start);
  try {
    return nlohmann::json::parse(text, nullptr, true, true);
  } catch (const nlohmann::json::parse_error& error) {
    const auto linesBefore = static_cast<int>(std::ranges::count(text.substr(0, error.byte - 1), '\n'));
    const std::string_view what = error.what();
    throw InputError({start.file, std::max(start.line, 1) + linesBefore},
                     fmt::format("this is not valid JSON: {}", what.substr(what.find(": ") + 2, 200)));
  } catch (const nlohmann::json::out_of_range&) {
    throw InputError(start, "a number is too large");
  }
}

}  // namespace loopwright
