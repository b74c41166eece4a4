#pragma once

#include <optional>

#include "core/formats/xacro/value.h"
#include "core/formats/xml.h"

namespace loopwright::xacro {

struct Property {
  Value value;
  /// While set, `value` is text that is evaluated on first use, so that it may name what is defined later.
  const XmlElement* lazyDefinition = nullptr;
  bool beingEvaluated = false;
};

struct Block {
  /// A property's element, whose children are expanded where they are inserted.
  const XmlElement* definition = nullptr;
  /// Or else a macro's argument, expanded already.
  std::vector<XmlElement> elements;
};

struct Parameter {
  std::string name;  ///< Without its stars.
  int stars = 0;     ///< 1 takes an element, and 2 what is inside one.
  bool inherits = false;
  std::optional<std::string> defaultText;
};

/// From a macro's `params`: "name", "name:=default", "name:=^", "name:=^|default", "*block", "**content".
std::vector<Parameter> parseParameters(std::string_view text);

/// The names of a file, a macro call or a namespace. As in xacro, a macro sees the names of its caller.
struct Scope {
  Scope* parent = nullptr;
  bool isNamespace = false;
  std::map<std::string, Property> properties;
  std::map<std::string, Block> blocks;
  std::map<std::string, const XmlElement*> macros;
  std::map<std::string, std::unique_ptr<Scope>> namespaces;

  /// The scope whose `table` has the name, and its entry; nulls if none has. "a.b" is sought in the namespace "a".
  template <class Entry>
  std::pair<Scope*, Entry*> find(std::map<std::string, Entry> Scope::*table, const std::string& name) {
    const size_t dot = name.find('.');
    for (Scope* scope = this; scope; scope = scope->parent) {
      if (const auto entry = (scope->*table).find(name); entry != (scope->*table).end()) return {scope, &entry->second};
      if (dot == std::string::npos) continue;
      if (const auto inner = scope->namespaces.find(name.substr(0, dot)); inner != scope->namespaces.end())
        return inner->second->find(table, name.substr(dot + 1));
    }
    return {};
  }

  /// Every name in `table` that is seen from here.
  template <class Entry>
  std::vector<std::string> names(std::map<std::string, Entry> Scope::*table) const {
    std::vector<std::string> found;
    for (const Scope* scope = this; scope; scope = scope->parent)
      for (const auto& entry : scope->*table) found.push_back(entry.first);
    return found;
  }
};

/// The end of the `${...}` or `$(...)` that `text` begins with, after its bracket. Throws Fault if it is not closed.
std::size_t substitutionEnd(std::string_view text);

}  // namespace loopwright::xacro
