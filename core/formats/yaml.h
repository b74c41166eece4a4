#pragma once

#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/base/error.h"
#include "core/geometry/pose.h"

namespace loopwright {

struct YamlDocument;

/// A value in a YAML file, or the absence of one. Cheap to copy. Whatever finds the wrong kind of value, or needs one
/// that is absent, throws InputError with the file, the line and the key.
class Yaml {
 public:
  /// Refuses repeated keys and what passes the limits on nesting and aliases. Merge keys (`<<`) are resolved.
  /// A repeated key is an error. With `repeats` it is noted there instead, and its last value counts, as in Python.
  static Yaml parse(const std::string& text, const std::filesystem::path& file, Warnings* repeats = nullptr);
  static Yaml load(const std::filesystem::path& file);

  /// False when it is absent or null.
  explicit operator bool() const;
  bool isMap() const;
  bool isList() const;
  bool isScalar() const;
  /// As written, like "!degrees"; "!" for a scalar in quotes and "?" for a plain one.
  std::string tag() const;
  /// For a value in a map, the line of its key.
  Place place() const;
  [[noreturn]] void fail(std::string_view cause) const;

  // What is absent counts as an empty map or list.
  Yaml operator[](std::string_view key) const;
  std::vector<std::pair<std::string, Yaml>> entries() const;
  std::vector<Yaml> items() const;
  /// Throws for any other key, with a suggestion.
  void allowKeys(std::initializer_list<std::string_view> keys) const;
  /// Throws unless the number under `key` is from 1 to `newest`; a higher one is refused as too new.
  int version(std::string_view key, int newest) const;

  std::string text() const;
  std::string text(const std::string& absent) const { return *this ? text() : absent; }
  /// The index of the text among `choices`.
  int choice(std::initializer_list<std::string_view> choices) const;
  bool flag(bool absent) const;
  int integer() const;
  /// Always finite.
  double number() const;
  double number(double absent) const { return *this ? number() : absent; }
  double positive() const;
  double nonNegative() const;
  std::vector<double> numbers() const;
  Vector3 vector3() const;
  Vector3 vector3(const Vector3& absent) const { return *this ? vector3() : absent; }
  /// This map's `xyz` and `rpy`, zero where absent. It may have other keys.
  Placement placement() const;
  /// A map of nothing but those two.
  Placement pose() const;

 private:
  Yaml(std::shared_ptr<const YamlDocument> document, int node, int line, std::string label)
      : document_(std::move(document)), node_(node), line_(line), label_(std::move(label)) {}
  [[noreturn]] void expected(std::string_view kind) const;

  std::shared_ptr<const YamlDocument> document_;
  int node_;  ///< -1 when absent.
  int line_;
  std::string label_;  ///< What messages call it.
};

}  // namespace loopwright
