#include "core/formats/examples.h"

#include <fmt/format.h>

#include "app/commands.h"
#include "app/support.h"
#include "core/formats/example_copy.h"

namespace loopwright {
namespace {

void listExamples() {
  const std::vector<Example> all = examples();
  if (all.empty()) throw InputError("the examples are not installed: share/loopwright/examples is missing");
  size_t width = 0;
  for (const Example& example : all) width = std::max(width, example.name.size());
  std::string text;
  for (const Example& example : all) text += fmt::format("{:{}}  {}\n", example.name, width, example.title);
  writeOutput({}, text);
}

}  // namespace

Command examplesCommand() {
  const auto copies = std::make_shared<std::vector<std::string>>();
  return {
      "examples",
      "List the bundled examples, or copy one to edit",
      "An example's name works wherever a scene file does.",
      {{"--copy", copies.get(), "Copy an example, with its robots and meshes, into a folder", "NAME DIR", false, 2}},
      [copies](const std::stop_token&) {
        if (copies->empty()) listExamples();
        if (copies->size() % 2 != 0) throw InputError("--copy takes an example's name and a folder");
        for (size_t i = 0; i < copies->size(); i += 2)
          writeOutput({}, copyExample((*copies)[i], (*copies)[i + 1]).string() + "\n");
        return ExitStatus::Done;
      }};
}

}  // namespace loopwright
