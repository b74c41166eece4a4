#include "core/exports/glb_buffer.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <limits>

#include "core/base/error.h"

namespace loopwright {
namespace {

static_assert(std::endian::native == std::endian::little, "glTF is little-endian");

// OpenGL's names for these, which glTF borrows.
constexpr auto kFloat = "5126";
constexpr auto kUnsignedInt = "5125";
constexpr auto kArrayBuffer = "34962";
constexpr auto kElementArrayBuffer = "34963";

std::string word(size_t value) {
  const auto bytes = std::bit_cast<std::array<char, 4>>(static_cast<std::uint32_t>(value));
  return {bytes.begin(), bytes.end()};
}

}  // namespace

int GlbBuffer::add(std::span<const float> values, int width, Use use) {
  std::vector<double> lowest(width, HUGE_VAL), highest(width, -HUGE_VAL);
  for (size_t i = 0; i < values.size(); ++i) {
    lowest[i % width] = std::min<double>(lowest[i % width], values[i]);
    highest[i % width] = std::max<double>(highest[i % width], values[i]);
  }
  return addAccessor(std::as_bytes(values), use,
                     JsonObject()
                         .add("componentType", kFloat)
                         .add("count", std::to_string(values.size() / width))
                         .add("type", jsonText(width == 1 ? "SCALAR" : fmt::format("VEC{}", width)))
                         .add("min", jsonNumbers(lowest))
                         .add("max", jsonNumbers(highest)));
}

int GlbBuffer::add(std::span<const std::uint32_t> indices) {
  return addAccessor(std::as_bytes(indices), Use::Indices,
                     JsonObject()
                         .add("componentType", kUnsignedInt)
                         .add("count", std::to_string(indices.size()))
                         .add("type", jsonText("SCALAR")));
}

int GlbBuffer::addAccessor(std::span<const std::byte> bytes, Use use, JsonObject accessor) {
  JsonObject view;
  view.add("buffer", "0").add("byteOffset", std::to_string(bytes_.size()));
  view.add("byteLength", std::to_string(bytes.size()));
  if (use != Use::Animation) view.add("target", use == Use::Vertices ? kArrayBuffer : kElementArrayBuffer);
  bytes_.append(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  accessors_.push_back(accessor.add("bufferView", std::to_string(views_.size())).line());
  views_.push_back(view.line());
  return static_cast<int>(accessors_.size()) - 1;
}

std::string GlbBuffer::pack(JsonObject json) const {
  constexpr size_t kVersion = 2, kHeaderBytes = 12;
  if (!bytes_.empty())
    json.add("accessors", jsonList(accessors_))
        .add("bufferViews", jsonList(views_))
        .add("buffers", jsonList({JsonObject().add("byteLength", std::to_string(bytes_.size())).line()}));
  std::string text = json.line();
  text.resize((text.size() + 3) / 4 * 4, ' ');
  std::string chunks = word(text.size()) + "JSON" + text;
  if (!bytes_.empty()) chunks += word(bytes_.size()) + "BIN" + '\0' + bytes_;
  if (kHeaderBytes + chunks.size() > std::numeric_limits<std::uint32_t>::max())
    throw InputError("the animation passes the 4 GB that a .glb can hold");
  return "glTF" + word(kVersion) + word(kHeaderBytes + chunks.size()) + chunks;
}

}  // namespace loopwright
