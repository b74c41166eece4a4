#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "core/formats/json_text.h"

namespace loopwright {

/// The binary part of a glTF file, and the accessors that describe it.
class GlbBuffer {
 public:
  enum class Use { Animation, Vertices, Indices };

  /// Elements of `width` values each. These return the new accessor's number.
  int add(std::span<const float> values, int width, Use use);
  int add(std::span<const std::uint32_t> indices);

  /// The whole .glb, from the rest of its JSON. Throws InputError when that is more than the format can hold.
  std::string pack(JsonObject json) const;

 private:
  int addAccessor(std::span<const std::byte> bytes, Use use, JsonObject accessor);

  std::string bytes_;
  std::vector<std::string> views_;
  std::vector<std::string> accessors_;
};

}  // namespace loopwright
