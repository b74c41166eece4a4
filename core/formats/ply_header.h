#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace loopwright {

/// One number in a record of a PLY or PCD file.
struct RecordField {
  std::string name;
  char type = 'F';       ///< 'F'loat, 'I'nteger or 'U'nsigned.
  size_t size = 4;       ///< In bytes.
  size_t countSize = 0;  ///< For a list, the bytes of the count before it.

  /// The field's value, from `size` bytes.
  double decode(const char* bytes, bool bigEndian) const;
};

struct PlyHeader {
  struct Element {
    std::string name;
    size_t count = 0;
    std::vector<RecordField> fields;
    std::size_t size = 0;  ///< Of its data, in bytes.
  };

  bool binary = false;
  bool bigEndian = false;
  std::vector<Element> elements;
  size_t size = 0;  ///< In bytes.
  int lineCount = 0;
};

/// Decodes `bytes` if they are text. Throws InputError unless the data is all there that the header announces.
PlyHeader readPlyHeader(std::string& bytes, const std::filesystem::path& file);

}  // namespace loopwright
