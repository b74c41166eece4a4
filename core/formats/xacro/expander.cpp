#include "core/formats/xacro/expander.h"

#include <fmt/format.h>
#include <fnmatch.h>

#include "core/formats/loader.h"
#include "core/formats/text_file.h"
#include "core/formats/words.h"

namespace loopwright::xacro {
namespace {

constexpr std::string_view kPrefix = "xacro:";

bool holdsXacro(const XmlElement& element) {
  return element.name.starts_with(kPrefix) || std::ranges::any_of(element.children, holdsXacro);
}

bool isAnyOf(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, name) != names.end();
}

bool isTrue(const Value& condition) {
  const Value value = Value::literal(condition);
  if (value.isText()) throw Fault(fmt::format("the condition {} is neither true nor false", inQuotes(value.text())));
  return value.truth();
}

Scope& scopeToDefineIn(const XmlElement& element, Scope& scope) {
  const std::string where = element.attribute("scope") ? element.text("scope") : "local";
  if (where != "local" && where != "parent" && where != "global") throw Fault("'scope' is local, parent or global");
  Scope* target = where == "parent" && scope.parent ? scope.parent : &scope;
  while (target->parent && (where == "global" || (where == "parent" && target->isNamespace && !scope.isNamespace)))
    target = target->parent;
  return *target;
}

class Expander {
 public:
  explicit Expander(Expansion& expansion) : expansion_(expansion) {}

  XmlElement run(const XmlElement& root) {
    Scope scope;
    XmlElement out{.name = root.name, .file = root.file, .line = root.line};
    expandChildren(root, scope, out);
    // Last, because the robot's name may use an argument that is declared inside it.
    try {
      if (root.attribute("name")) out.attributes.emplace_back("name", textOf(root, "name", scope));
    } catch (const Fault& fault) {
      root.fail(fault.what());
    }
    return out;
  }

 private:
  Value valueOf(const XmlElement& element, std::string_view key, Scope& scope) {
    if (!element.attribute(key)) throw Fault(fmt::format("<{}> lacks '{}'", element.name, key));
    return Substitution(expansion_, scope, element).valueOf(*element.attribute(key));
  }

  std::string textOf(const XmlElement& element, std::string_view key, Scope& scope) {
    const Value value = valueOf(element, key, scope);
    expansion_.budget.spend(value.weight());
    return value.printed();
  }

  void expandChildren(const XmlElement& parent, Scope& scope, XmlElement& out) {
    for (const XmlElement& element : parent.children) {
      try {
        const Budget::Level level(expansion_.budget);
        expandElement(element, scope, out);
      } catch (const Fault& fault) {
        element.fail(fault.what());
      }
    }
  }

  /// Before ROS Noetic the prefix was optional. Simulators use the same words for their own ends, but further in.
  bool lacksItsPrefix(const XmlElement& element, Scope& scope, const XmlElement& out) const {
    if (!isAnyOf(out.name, {"", "robot", "link", "joint", "visual", "collision", "geometry"})) return false;
    if (isAnyOf(element.name, {"macro", "property", "insert_block"})) return element.attribute("name") != nullptr;
    if (isAnyOf(element.name, {"if", "unless"})) return element.attribute("value") != nullptr;
    if (element.name == "include") return element.attribute("filename") != nullptr;
    if (out.name.empty() ||
        isAnyOf(element.name,
                {"link",     "joint",        "visual",      "collision", "geometry", "inertial",    "origin",
                 "material", "mesh",         "box",         "cylinder",  "sphere",   "capsule",     "parent",
                 "child",    "axis",         "limit",       "mimic",     "dynamics", "calibration", "safety_controller",
                 "gazebo",   "transmission", "ros2_control"}))
      return false;
    const XmlElement* const* macro = scope.find(&Scope::macros, element.name).second;
    return macro && std::ranges::count(running_, *macro) == 0;
  }

  void expandElement(const XmlElement& element, Scope& scope, XmlElement& out) {
    const bool prefixed = element.name.starts_with(kPrefix);
    if (!prefixed && !lacksItsPrefix(element, scope, out)) return emit(element, element.name, scope, out);
    const std::string tag = element.name.substr(prefixed ? kPrefix.size() : 0);
    if (tag == "property") return defineProperty(element, scope);
    if (tag == "arg") return declareArgument(element, scope);
    if (tag == "include") return include(element, scope, out);
    if (tag == "insert_block") return insertBlock(element, scope, out);
    if (tag == "element") return emit(element, textOf(element, "xacro:name", scope), scope, out);
    if (tag == "macro") {
      const std::string name = element.text("name");
      scope.macros[name.starts_with(kPrefix) ? name.substr(kPrefix.size()) : name] = &element;
    } else if (tag == "if" || tag == "unless") {
      if (isTrue(valueOf(element, "value", scope)) == (tag == "if")) expandChildren(element, scope, out);
    } else if (tag == "attribute") {
      out.attributes.emplace(out.attributes.begin(), textOf(element, "name", scope), textOf(element, "value", scope));
      expansion_.budget.spend(out.attributes.size());
    } else {
      callMacro(element, tag == "call" ? textOf(element, "macro", scope) : tag, scope, out);
    }
  }

  void countElement(const XmlElement& element) {
    if (++elements_ > kMostXmlElements)
      throw Fault(fmt::format("the expansion passes the limit of {} elements", kMostXmlElements));
    expansion_.budget.spend(element.name.size());
    for (const auto& [key, value] : element.attributes) expansion_.budget.spend(key.size() + value.size());
  }

  void emit(const XmlElement& element, const std::string& name, Scope& scope, XmlElement& out) {
    countElement(element);
    XmlElement made{.name = name, .file = element.file, .line = element.line};
    for (const auto& [key, value] : element.attributes)
      if (!key.starts_with(kPrefix)) made.attributes.emplace_back(key, textOf(element, key, scope));
    if (!element.content.empty()) made.content = Substitution(expansion_, scope, element).textOf(element.content);
    expandChildren(element, scope, made);
    out.children.push_back(std::move(made));
  }

  void declareArgument(const XmlElement& element, Scope& scope) {
    const std::string name = textOf(element, "name", scope);
    const std::string* written = element.attribute("default");
    expansion_.declare(name, written ? std::optional(*written) : std::nullopt);
    if (written && !expansion_.arguments.contains(name)) {
      std::string value = textOf(element, "default", scope);
      expansion_.arguments[name] = std::move(value);
    }
  }

  void defineProperty(const XmlElement& element, Scope& scope) {
    const std::string name = textOf(element, "name", scope);
    const char* key = element.attribute("value") ? "value" : "default";
    Scope& target = scopeToDefineIn(element, scope);
    if (!element.attribute(key)) {
      target.blocks[name] = {&element};
      return;
    }
    if (!element.attribute("value") && scope.find(&Scope::properties, name).second) return;
    const std::string& text = *element.attribute(key);
    expansion_.budget.spend(text.size());
    const bool lazy = &target == &scope && text.find('$') != std::string::npos &&
                      (!element.attribute("lazy_eval") || isTrue(valueOf(element, "lazy_eval", scope)));
    Property property =
        lazy ? Property{Value::literal(text), &element} : Property{Value::literal(valueOf(element, key, scope))};
    target.properties[name] = std::move(property);
  }

  void include(const XmlElement& element, Scope& scope, XmlElement& out) {
    const std::string reference = textOf(element, "filename", scope);
    expansion_.budget.spend(4000);  // A search of the disk.
    const std::vector<std::filesystem::path> matches = filesMatching(reference, element);
    for (const std::filesystem::path& file : matches) includeFile(file, element, scope, out);
    if (!matches.empty()) return;
    if (element.attribute("optional") && isTrue(valueOf(element, "optional", scope)) &&
        !expansion_.loader.find(reference, element.file->parent_path(), element.place(), expansion_.warnings))
      return;
    includeFile(expansion_.loader.require(reference, "included file", element.place(), expansion_.warnings), element,
                scope, out);
  }

  /// In order of name, if the last part of the reference has wildcards.
  std::vector<std::filesystem::path> filesMatching(const std::filesystem::path& reference, const XmlElement& element) {
    const std::string pattern = reference.filename();
    if (pattern.find_first_of("*?") == std::string::npos) return {};
    const std::optional<std::filesystem::path> folder = expansion_.loader.find(
        reference.parent_path() / ".", element.file->parent_path(), element.place(), expansion_.warnings);
    std::vector<std::filesystem::path> files;
    std::error_code error;
    for (std::filesystem::directory_iterator item(folder.value_or(""), error), end; !error && item != end;
         item.increment(error)) {
      expansion_.budget.spend(400 + pattern.size());
      if (fnmatch(pattern.c_str(), item->path().filename().c_str(), FNM_PERIOD) == 0) files.push_back(item->path());
    }
    std::ranges::sort(files);
    return files;
  }

  void includeFile(const std::filesystem::path& file, const XmlElement& element, Scope& scope, XmlElement& out) {
    if (!included_.contains(file)) {
      expansion_.countFile(file);
      included_.emplace(file, loadXml(file));
    }
    if (!element.attribute("ns")) return expandChildren(included_.at(file), scope, out);
    std::unique_ptr<Scope>& inner = scope.namespaces[textOf(element, "ns", scope)];
    if (!inner) inner = std::make_unique<Scope>(Scope{.parent = &scope, .isNamespace = true});
    expandChildren(included_.at(file), *inner, out);
  }

  void countCopy(const XmlElement& element) {
    const Budget::Level level(expansion_.budget);
    countElement(element);
    expansion_.budget.spend(element.content.size());
    for (const XmlElement& child : element.children) countCopy(child);
  }

  void insertBlock(const XmlElement& element, Scope& scope, XmlElement& out) {
    const std::string name = textOf(element, "name", scope);
    const Block* block = scope.find(&Scope::blocks, name).second;
    if (!block)
      throw Fault(fmt::format("there is no block {}{}", inQuotes(name), suggestion(name, scope.names(&Scope::blocks))));
    if (block->definition) return expandChildren(*block->definition, scope, out);
    for (const XmlElement& part : block->elements) {
      countCopy(part);
      out.children.push_back(part);
    }
  }

  Value argumentFor(const Parameter& parameter, const XmlElement& call, Scope& scope) {
    if (call.attribute(parameter.name)) return Value::literal(valueOf(call, parameter.name, scope));
    Substitution substitution(expansion_, scope, call);
    if (const auto inherited = parameter.inherits ? substitution.property(parameter.name) : std::nullopt)
      return *inherited;
    if (!parameter.defaultText)
      throw Fault(fmt::format("<{}> lacks the parameter {}", call.name, inQuotes(parameter.name)));
    return Value::literal(substitution.valueOf(*parameter.defaultText));
  }

  void checkAttributes(const XmlElement& call, const std::vector<Parameter>& parameters) {
    std::vector<std::string> known;
    for (const Parameter& parameter : parameters) known.push_back(parameter.name);
    expansion_.budget.spend(known.size() * call.attributes.size());
    for (const auto& [key, value] : call.attributes)
      if (std::ranges::count(known, key) == 0 && !key.starts_with("xmlns") &&
          (key != "macro" || call.name != "xacro:call"))
        throw Fault(fmt::format("<{}> has no parameter {}{}", call.name, inQuotes(key), suggestion(key, known)));
  }

  void callMacro(const XmlElement& call, const std::string& name, Scope& scope, XmlElement& out) {
    const auto [home, found] = scope.find(&Scope::macros, name);
    if (!found)
      throw Fault(fmt::format("there is no macro {}{}", inQuotes(name), suggestion(name, scope.names(&Scope::macros))));
    const XmlElement& macro = **found;
    const std::string written = macro.attribute("params") ? *macro.attribute("params") : "";
    expansion_.budget.spend(written.size() * 4);
    const std::vector<Parameter> parameters = parseParameters(written);
    checkAttributes(call, parameters);
    Scope inner{.parent = home->isNamespace && name.find('.') != std::string::npos ? home : &scope};
    for (const Parameter& parameter : parameters)
      if (parameter.stars == 0) inner.properties[parameter.name] = {argumentFor(parameter, call, scope)};

    XmlElement blocks;
    expandChildren(call, scope, blocks);
    auto next = blocks.children.begin();
    for (const Parameter& parameter : parameters) {
      if (parameter.stars == 0) continue;
      if (next == blocks.children.end())
        throw Fault(fmt::format("<{}> lacks the block {}", call.name, inQuotes(parameter.name)));
      std::vector<XmlElement>& elements = inner.blocks[parameter.name].elements;
      if (parameter.stars == 1)
        elements.push_back(std::move(*next++));
      else
        elements = std::move(next++->children);
    }
    if (next != blocks.children.end()) next->fail(fmt::format("<{}> takes no further block", call.name));
    running_.push_back(&macro);
    expandChildren(macro, inner, out);
    running_.pop_back();
  }

  Expansion& expansion_;
  std::map<std::filesystem::path, XmlElement> included_;  ///< Macros and properties point into these.
  std::vector<const XmlElement*> running_;                ///< The macros that are being expanded.
  size_t elements_ = 0;
};

}  // namespace

bool usesXacro(const XmlElement& root) { return extensionOf(*root.file) == ".xacro" || holdsXacro(root); }

XmlElement expand(const XmlElement& root, Expansion& expansion) { return Expander(expansion).run(root); }

}  // namespace loopwright::xacro
