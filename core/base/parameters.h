#pragma once

#include <limits>
#include <map>
#include <string>
#include <vector>

namespace loopwright {

/// One setting of a strategy or planner. `--set`, the help text and the window's form are all made from it.
struct ParameterSpec {
  enum class Type { Real, Integer, Flag, Choice };

  std::string key;
  std::string description;
  Type type = Type::Real;
  std::string defaultValue;  ///< As a user would type it. "auto" lets a number be chosen from the mechanism.
  double lowest = 0;
  double highest = std::numeric_limits<double>::infinity();
  std::vector<std::string> choices;
};

/// Values as typed, by key.
using Settings = std::map<std::string, std::string>;

/// Settings checked against their specifications, with the defaults filled in.
class Parameters {
 public:
  Parameters() = default;
  /// Throws InputError for an unknown key, or a value of the wrong type or out of range.
  Parameters(const std::vector<ParameterSpec>& specs, const Settings& settings);

  /// `automatic` stands in for the value "auto". The key must be among the specifications.
  double real(const std::string& key, double automatic = 0) const;
  int integer(const std::string& key, int automatic = 0) const;
  bool flag(const std::string& key) const;
  const std::string& choice(const std::string& key) const { return values_.at(key); }

  const Settings& values() const { return values_; }

 private:
  Settings values_;
};

}  // namespace loopwright
