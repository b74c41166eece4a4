#pragma once

#include <string>
#include <vector>

#include "core/model/linkage_spec.h"

namespace loopwright {

inline constexpr int kMostBars = 200'000;

/// A family of linkages. Each also takes `length`, and `longest` with `seed` for random lengths between the two.
struct GeneratorInfo {
  std::string kind;
  std::string description;
  std::vector<std::string> counts;  ///< The whole numbers that it needs: "bars", "loops" or "rings".
};

const std::vector<GeneratorInfo>& linkageGenerators();

/// Throws InputError at `place` for an unknown kind or value, or one that is missing or out of range.
std::vector<LinkageSpec::Bar> generateBars(const LinkageSpec::Generator& generator, const Place& place = {});

}  // namespace loopwright
