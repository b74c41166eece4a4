#pragma once

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/formats/limits.h"

namespace loopwright {

/// Before parsing, since a file of nothing but brackets would take many times its size in memory.
inline void checkJsonNesting(std::string_view text, const Place& place) {
  size_t depth = 0;
  bool inText = false;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\\')
      ++i;
    else if (text[i] == '"')
      inText = !inText;
    else if (inText)
      continue;
    else if (text[i] == '[' || text[i] == '{')
      ++depth;
    else if ((text[i] == ']' || text[i] == '}') && depth > 0)
      --depth;
    if (depth > kMostNesting)
      throw InputError(place, fmt::format("values nest past the limit of {} levels", kMostNesting));
  }
}

}  // namespace loopwright
