#include "core/formats/text_file.h"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <map>
#include <memory>
#include <optional>

#include "core/base/error.h"
#include "core/formats/words.h"

namespace loopwright {
namespace {

namespace fs = std::filesystem;
using namespace std::string_view_literals;

std::optional<std::string> toUtf8(std::string& bytes, const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(bytes.size() * 3, '\0');
  char *in = bytes.data(), *out = text.data();
  size_t inLeft = bytes.size(), outLeft = text.size();
  const bool converted = iconv(converter, &in, &inLeft, &out, &outLeft) != static_cast<size_t>(-1);
  iconv_close(converter);
  if (!converted) return std::nullopt;
  text.resize(text.size() - outLeft);
  return text;
}

/// Without a mark, the zero bytes of the first character, which is ASCII in all our formats, give the encoding away.
const char* wideEncoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (bytes.size() < 4) return nullptr;
  if (bytes[0] && !bytes[1] && bytes[2] && !bytes[3]) return "UTF-16LE";
  if (!bytes[0] && bytes[1] && !bytes[2] && bytes[3]) return "UTF-16BE";
  return nullptr;
}

std::string declaredEncoding(std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return {};
  const std::string_view declaration = bytes.substr(0, bytes.find("?>"));
  const size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (open == std::string_view::npos) return {};
  return std::string(declaration.substr(open + 1, declaration.find_first_of("\"'/", open + 1) - open - 1));
}

/// The length of the well-formed UTF-8 character that `bytes` begins with, or 0.
size_t utf8Length(std::string_view bytes) {
  const auto at = [&](size_t i) { return i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0; };
  if (at(0) < 0x80) return 1;
  if (at(0) < 0xC2 || at(0) > 0xF4) return 0;
  const size_t length = at(0) < 0xE0 ? 2 : at(0) < 0xF0 ? 3 : 4;
  for (size_t i = 1; i < length; ++i)
    if ((at(i) & 0xC0) != 0x80) return 0;
  const int lowest = at(0) == 0xE0 ? 0xA0 : at(0) == 0xF0 ? 0x90 : 0;
  const int highest = at(0) == 0xED ? 0x9F : at(0) == 0xF4 ? 0x8F : 0xFF;
  return at(1) >= lowest && at(1) <= highest ? length : 0;
}

/// Byte by byte, so that one pasted character does not spoil the UTF-8 round it.
std::string withStrayBytesAsWindows1252(std::string_view bytes) {
  std::map<char, std::string> letters;
  std::string text;
  while (!bytes.empty()) {
    const size_t length = utf8Length(bytes);
    if (std::string stray(1, bytes.front()); length == 0 && !letters.contains(bytes.front()))
      letters[bytes.front()] = toUtf8(stray, "WINDOWS-1252").value_or("\uFFFD");
    text += length > 0 ? bytes.substr(0, length) : letters[bytes.front()];
    bytes.remove_prefix(std::max<size_t>(length, 1));
  }
  return text;
}

std::string fromNarrowEncoding(std::string bytes) {
  size_t valid = 0;
  for (size_t length = 1; length > 0 && valid < bytes.size(); valid += length)
    length = utf8Length(std::string_view(bytes).substr(valid));
  // Editors save as UTF-8 and leave the declaration as it was, so valid UTF-8 outranks it.
  if (valid == bytes.size()) return bytes;
  const std::string encoding = declaredEncoding(bytes);
  if (auto text = encoding.empty() ? std::nullopt : toUtf8(bytes, encoding)) return *text;
  return withStrayBytesAsWindows1252(bytes);
}

void unifyLineEnds(std::string& text) {
  size_t kept = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\r') {
      text[kept++] = text[i];
      continue;
    }
    if (text.compare(i, 3, "\r\r\n") == 0) ++i;  // CRLF that was converted a second time.
    if (text[i + 1] == '\n') ++i;
    text[kept++] = '\n';
  }
  text.resize(kept);
}

}  // namespace

std::string readBytes(const fs::path& file, size_t mostBytes) {
  std::error_code error;
  const fs::file_status status = fs::status(file, error);
  if (status.type() == fs::file_type::not_found) throw InputError({file}, "there is no such file");
  if (error) throw InputError({file}, "cannot be read: " + error.message());
  if (fs::is_directory(status)) throw InputError({file}, "is a folder, not a file");
  if (!fs::is_regular_file(status)) throw InputError({file}, "is not a regular file");
  const std::uintmax_t size = fs::file_size(file, error);
  if (!error && size > mostBytes)
    throw InputError({file}, fmt::format("is larger than the limit of {} MB", mostBytes >> 20));
  const std::unique_ptr<FILE, int (*)(FILE*)> stream(std::fopen(file.c_str(), "rbe"), std::fclose);
  std::string bytes(error ? 0 : size, '\0');
  if (stream) bytes.resize(std::fread(bytes.data(), 1, bytes.size(), stream.get()));
  if (!stream || std::ferror(stream.get()))
    throw InputError({file}, "cannot be read: " + std::generic_category().message(errno));
  return bytes;
}

std::string decodeText(std::string bytes, const fs::path& file) {
  constexpr std::string_view kMark = "\xEF\xBB\xBF";
  if (const char* encoding = wideEncoding(bytes)) {
    std::optional<std::string> wide = toUtf8(bytes, encoding);
    if (!wide) throw InputError({file}, fmt::format("begins as {} text, but is cut short or damaged", encoding));
    bytes = std::move(*wide);
  }
  size_t marks = 0;
  while (std::string_view(bytes).substr(marks).starts_with(kMark)) marks += kMark.size();
  bytes.erase(0, marks);
  bytes.erase(bytes.find_last_not_of("\0\x1A"sv) + 1);  // Padding, and the end-of-file mark of DOS.
  if (bytes.find('\0') != std::string::npos) throw InputError({file}, "is not a text file");
  std::string text = fromNarrowEncoding(std::move(bytes));
  unifyLineEnds(text);
  return text;
}

std::string readText(const fs::path& file, size_t mostBytes) { return decodeText(readBytes(file, mostBytes), file); }

std::string extensionOf(const fs::path& file) { return lowerCase(file.extension().string()); }

}  // namespace loopwright
