#include "core/formats/mesh_source.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/base/error.h"
#include "core/formats/ply_header.h"
#include "core/formats/text_file.h"
#include "core/formats/words.h"

namespace loopwright {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string_view>;

/// The same digits, in the one form that all of assimp's readers take: its OBJ reader drops a vertex with ".5".
void appendNumber(std::string& text, std::string_view word, const fs::path& file, int line) {
  const std::optional<double> value = parseTypedNumber(word);
  if (!value) throw InputError({file, line}, notANumber(word));
  word.remove_prefix(word.find_first_of("0123456789.,"));
  text += std::signbit(*value) ? "-" : "";
  if (word.front() == '.' || word.front() == ',') text += '0';
  for (size_t i = 0; i < word.size(); ++i) {
    const bool point = word[i] == '.' || word[i] == ',';
    text += point ? '.' : word[i];
    if (point && (i + 1 == word.size() || word[i + 1] > '9')) text += '0';
  }
  text += ' ';
}

void appendVertex(std::string& text, const Words& line, const fs::path& file, int number) {
  if (line.size() < 4) throw InputError({file, number}, "a vertex needs three numbers");
  for (size_t i = 1; i < 4; ++i) appendNumber(text, line[i], file, number);
  text += '\n';
}

std::string tidyTextStl(const std::string& source, const fs::path& file) {
  std::string text = "solid part\n";
  int number = 0, corners = 0;
  bool ended = false;
  for (std::string_view rest = source; !rest.empty();) {
    ++number;
    for (Words line = words(takeLine(rest)); !line.empty(); line.erase(line.begin())) {
      const std::string keyword = lowerCase(line[0]);
      ended = keyword == "endsolid" || keyword == "end";
      if (ended || keyword == "solid") break;
      if (keyword == "endloop" && std::exchange(corners, 0) != 3)
        throw InputError({file, number}, "a facet must have three vertices");
      if (keyword == "loop") text += "facet normal 0 0 0\n";
      if (keyword != "vertex") continue;
      ++corners;
      appendVertex(text += "vertex ", line, file, number);
    }
  }
  if (!ended) throw InputError({file, number}, "the file is cut short: it does not end with 'endsolid'");
  return text + "endsolid part\n";
}

bool looksLikeTextStl(const std::string& bytes) {
  std::string start = lowerCase(std::string_view(bytes).substr(0, 2000));
  std::erase(start, '\0');
  return start.find("solid") < 100 &&
         (start.find("vertex") != std::string::npos || start.find("endsolid") != std::string::npos);
}

/// Many binary files begin with "solid" too, so their size decides.
std::string tidyStl(std::string bytes, const fs::path& file) {
  constexpr size_t kHeader = 80, kFacet = 50;
  size_t count =
      bytes.size() < kHeader + 4 ? 0 : static_cast<size_t>(RecordField{.type = 'U'}.decode(&bytes[kHeader], false));
  // A writer that cannot go back in its file leaves the count at 0.
  if (count == 0 && bytes.size() > kHeader + 4 && (bytes.size() - kHeader - 4) % kFacet == 0 &&
      bytes.find_first_not_of('\0', kHeader) != std::string::npos) {
    count = (bytes.size() - kHeader - 4) / kFacet;
    for (size_t i = 0; i < 4; ++i) bytes[kHeader + i] = static_cast<char>(count >> (8 * i));
  }
  const size_t size = kHeader + 4 + kFacet * count;
  const bool fits = size <= bytes.size() && bytes.size() - size < kFacet;
  if (!fits && looksLikeTextStl(bytes)) return tidyTextStl(decodeText(std::move(bytes), file), file);
  if (count == 0 && (bytes.size() == kHeader || bytes.size() == size))
    throw EmptyMesh({file}, "the mesh has no triangles: the file holds only its header");
  if (count == 0) throw InputError({file}, "the mesh has no triangles");
  if (size > bytes.size())
    throw InputError({file}, fmt::format("is cut short, or no STL file: it announces {} triangles and holds {}", count,
                                         (bytes.size() - kHeader - 4) / kFacet));
  if (count > kMostTriangles)
    throw InputError({file}, fmt::format("the mesh passes the limit of {} triangles", kMostTriangles));
  bytes.resize(size);
  return bytes;
}

void appendFace(std::string& text, const Words& line, size_t vertexCount, const fs::path& file, int number) {
  for (size_t i = 1; i < line.size(); ++i) {
    const std::string_view index = line[i].substr(0, line[i].find('/'));
    const double value = parseNumber(index).value_or(0);
    if (value == 0 || -value > static_cast<double>(vertexCount) || index.find_first_of(".eE") != std::string_view::npos)
      throw InputError({file, number}, fmt::format("the face names no vertex with {}", inQuotes(line[i])));
    text.append(" ").append(index);
  }
  text += '\n';
}

/// Keeps vertices, faces and materials; normals, texture coordinates, lines and curves are of no use here.
std::string tidyObj(std::string source, const fs::path& file) {
  for (size_t at = 0; (at = source.find("\\\n", at)) != std::string::npos;) source[at] = source[at + 1] = ' ';
  std::string text = "# Long enough for assimp, which refuses short files.\n";
  size_t vertexCount = 0;
  int number = 0;
  for (std::string_view rest = source; !rest.empty();) {
    ++number;
    const std::string_view whole = trimmed(takeLine(rest));
    const Words line = words(whole.substr(0, whole.find('#')));
    if (line.empty()) continue;
    if (line[0] == "v") {
      appendVertex(text += "v ", line, file, number);
      ++vertexCount;
    }
    if (line[0] == "f") appendFace(text += "f", line, vertexCount, file, number);
    if ((line[0] == "usemtl" || line[0] == "mtllib") && line.size() > 1) text.append(whole) += '\n';
  }
  return text;
}

/// Keeps the colours that can be read, since assimp gives up the whole mesh for any other line.
std::string tidyMtl(std::string_view source) {
  const auto isNumber = [](std::string_view word) { return parseTypedNumber(word).has_value(); };
  std::string text;
  while (!source.empty()) {
    const std::string_view whole = trimmed(takeLine(source));
    const Words line = words(whole.substr(0, whole.find('#')));
    if (line.size() < 2) continue;
    if (line[0] == "newmtl") text.append(whole) += '\n';
    if (text.empty()) continue;
    if (line[0] == "map_Kd") text += "map_Kd texture.png\n";
    if (line[0] != "Kd" || line.size() != 4 || !std::all_of(line.begin() + 1, line.end(), isNumber)) continue;
    appendVertex(text += "Kd ", line, {}, 0);
  }
  return text + "# The end.\n";
}

/// Keeps vertices and faces: assimp reads the data of any other element as theirs.
std::string tidyPly(std::string bytes, const fs::path& file) {
  const PlyHeader header = readPlyHeader(bytes, file);
  const auto isKept = [](std::string_view name) { return name == "vertex" || name == "face" || name == "tristrips"; };
  std::string text;
  bool kept = true;
  for (std::string_view rest = std::string_view(bytes).substr(0, header.size); !rest.empty();) {
    const Words line = words(takeLine(rest));
    if (line.empty() || line[0] == "comment" || line[0] == "obj_info" || line[0] == "end_header") continue;
    if (line[0] == "element") kept = isKept(line[1]);
    if (kept) text += fmt::format("{}\n", fmt::join(line, " "));
  }
  // assimp drops a line feed that follows the header's line end, also when it is the first byte of a number.
  text += header.binary ? "end_header\r\n" : "end_header\n";
  std::string_view rest = std::string_view(bytes).substr(header.size);
  int number = header.lineCount;
  for (const PlyHeader::Element& element : header.elements) {
    std::string_view data = rest.substr(0, element.size);
    rest.remove_prefix(element.size);
    if (header.binary && isKept(element.name)) text += data;
    while (!header.binary && !data.empty()) {
      ++number;
      const Words line = words(takeLine(data));
      if (line.empty() || !isKept(element.name)) continue;
      for (const std::string_view word : line) appendNumber(text, marksNoValue(word) ? "1e99" : word, file, number);
      text.back() = '\n';
    }
  }
  return text;
}

void blank(std::string& text, size_t from, size_t to) {
  for (size_t i = from; i < to; ++i)
    if (text[i] != '\n') text[i] = ' ';
}

/// assimp takes a unit that it cannot read for a metre.
void tidyUnit(std::string& text, const fs::path& file) {
  const size_t tag = text.find("<unit"), end = text.find('>', tag);
  if (end == std::string::npos) return;
  for (size_t at = text.find("meter", tag); at < end; at = text.find("meter", at + 1)) {
    const size_t open = text.find_first_not_of(" \t\n=", at + 5);
    if (open >= end || std::string_view(text).substr(at, open - at).find('=') == std::string_view::npos) continue;
    const size_t close = text.find(text[open], open + 1);
    if (close > end) return;
    const std::string written(trimmed(std::string_view(text).substr(open + 1, close - open - 1)));
    const double metres = parseTypedNumber(written).value_or(0);
    const int line = 1 + static_cast<int>(std::ranges::count(std::string_view(text).substr(0, tag), '\n'));
    if (metres <= 0) throw InputError({file, line}, fmt::format("the unit {} is no length", inQuotes(written)));
    text.replace(open + 1, close - open - 1, numberText(metres));
    return;
  }
}

std::string tidyCollada(std::string bytes, const fs::path& file) {
  // Some vendors' files carry the remains of an older, longer version after their end.
  constexpr std::string_view kEnd = "</COLLADA>";
  if (const size_t end = bytes.find(kEnd); end != std::string::npos) bytes.resize(end + kEnd.size());
  std::string text = decodeText(std::move(bytes), file);
  tidyUnit(text, file);
  // They are of no use here, and an image without a file's name makes assimp end the program.
  for (const std::string name : {"library_images", "library_animations", "library_animation_clips"})
    for (size_t end = 0, from = 0; (end = text.find("</" + name + ">", from)) != std::string::npos; from = end + 1)
      if (const size_t start = std::string_view(text).substr(from, end - from).rfind("<" + name);
          start != std::string::npos)
        blank(text, from + start, end + name.size() + 3);
  // Programs for Windows write "-1.#IND00" or "-nan(ind)" for the normal of a face without area.
  for (const std::string_view mark : {"1.#IND", "1.#QNAN", "1.#INF", "nan(ind)"})
    for (size_t at = 0; (at = text.find(mark, at)) != std::string::npos;) {
      blank(text, at, std::min(text.size(), text.find_first_not_of('0', at + mark.size())));
      text.replace(at, 3, "nan");
    }
  return text;
}

}  // namespace

std::string readMeshSource(const fs::path& file) {
  std::string bytes = readBytes(file);
  if (bytes.starts_with("version https://git-lfs"))
    throw InputError({file}, "is only a Git LFS pointer; fetch the mesh with 'git lfs pull'");
  const std::string extension = extensionOf(file);
  if (extension == ".stl") return tidyStl(std::move(bytes), file);
  if (extension == ".ply") return tidyPly(std::move(bytes), file);
  if (extension == ".obj") return tidyObj(decodeText(std::move(bytes), file), file);
  if (extension == ".mtl") return tidyMtl(decodeText(std::move(bytes), file));
  if (extension == ".dae") return tidyCollada(std::move(bytes), file);
  if (extension == ".gltf") return decodeText(std::move(bytes), file);
  return bytes;
}

}  // namespace loopwright
