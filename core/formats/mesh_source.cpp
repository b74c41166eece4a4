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
  const size_t count =
      bytes.size() < kHeader + 4 ? 0 : static_cast<size_t>(RecordField{.type = 'U'}.decode(&bytes[kHeader], false));
  const size_t size = kHeader + 4 + kFacet * count;
  if (size != bytes.size() && looksLikeTextStl(bytes)) return tidyTextStl(decodeText(std::move(bytes), file), file);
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

std::string tidyPly(std::string bytes, const fs::path& file) {
  const PlyHeader header = readPlyHeader(bytes, file);
  std::string text;
  int number = 0;
  for (std::string_view rest = std::string_view(bytes).substr(0, header.size); !rest.empty();)
    if (const Words line = words(takeLine(rest)); !line.empty() && line[0] != "comment" && line[0] != "obj_info")
      text += fmt::format("{}\n", fmt::join(line, " "));
  std::string_view data = std::string_view(bytes).substr(header.size);
  if (header.binary) return text.append(data);
  for (number = header.lineCount + 1; !data.empty(); ++number) {
    const Words line = words(takeLine(data));
    for (const std::string_view word : line) appendNumber(text, marksNoValue(word) ? "1e99" : word, file, number);
    if (!line.empty()) text.back() = '\n';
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
  // Some vendors' files carry the remains of an older, longer version after their end.
  constexpr std::string_view kEnd = "</COLLADA>";
  if (const size_t end = extension == ".dae" ? bytes.find(kEnd) : std::string::npos; end != std::string::npos)
    bytes.resize(end + kEnd.size());
  if (extension == ".dae" || extension == ".mtl" || extension == ".gltf") return decodeText(std::move(bytes), file);
  return bytes;
}

}  // namespace loopwright
