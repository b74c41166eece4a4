#include "core/base/parameters.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>

#include "core/base/error.h"

namespace loopwright {
namespace {

constexpr std::string_view kAutomatic = "auto";

std::optional<double> toNumber(const std::string& text) {
  double value = 0;
  const char* last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, value);
  if (error != std::errc() || end != last || !std::isfinite(value)) return std::nullopt;
  return value;
}

void check(const ParameterSpec& spec, const std::string& value) {
  using Type = ParameterSpec::Type;
  const auto refuse = [&](const std::string& wanted) {
    throw InputError(fmt::format("the parameter '{}' must be {}, not '{}'", spec.key, wanted, value));
  };
  if (spec.type == Type::Flag) {
    if (value != "true" && value != "false") refuse("true or false");
  } else if (spec.type == Type::Choice) {
    if (std::ranges::find(spec.choices, value) == spec.choices.end())
      refuse(fmt::format("one of {}", fmt::join(spec.choices, ", ")));
  } else if (value != kAutomatic || spec.defaultValue != kAutomatic) {
    const bool whole = spec.type == Type::Integer;
    const double highest = whole ? std::min<double>(spec.highest, std::numeric_limits<int>::max()) : spec.highest;
    const std::optional<double> number = toNumber(value);
    if (number && *number >= spec.lowest && *number <= highest && (!whole || *number == std::floor(*number))) return;
    const char* kind = whole ? "a whole number" : "a number";
    refuse(std::isinf(highest) ? fmt::format("{} of at least {}", kind, spec.lowest)
                               : fmt::format("{} from {} to {}", kind, spec.lowest, highest));
  }
}

}  // namespace

Parameters::Parameters(const std::vector<ParameterSpec>& specs, const Settings& settings) {
  std::vector<std::string> keys;
  for (const ParameterSpec& spec : specs) {
    values_[spec.key] = spec.defaultValue;
    keys.push_back(spec.key);
  }
  for (const auto& [key, value] : settings) {
    const auto spec = std::ranges::find(specs, key, &ParameterSpec::key);
    if (spec == specs.end())
      throw InputError(
          fmt::format("there is no parameter '{}' here, only {}{}", key, fmt::join(keys, ", "), suggestion(key, keys)));
    check(*spec, value);
    values_[key] = value;
  }
}

double Parameters::real(const std::string& key, double automatic) const {
  return toNumber(values_.at(key)).value_or(automatic);
}

int Parameters::integer(const std::string& key, int automatic) const { return static_cast<int>(real(key, automatic)); }

bool Parameters::flag(const std::string& key) const { return values_.at(key) == "true"; }

}  // namespace loopwright
