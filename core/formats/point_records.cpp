#include "core/formats/point_records.h"

#include <fmt/format.h>
#include <lzf.h>

#include <map>

#include "core/base/error.h"
#include "core/formats/ply_header.h"
#include "core/formats/text_file.h"
#include "core/formats/words.h"

namespace loopwright {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kCutShort = "the file holds less than it announces";

/// Where x, y and z lie in a record.
struct Layout {
  std::array<RecordField, 3> fields;
  std::array<size_t, 3> offsets{};
  std::array<size_t, 3> columns{};
  size_t bytes = 0;
  size_t values = 0;
  int axesFound = 0;

  void add(const RecordField& field, size_t repeats) {
    if (const size_t axis = std::string_view("xyz").find(field.name);
        field.name.size() == 1 && axis < 3 && repeats == 1) {
      fields[axis] = field;
      offsets[axis] = bytes;
      columns[axis] = values;
      axesFound |= 1 << axis;
    }
    bytes += repeats * field.size;
    values += repeats;
  }

  void check(size_t count, const fs::path& file) const {
    if (axesFound != 0b111) throw InputError({file}, "the points need the fields x, y and z");
    if (count > kMostPoints)
      throw InputError({file}, fmt::format("the file passes the limit of {} points", kMostPoints));
  }
};

std::vector<Vector3> textPoints(std::string_view data, size_t count, const Layout& layout, Place place) {
  std::vector<Vector3> points;
  while (points.size() < count) {
    if (data.empty()) throw InputError(place, kCutShort);
    ++place.line;
    const std::vector<std::string_view> line = words(takeLine(data));
    if (line.empty()) continue;
    if (line.size() != layout.values)
      throw InputError(place,
                       fmt::format("this line has {} values, but the header asks for {}", line.size(), layout.values));
    Vector3& point = points.emplace_back();
    for (int axis = 0; axis < 3; ++axis) {
      const std::string_view word = line[layout.columns[axis]];
      point[axis] = parseTypedNumber(word).value_or(NAN);
      if (std::isnan(point[axis]) && !marksNoValue(word)) throw InputError(place, notANumber(word));
    }
  }
  return points;
}

/// With `byField`, all values of the first field come before all of the second.
std::vector<Vector3> binaryPoints(std::string_view data, size_t count, const Layout& layout, bool bigEndian,
                                  bool byField, const fs::path& file) {
  if (data.size() / layout.bytes < count) throw InputError({file}, kCutShort);
  std::vector<Vector3> points(count);
  for (int axis = 0; axis < 3; ++axis) {
    const RecordField& field = layout.fields[axis];
    const size_t first = layout.offsets[axis] * (byField ? count : 1), stride = byField ? field.size : layout.bytes;
    for (size_t i = 0; i < count; ++i) points[i][axis] = field.decode(data.data() + first + i * stride, bigEndian);
  }
  return points;
}

std::string decompressed(std::string_view data, const fs::path& file) {
  constexpr size_t kHighestRatio = 100;
  if (data.size() < 8) throw InputError({file}, kCutShort);
  const RecordField length{.type = 'U'};
  const auto packed = static_cast<size_t>(length.decode(data.data(), false));
  const auto whole = static_cast<size_t>(length.decode(data.data() + 4, false));
  if (packed == 0 || packed > data.size() - 8 || whole > packed * kHighestRatio) throw InputError({file}, kCutShort);
  if (whole > kMostDataBytes)
    throw InputError({file}, fmt::format("unpacks past the limit of {} MB", kMostDataBytes >> 20));
  std::string plain(whole, '\0');
  if (lzf_decompress(data.data() + 8, packed, plain.data(), whole) != whole)
    throw InputError({file}, "the compressed points are damaged");
  return plain;
}

class PcdHeader {
 public:
  PcdHeader(std::string_view& rest, const fs::path& file) : place_{file} {
    while (!lines_.contains("data")) {
      if (rest.empty()) throw InputError({file}, "this is no PCD file: it has no DATA line");
      ++place_.line;
      const std::vector<std::string_view> line = words(takeLine(rest));
      if (line.size() > 1) lines_[lowerCase(line[0])] = {line.begin() + 1, line.end()};
    }
  }

  const Place& end() const { return place_; }
  std::string storage() const { return lowerCase(word("data", 0)); }
  size_t pointCount() const {
    return lines_.contains("points") ? count("points", 0) : count("width", 0) * count("height", 0);
  }

  Layout layout() const {
    Layout layout;
    for (size_t i = 0; lines_.contains("fields") && i < lines_.at("fields").size(); ++i) {
      const RecordField field{lowerCase(word("fields", i)), word("type", i).front(), count("size", i)};
      if (field.size == 0 || field.size > 8 || (field.type == 'F' && field.size % 4 != 0))
        throw InputError({place_.file}, fmt::format("the field {} has an impossible SIZE", inQuotes(field.name)));
      layout.add(field, lines_.contains("count") ? count("count", i) : 1);
    }
    return layout;
  }

 private:
  std::string_view word(const std::string& key, size_t index) const {
    if (!lines_.contains(key) || index >= lines_.at(key).size())
      throw InputError({place_.file}, fmt::format("the header's line '{}' is missing or too short", key));
    return lines_.at(key)[index];
  }

  size_t count(const std::string& key, size_t index) const {
    const double value = parseNumber(word(key, index)).value_or(-1);
    if (value < 0 || value > 4e9)
      throw InputError({place_.file}, fmt::format("the header's line '{}' needs a count", key));
    return static_cast<size_t>(value);
  }

  Place place_;
  std::map<std::string, std::vector<std::string_view>> lines_;
};

}  // namespace

std::vector<Vector3> readPcdPoints(std::string bytes, const fs::path& file) {
  if (bytes.find("DATA binary") == std::string::npos) bytes = decodeText(std::move(bytes), file);
  std::string_view data = bytes;
  const PcdHeader header(data, file);
  const Layout layout = header.layout();
  const size_t count = header.pointCount();
  layout.check(count, file);
  if (header.storage() == "ascii") return textPoints(data, count, layout, header.end());
  if (header.storage() == "binary") return binaryPoints(data, count, layout, false, false, file);
  if (header.storage() != "binary_compressed")
    throw InputError(header.end(), "DATA is ascii, binary or binary_compressed");
  return binaryPoints(decompressed(data, file), count, layout, false, true, file);
}

std::vector<Vector3> readPlyPoints(std::string bytes, const fs::path& file) {
  const PlyHeader header = readPlyHeader(bytes, file);
  if (header.elements.empty() || header.elements.front().name != "vertex")
    throw InputError({file}, "the first element must be 'vertex'");
  const PlyHeader::Element& vertices = header.elements.front();
  Layout layout;
  for (const RecordField& field : vertices.fields) {
    if (field.countSize > 0) throw InputError({file}, "a vertex must not hold a list");
    layout.add(field, 1);
  }
  layout.check(vertices.count, file);
  const std::string_view data = std::string_view(bytes).substr(header.size);
  if (header.binary) return binaryPoints(data, vertices.count, layout, header.bigEndian, false, file);
  return textPoints(data, vertices.count, layout, {file, header.lineCount});
}

}  // namespace loopwright
