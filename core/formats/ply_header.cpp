#include "core/formats/ply_header.h"

#include <fmt/format.h>

#include <bit>
#include <cmath>
#include <cstdint>
#include <map>

#include "core/base/error.h"
#include "core/formats/text_file.h"
#include "core/formats/words.h"

namespace loopwright {
namespace {

RecordField fieldOf(std::string_view type, std::string_view name, const Place& place) {
  static const std::map<std::string_view, std::pair<char, size_t>> kTypes{
      {"char", {'I', 1}},  {"int8", {'I', 1}},    {"uchar", {'U', 1}},  {"uint8", {'U', 1}},
      {"short", {'I', 2}}, {"int16", {'I', 2}},   {"ushort", {'U', 2}}, {"uint16", {'U', 2}},
      {"int", {'I', 4}},   {"int32", {'I', 4}},   {"uint", {'U', 4}},   {"uint32", {'U', 4}},
      {"float", {'F', 4}}, {"float32", {'F', 4}}, {"double", {'F', 8}}, {"float64", {'F', 8}}};
  if (!kTypes.contains(type)) throw InputError(place, fmt::format("unknown type {}", inQuotes(type)));
  return {std::string(name), kTypes.at(type).first, kTypes.at(type).second};
}

size_t countOf(std::optional<double> count, size_t most, const Place& place) {
  if (!count || *count < 0 || *count != std::floor(*count)) throw InputError(place, "a count must be a whole number");
  if (*count > static_cast<double>(most)) throw InputError(place, "the file holds less than it announces");
  return static_cast<size_t>(*count);
}

void addLine(PlyHeader& header, const std::vector<std::string_view>& line, size_t fileSize, const Place& place) {
  if (line.empty() || line[0] == "comment" || line[0] == "obj_info" || line[0] == "ply") return;
  if (line[0] == "format" && line.size() == 3) {
    header.binary = line[1] != "ascii";
    header.bigEndian = line[1] == "binary_big_endian";
  } else if (line[0] == "element" && line.size() == 3) {
    header.elements.push_back({std::string(line[1]), countOf(parseNumber(line[2]), fileSize, place)});
  } else if (line[0] == "property" && line.size() == 3 && !header.elements.empty()) {
    header.elements.back().fields.push_back(fieldOf(line[1], line[2], place));
  } else if (line[0] == "property" && line.size() == 5 && line[1] == "list" && !header.elements.empty()) {
    header.elements.back().fields.push_back(fieldOf(line[3], line[4], place));
    header.elements.back().fields.back().countSize = fieldOf(line[2], "", place).size;
  } else {
    throw InputError(place, "this is no line of a PLY header");
  }
}

void checkBinaryData(PlyHeader& header, std::string_view data, const Place& place) {
  const auto take = [&](size_t size) {
    const char* start = data.data();
    data.remove_prefix(countOf(static_cast<double>(size), data.size(), place));
    return start;
  };
  for (PlyHeader::Element& element : header.elements) {
    const size_t before = data.size();
    for (size_t i = 0; i < element.count && !element.fields.empty(); ++i)
      for (const RecordField& field : element.fields) {
        const RecordField counter{.type = 'U', .size = field.countSize};
        const double count = field.countSize ? counter.decode(take(field.countSize), header.bigEndian) : 1;
        take(static_cast<size_t>(count) * field.size);
      }
    element.size = before - data.size();
  }
}

void checkTextData(PlyHeader& header, std::string_view data, Place place) {
  for (PlyHeader::Element& element : header.elements) {
    const size_t before = data.size();
    for (size_t i = 0; i < element.count; ++i) {
      std::vector<std::string_view> line;
      for (; line.empty() && !data.empty(); ++place.line) line = words(takeLine(data));
      size_t needed = 0;
      for (const RecordField& field : element.fields)
        needed +=
            1 + (field.countSize && needed < line.size() ? countOf(parseNumber(line[needed]), line.size(), place) : 0);
      if (line.empty()) throw InputError(place, "the file holds less than it announces");
      if (line.size() != needed)
        throw InputError(place,
                         fmt::format("this line has {} values, but the header asks for {}", line.size(), needed));
    }
    element.size = before - data.size();
  }
}

}  // namespace

double RecordField::decode(const char* bytes, bool bigEndian) const {
  std::uint64_t bits = 0;
  for (size_t i = 0; i < size; ++i) bits = bits << 8 | static_cast<unsigned char>(bytes[bigEndian ? i : size - 1 - i]);
  if (type == 'F')
    return size == 8 ? std::bit_cast<double>(bits) : std::bit_cast<float>(static_cast<std::uint32_t>(bits));
  const bool negative = type == 'I' && bits >> (8 * size - 1) != 0;
  return static_cast<double>(bits) - (negative ? std::ldexp(1, static_cast<int>(8 * size)) : 0);
}

PlyHeader readPlyHeader(std::string& bytes, const std::filesystem::path& file) {
  if (bytes.find("format binary") == std::string::npos) bytes = decodeText(std::move(bytes), file);
  if (!trimmed(bytes).starts_with("ply")) throw InputError({file, 1}, "a PLY file begins with 'ply'");
  PlyHeader header;
  std::string_view rest = bytes;
  for (std::string_view line; (line = trimmed(takeLine(rest))) != "end_header";) {
    if (rest.empty()) throw InputError({file}, "the header has no 'end_header'");
    addLine(header, words(line), bytes.size(), {file, ++header.lineCount});
  }
  ++header.lineCount;
  header.size = bytes.size() - rest.size();
  if (header.binary)
    checkBinaryData(header, rest, {file});
  else
    checkTextData(header, rest, {file, header.lineCount});
  return header;
}

}  // namespace loopwright
