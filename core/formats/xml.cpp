#include "core/formats/xml.h"

#include <fmt/format.h>
#include <tinyxml2.h>

#include <algorithm>

#include "core/formats/text_file.h"
#include "core/formats/words.h"

namespace loopwright {
namespace {

/// The text is decoded already, and tinyxml2 refuses "<?...?>" anywhere but at the very start.
void blankInstructions(std::string& text) {
  for (size_t at = 0; (at = text.find('<', at)) != std::string::npos; ++at) {
    const std::string_view rest = std::string_view(text).substr(at);
    const std::string_view close = rest.starts_with("<?")          ? "?>"
                                   : rest.starts_with("<!--")      ? "-->"
                                   : rest.starts_with("<![CDATA[") ? "]]>"
                                                                   : "";
    if (close.empty()) continue;
    const size_t end = text.find(close, at + 2);
    if (end == std::string::npos) return;
    for (size_t i = at; close == "?>" && i < end + 2; ++i)
      if (text[i] != '\n') text[i] = ' ';
    at = end;
  }
}

/// Before parsing, since tinyxml2 has no limit on elements and compares each attribute with all the earlier ones.
void checkSize(std::string_view text, const std::filesystem::path& file) {
  constexpr size_t kMostAttributes = 1000;
  size_t elements = 0, attributes = 0;
  for (size_t i = 0; i + 1 < text.size(); ++i) {
    if (text[i] == '<' && text[i + 1] != '/') {
      attributes = 0;
      if (++elements > kMostXmlElements)
        throw InputError({file}, fmt::format("the file passes the limit of {} elements", kMostXmlElements));
    }
    if (text[i] == '=' && (text[i + 1] == '"' || text[i + 1] == '\'') && ++attributes > kMostAttributes)
      throw InputError({file}, fmt::format("an element passes the limit of {} attributes", kMostAttributes));
  }
}

std::string_view causeOf(tinyxml2::XMLError error) {
  switch (error) {
    case tinyxml2::XML_ERROR_EMPTY_DOCUMENT:
      return "the file is empty";
    case tinyxml2::XML_ERROR_MISMATCHED_ELEMENT:
      return "the element that begins here is not closed by a matching tag";
    case tinyxml2::XML_ERROR_PARSING_ATTRIBUTE:
      return "an attribute is repeated, or lacks its value or its quotes";
    case tinyxml2::XML_ERROR_PARSING_COMMENT:
      return "a comment is not closed";
    case tinyxml2::XML_ERROR_PARSING_TEXT:
      return "text stands outside any element";
    case tinyxml2::XML_ELEMENT_DEPTH_EXCEEDED:
      return "elements nest past the limit";
    default:
      return "a tag is malformed or not closed";
  }
}

XmlElement convert(const tinyxml2::XMLElement& from, const std::shared_ptr<const std::filesystem::path>& file,
                   size_t depth) {
  XmlElement element{.name = from.Name(), .file = file, .line = from.GetLineNum()};
  if (depth > kMostNesting) element.fail(fmt::format("elements nest past the limit of {} levels", kMostNesting));
  for (const auto* attribute = from.FirstAttribute(); attribute; attribute = attribute->Next())
    element.attributes.emplace_back(attribute->Name(), attribute->Value());
  for (const auto* node = from.FirstChild(); node; node = node->NextSibling()) {
    if (node->ToElement()) element.children.push_back(convert(*node->ToElement(), file, depth + 1));
    if (node->ToText()) element.content += node->Value();
  }
  return element;
}

}  // namespace

const XmlElement* XmlElement::child(std::string_view childName) const {
  const auto found = std::ranges::find(children, childName, &XmlElement::name);
  return found == children.end() ? nullptr : &*found;
}

const XmlElement& XmlElement::requiredChild(std::string_view childName) const {
  if (!child(childName)) fail(fmt::format("<{}> lacks its <{}>", name, childName));
  return *child(childName);
}

const std::string* XmlElement::attribute(std::string_view key) const {
  for (const auto& [attributeName, value] : attributes)
    if (attributeName == key) return &value;
  return nullptr;
}

std::string XmlElement::text(std::string_view key) const {
  const std::string* value = attribute(key);
  if (!value || trimmed(*value).empty()) fail(fmt::format("<{}> lacks a value for '{}'", name, key));
  return std::string(trimmed(*value));
}

std::vector<double> XmlElement::numbers(std::string_view key) const {
  const std::string written = text(key);
  std::vector<double> values;
  for (const std::string_view word : words(written)) {
    const std::optional<double> value = parseNumber(word);
    if (!value) fail(fmt::format("in '{}' of <{}>, {}", key, name, notANumber(word)));
    values.push_back(*value);
  }
  return values;
}

double XmlElement::number(std::string_view key) const {
  const std::vector<double> values = numbers(key);
  if (values.size() != 1) fail(fmt::format("'{}' of <{}> must be one number, not {}", key, name, values.size()));
  return values.front();
}

Vector3 XmlElement::vector3(std::string_view key) const {
  const std::vector<double> values = numbers(key);
  if (values.size() != 3) fail(fmt::format("'{}' of <{}> must have three numbers, not {}", key, name, values.size()));
  return {values[0], values[1], values[2]};
}

Placement XmlElement::placement() const { return {vector3("xyz", Vector3::Zero()), vector3("rpy", Vector3::Zero())}; }

XmlElement parseXml(std::string text, const std::filesystem::path& file) {
  blankInstructions(text);
  checkSize(text, file);
  tinyxml2::XMLDocument document;
  if (document.Parse(text.data(), text.size()) != tinyxml2::XML_SUCCESS)
    throw InputError({file, document.ErrorLineNum()},
                     fmt::format("this is not valid XML: {}", causeOf(document.ErrorID())));
  const tinyxml2::XMLElement* root = document.RootElement();
  if (!root) throw InputError({file}, "this is not valid XML: there is no element");
  if (const auto* second = root->NextSiblingElement())
    throw InputError({file, second->GetLineNum()},
                     fmt::format("<{}> stands after the end of <{}>", second->Name(), root->Name()));
  return convert(*root, std::make_shared<const std::filesystem::path>(file), 1);
}

XmlElement loadXml(const std::filesystem::path& file) { return parseXml(readText(file), file); }

}  // namespace loopwright
