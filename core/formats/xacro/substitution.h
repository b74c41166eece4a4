#pragma once

#include "core/formats/robot_file.h"
#include "core/formats/xacro/expression.h"
#include "core/formats/xacro/scope.h"
#include "core/formats/yaml.h"

namespace loopwright {
class Loader;
}  // namespace loopwright

namespace loopwright::xacro {

/// What lasts through the expansion of one file and its includes.
struct Expansion {
  Loader& loader;
  Warnings& warnings;
  std::map<std::string, std::string> arguments;
  std::vector<XacroArgument> declared;  ///< In the order met, with those that are only used.
  Budget budget;
  std::map<std::filesystem::path, Yaml> yamlFiles;
  std::size_t filesRead = 0;

  void declare(const std::string& name, const std::optional<std::string>& defaultValue);
  /// Throws Fault when the file passes the limit on includes.
  void countFile(const std::filesystem::path& file);
};

/// Replaces `${...}` and `$(...)` in the text of one element. Throws Fault.
class Substitution : public Surroundings {
 public:
  Substitution(Expansion& expansion, Scope& scope, const XmlElement& element)
      : expansion_(expansion), scope_(scope), element_(element) {}

  /// Text that is one `${...}` and nothing else keeps the type of its value.
  Value valueOf(std::string_view text);
  std::string textOf(std::string_view text) { return valueOf(text).printed(); }

  std::optional<Value> property(const std::string& name) override;
  std::optional<Value> call(std::string_view function, const Value::List& arguments) override;
  std::vector<std::string> propertyNames() const override { return scope_.names(&Scope::properties); }

 private:
  Value command(std::string_view text);
  std::string argument(const std::string& name);
  Value loadYaml(const std::string& reference);
  Value fromYaml(const Yaml& yaml);

  Expansion& expansion_;
  Scope& scope_;
  const XmlElement& element_;
  bool argumentsAreNames_ = false;  ///< As they are in `$(eval ...)`.
};

}  // namespace loopwright::xacro
