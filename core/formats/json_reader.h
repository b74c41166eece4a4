#pragma once

#include <nlohmann/json.hpp>
#include <string_view>

#include "core/base/error.h"

namespace loopwright {

/// JSON with comments, which is a whole file or starts at the line of `start`. Throws InputError with the line.
nlohmann::json parseJson(std::string_view text, const Place& start);

}  // namespace loopwright
