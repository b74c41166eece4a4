#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/base/error.h"
#include "core/geometry/pose.h"

namespace loopwright {

/// An element that knows where it was written, also after macros have moved it. The typed reads throw InputError.
struct XmlElement {
  std::string name;
  std::vector<std::pair<std::string, std::string>> attributes;
  std::vector<XmlElement> children;
  std::string content;  ///< The text between its tags.
  std::shared_ptr<const std::filesystem::path> file;
  int line = 0;

  Place place() const { return {*file, line}; }
  [[noreturn]] void fail(std::string_view cause) const { throw InputError(place(), cause); }

  /// The first child of that name, or null.
  const XmlElement* child(std::string_view childName) const;
  const XmlElement& requiredChild(std::string_view childName) const;

  /// Null when absent.
  const std::string* attribute(std::string_view key) const;
  /// Trimmed, and not empty.
  std::string text(std::string_view key) const;
  std::vector<double> numbers(std::string_view key) const;
  double number(std::string_view key) const;
  double number(std::string_view key, double absent) const { return attribute(key) ? number(key) : absent; }
  Vector3 vector3(std::string_view key) const;
  Vector3 vector3(std::string_view key, const Vector3& absent) const { return attribute(key) ? vector3(key) : absent; }
  /// Its `xyz` and `rpy`, zero where absent.
  Placement placement() const;
};

/// The root element of decoded text. Declared entities are not expanded, so nothing else is ever read.
XmlElement parseXml(std::string text, const std::filesystem::path& file);
XmlElement loadXml(const std::filesystem::path& file);

}  // namespace loopwright
