#pragma once

#include <cstdint>
#include <stop_token>
#include <string>

#include "core/base/parameters.h"
#include "core/model/result.h"
#include "core/problem/world.h"

namespace loopwright {

struct SampleRequest {
  std::string strategy = "auto";
  int count = 10;
  std::uint64_t seed = 1;
  double timeout = 60;  ///< In seconds.
  bool testCollision = true;
  Settings settings;
};

/// Random closed configurations within the limits; fewer than asked for if time runs out.
/// Throws InputError when the strategy does not apply.
SampleSet sample(const World& world, const SampleRequest& request, const std::stop_token& stop = {});

}  // namespace loopwright
