#include "core/formats/yaml_document.h"

#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <map>
#include <sstream>

#include "core/base/error.h"
#include "core/formats/limits.h"
#include "core/formats/words.h"

namespace loopwright {
namespace {

using Kind = YamlDocument::Kind;

/// Builds from the parser's events, because yaml-cpp's own tree has no limits and lets a repeated key pass.
class Builder : public YAML::EventHandler {
 public:
  Builder(YamlDocument& document, Warnings* repeats) : document_(document), repeats_(repeats) {}

  void OnDocumentStart(const YAML::Mark&) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    if (open_.empty() && !document_.nodes.empty()) return;
    begin(Kind::Null, mark, "?", anchor);
    end();
  }
  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    begin(Kind::Scalar, mark, tag, anchor);
    document_.nodes.back().text = value;
    count(value.size() / kBytesPerValue, mark);
    end();
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end() || open_.empty()) fail(mark.line + 1, "an alias stands inside the value that it names");
    count(found->second.values, mark);
    reachDepth(open_.size() + found->second.height, mark);
    attach(found->second);
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value) override {
    begin(Kind::List, mark, tag, anchor);
  }
  void OnSequenceEnd() override { end(); }
  void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value) override {
    begin(Kind::Map, mark, tag, anchor);
  }
  void OnMapEnd() override {
    resolveKeys(document_.nodes[open_.back().node]);
    end();
  }

 private:
  static constexpr size_t kBytesPerValue = 32;

  struct Subtree {
    int node = 0;
    YAML::anchor_t anchor = 0;
    size_t values = 0;  ///< While it is open, the document's count at its start.
    size_t height = 1;
  };

  [[noreturn]] void fail(int line, std::string_view cause) const { throw InputError({document_.file, line}, cause); }

  void count(size_t values, const YAML::Mark& mark) {
    if ((values_ += values) > kMostYamlValues)
      fail(mark.line + 1, fmt::format("the file passes the limit of {} values, aliases included", kMostYamlValues));
  }

  void reachDepth(size_t depth, const YAML::Mark& mark) const {
    if (depth > kMostNesting) fail(mark.line + 1, fmt::format("values nest past the limit of {} levels", kMostNesting));
  }

  void begin(Kind kind, const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor) {
    if (open_.empty() && !document_.nodes.empty()) fail(mark.line + 1, "a second YAML document begins here");
    open_.push_back({static_cast<int>(document_.nodes.size()), anchor, values_});
    document_.nodes.push_back({kind, mark.line + 1, tag});
    reachDepth(open_.size(), mark);
    count(1, mark);
  }

  void end() {
    Subtree done = open_.back();
    open_.pop_back();
    done.values = values_ - done.values;
    if (done.anchor != YAML::NullAnchor) anchors_[done.anchor] = done;
    if (!open_.empty()) attach(done);
  }

  void attach(const Subtree& child) {
    document_.nodes[open_.back().node].children.push_back(child.node);
    open_.back().height = std::max(open_.back().height, child.height + 1);
  }

  void resolveKeys(YamlDocument::Node& map) const {
    constexpr size_t kMostWarnings = 100;
    std::map<std::string_view, size_t> keys;  // With the place of each among the children.
    std::vector<int> children, merged;
    for (size_t i = 0; i + 1 < map.children.size(); i += 2) {
      const YamlDocument::Node &key = document_.nodes[map.children[i]], &value = document_.nodes[map.children[i + 1]];
      if (key.kind != Kind::Scalar) fail(key.line, "a key must be a name; is a comma or a colon misplaced?");
      if (key.text == "<<" && key.tag == "?") {
        if (value.kind == Kind::List) merged.insert(merged.end(), value.children.begin(), value.children.end());
        if (value.kind != Kind::List) merged.push_back(map.children[i + 1]);
        continue;
      }
      const auto [first, isNew] = keys.emplace(key.text, children.size());
      if (isNew) {
        children.insert(children.end(), {map.children[i], map.children[i + 1]});
        continue;
      }
      const std::string fault = fmt::format("the key {} is given twice", inQuotes(key.text));
      if (!repeats_) fail(key.line, fault);
      if (repeats_->size() < kMostWarnings)
        repeats_->push_back(located({document_.file, key.line}, fault + "; the last counts"));
      children[first->second + 1] = map.children[i + 1];
    }
    for (const int index : merged) {
      const YamlDocument::Node& other = document_.nodes[index];
      if (other.kind != Kind::Map) fail(map.line, "'<<' merges only maps");
      for (size_t i = 0; i + 1 < other.children.size(); i += 2)
        if (keys.emplace(document_.nodes[other.children[i]].text, children.size()).second)
          children.insert(children.end(), {other.children[i], other.children[i + 1]});
    }
    map.children = std::move(children);
  }

  YamlDocument& document_;
  Warnings* repeats_;
  std::vector<Subtree> open_;
  std::map<YAML::anchor_t, Subtree> anchors_;
  size_t values_ = 0;
};

/// yaml-cpp takes in a whole bracketed value before its first event, so that much is bounded beforehand. Roughly and
/// generously, since brackets and commas in text count too.
void checkBrackets(std::string_view text, const std::filesystem::path& file) {
  size_t depth = 0, values = 0;
  for (const char letter : text) {
    if (letter == '[' || letter == '{') ++depth;
    if ((letter == ']' || letter == '}') && depth > 0) --depth;
    if (depth > 100 * kMostNesting)
      throw InputError({file}, fmt::format("values nest past the limit of {} levels", kMostNesting));
    if ((letter == ',' || letter == '[' || letter == '{') && ++values > kMostYamlValues)
      throw InputError({file}, fmt::format("the file passes the limit of {} values", kMostYamlValues));
  }
}

/// The causes that cannot be seen in an editor. The parser may stop on the line after the fault.
std::string_view remedy(std::string_view text, int faultyLine) {
  for (int number = 0; number <= faultyLine && !text.empty(); ++number) {
    const std::string_view line = takeLine(text);
    if (number + 1 < faultyLine) continue;
    if (line.substr(0, line.find_first_not_of(" \t")).find('\t') != std::string_view::npos)
      return "; indent with spaces, not tabs";
    if (line.find("\u00A0") != std::string_view::npos) return "; replace the no-break space near here by a plain one";
    if (line.find('\\', line.find('"')) != std::string_view::npos)
      return "; put a path with backslashes in single quotes";
  }
  return {};
}

}  // namespace

YamlDocument parseYamlDocument(const std::string& text, const std::filesystem::path& file, Warnings* repeats) {
  checkBrackets(text, file);
  YamlDocument document{file};
  // yaml-cpp lets a quotation run unclosed to the end of a file, if that ends with a line break.
  std::istringstream stream(text + (text.ends_with('\n') ? "#" : "\n#"));
  try {
    YAML::Parser parser(stream);
    Builder builder(document, repeats);
    if (parser.HandleNextDocument(builder)) parser.HandleNextDocument(builder);
  } catch (const YAML::Exception& error) {
    if (error.msg == YAML::ErrorMsg::EOF_IN_SCALAR)
      throw InputError({file, document.nodes.empty() ? 1 : document.nodes.back().line},
                       "a quotation mark is not closed, here or soon after");
    throw InputError({file, error.mark.line + 1},
                     fmt::format("this is not valid YAML: {}{}", error.msg, remedy(text, error.mark.line)));
  }
  if (document.nodes.empty()) document.nodes.emplace_back();
  return document;
}

}  // namespace loopwright
