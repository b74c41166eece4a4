#include "core/formats/xacro/substitution.h"

#include <fmt/format.h>

#include <cstdlib>
#include <utility>

#include "core/formats/limits.h"
#include "core/formats/loader.h"
#include "core/formats/text_file.h"
#include "core/formats/words.h"
#include "core/formats/xacro/functions.h"

namespace loopwright::xacro {

void Expansion::declare(const std::string& name, const std::optional<std::string>& defaultValue) {
  budget.spend(declared.size());
  if (std::ranges::count(declared, name, &XacroArgument::name) == 0) declared.push_back({name, defaultValue});
}

void Expansion::countFile(const std::filesystem::path& file) {
  if (++filesRead > kMostIncludes) throw Fault(fmt::format("the robot passes the limit of {} files", kMostIncludes));
  std::error_code unreadable;
  const std::uintmax_t size = std::filesystem::file_size(file, unreadable);
  if (!unreadable) budget.spend(size * 4);
}

Value Substitution::valueOf(std::string_view text) {
  const Budget::Level level(expansion_.budget);
  expansion_.budget.spend(text.size());
  std::string joined;
  for (size_t dollar = 0; (dollar = text.find('$')) != std::string_view::npos;) {
    const size_t bracket = std::min(text.find_first_not_of('$', dollar), text.size());
    const bool opens = text.substr(bracket, 1).find_first_of("{(") == 0;
    if (!opens || bracket > dollar + 1) {  // "$${" stands for "${".
      joined += text.substr(0, bracket - opens);
      text.remove_prefix(bracket);
      continue;
    }
    const size_t end = dollar + substitutionEnd(text.substr(dollar));
    const std::string inner = textOf(text.substr(bracket + 1, end - bracket - 2));
    Value value = text[bracket] == '{' ? evaluate(inner, *this, expansion_.budget) : command(inner);
    expansion_.budget.spend(value.isDictionary() && end - dollar == text.size() ? 0 : value.weight());
    if (joined.empty() && dollar == 0 && end == text.size()) return value;
    joined.append(text.substr(0, dollar)) += value.printed();
    text.remove_prefix(end);
  }
  return joined.append(text);
}

std::optional<Value> Substitution::property(const std::string& name) {
  const auto [owner, found] = scope_.find(&Scope::properties, name);
  if (!found && argumentsAreNames_ && expansion_.arguments.contains(name)) return Value::literal(argument(name));
  if (!found) return std::nullopt;
  if (const XmlElement* definition = found->lazyDefinition) {
    if (std::exchange(found->beingEvaluated, true))
      definition->fail(fmt::format("the property {} is defined in terms of itself", inQuotes(name)));
    try {
      *found = {Value::literal(Substitution(expansion_, *owner, *definition).valueOf(found->value.text()))};
    } catch (const Fault& fault) {
      definition->fail(fault.what());
    }
  }
  return found->value;
}

std::string Substitution::argument(const std::string& name) {
  const auto found = expansion_.arguments.find(name);
  expansion_.declare(name, std::nullopt);
  if (found != expansion_.arguments.end()) return found->second;
  throw Fault(
      fmt::format("the argument {} has no value; give one under 'args' in a scene, or with --arg", inQuotes(name)));
}

Value Substitution::command(std::string_view text) {
  const std::vector<std::string_view> parts = words(text);
  const std::string_view name = parts.empty() ? "" : parts[0];
  const std::string first(parts.size() > 1 ? parts[1] : "");
  if (name == "arg" && parts.size() == 2) return argument(first);
  // The search waits for the whole path, so a package that only a simulator's settings name need not be there.
  if ((name == "find" || name == "find-pkg-share") && parts.size() == 2) return "package://" + first;
  if (name == "dirname") return absolutePath(*element_.file).parent_path().string();
  if (name == "cwd") return absolutePath(".").string();
  if (name == "eval") {
    Substitution inner(expansion_, scope_, element_);
    inner.argumentsAreNames_ = true;
    return evaluate(trimmed(text).substr(name.size()), inner, expansion_.budget).printed();
  }
  if ((name != "env" && name != "optenv") || first.empty())
    throw Fault(fmt::format("{} is not supported", inQuotes(fmt::format("$({})", text))));
  if (const char* value = std::getenv(first.c_str())) return std::string(value);
  if (name == "env") throw Fault(fmt::format("the environment variable {} is not set", inQuotes(first)));
  return fmt::format("{}", fmt::join(parts.begin() + 2, parts.end(), " "));
}

std::optional<Value> Substitution::call(std::string_view function, const Value::List& arguments) {
  if (function == "message" || function == "warning" || function == "error" || function == "fatal") {
    std::string message;
    for (const Value& part : arguments) message += (message.empty() ? "" : " ") + part.printed();
    if (function == "fatal") throw Fault(printable(message));
    expansion_.budget.spend(4000);  // They are kept, so they must stay few.
    if (function != "message") expansion_.warnings.push_back(located(element_.place(), printable(message)));
    return std::string();
  }
  if (function == "print_location") return std::string();
  if (arguments.size() != 1 || !arguments[0].isText()) return std::nullopt;
  std::string text = arguments[0].text();
  if (function == "load_yaml") return loadYaml(text);
  if (function == "arg") return Value::literal(argument(text));
  if (function == "find" || function == "env" || function == "optenv")
    return command(fmt::format("{} {}", function, text));
  if (function == "abs_filename")
    return text.find("://") == std::string::npos ? absolutePath(element_.file->parent_path() / text).string() : text;
  if (function != "tokenize") return std::nullopt;
  std::ranges::replace_if(
      text, [](char letter) { return letter == ',' || letter == ';'; }, ' ');
  return callMethod(text, "split", {});
}

Value Substitution::loadYaml(const std::string& reference) {
  expansion_.budget.spend(4000);  // A search of the disk.
  const std::filesystem::path file =
      expansion_.loader.require(reference, "YAML file", element_.place(), expansion_.warnings);
  if (!expansion_.yamlFiles.contains(file)) {
    expansion_.countFile(file);
    expansion_.yamlFiles.emplace(file, Yaml::parse(readText(file), file, &expansion_.warnings));
  }
  return fromYaml(expansion_.yamlFiles.at(file));
}

Value Substitution::fromYaml(const Yaml& yaml) {
  static const std::map<std::string, double> kUnits{{"!radians", 1},   {"!degrees", kPi / 180},
                                                    {"!meters", 1},    {"!millimeters", 1e-3},
                                                    {"!foot", 0.3048}, {"!inches", 0.0254}};
  const Budget::Level level(expansion_.budget);
  if (yaml.isList()) {
    Value::List list;
    for (const Yaml& item : yaml.items()) list.push_back(fromYaml(item));
    return list;
  }
  if (yaml.isMap()) {
    Value::Dictionary dictionary;
    for (const auto& [key, value] : yaml.entries()) dictionary.set(key, fromYaml(value));
    return dictionary;
  }
  if (!yaml) return {};
  const std::string tag = yaml.tag(), word = lowerCase(yaml.text());
  if (kUnits.contains(tag)) return evaluate(yaml.text(), *this, expansion_.budget).number() * kUnits.at(tag);
  if (tag == "!" || tag == "tag:yaml.org,2002:str") return yaml.text();
  if (tag == "tag:yaml.org,2002:float" || tag == "tag:yaml.org,2002:int") return Value::literal(yaml.text());
  if (tag != "?") yaml.fail(fmt::format("the tag {} is not supported", inQuotes(tag)));
  if (word == ".inf" || word == "-.inf") return word == ".inf" ? HUGE_VAL : -HUGE_VAL;
  if (word == "yes" || word == "on" || word == "no" || word == "off") return yaml.flag(false);
  return Value::literal(yaml.text());
}

}  // namespace loopwright::xacro
