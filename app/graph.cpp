#include <fmt/format.h>

#include "app/commands.h"
#include "app/support.h"
#include "core/formats/json_text.h"
#include "core/formats/words.h"
#include "core/graph/build.h"
#include "core/graph/graph_file.h"
#include "core/graph/positioning.h"
#include "core/strategies/catalog.h"

namespace loopwright {
namespace {

using namespace kg;

struct Arguments {
  SceneArgument scene;
  std::string degrees = "auto";
  std::string metres = "auto";
  int megabytes = static_cast<int>(kDefaultMegabytes);
  std::string saved;
  bool json = false;
  std::string output;
};

std::optional<double> numberOrAutomatic(const std::string& text, std::string_view option) {
  if (text == "auto") return std::nullopt;
  if (const std::optional<double> number = parseNumber(text)) return number;
  throw InputError(fmt::format("{}: {}", option, notANumber(text)));
}

/// Null when the user interrupts.
std::shared_ptr<const KinematicGraph> obtain(const Arguments& arguments, const ArmChain& chain,
                                             const std::stop_token& stop) {
  if (arguments.megabytes < 1)
    throw InputError(fmt::format("--max-memory must be at least 1, not {}", arguments.megabytes));
  const WantedResolution wanted{numberOrAutomatic(arguments.degrees, "--c-res"),
                                numberOrAutomatic(arguments.metres, "--t-res")};
  if (!arguments.saved.empty()) {
    if (wanted.degrees || wanted.metres)
      throw InputError("a saved graph has its resolution, so --graph goes with neither --c-res nor --t-res");
    return loadGraph(arguments.saved, chain, arguments.megabytes);
  }
  const ProgressLine line;
  const GraphSize size = Sizer(chain).chooseWithin(wanted, arguments.megabytes);
  return buildGraph(chain, size, Deadline(HUGE_VAL, stop), [&](double share) {
    line.show(fmt::format("Clustering {} grid nodes: {:.0f}%", countText(size.nodes), 100 * share));
  });
}

std::vector<std::string> namesOf(const ArmChain& chain) {
  std::vector<std::string> names;
  for (const ArmChain::Joint& joint : chain.joints) names.push_back(joint.name);
  return names;
}

std::string asJson(const KinematicGraph& graph, double seconds) {
  return JsonObject()
             .add("grid_nodes", std::to_string(graph.grid.nodeCount()))
             .add("vertices", std::to_string(graph.vertexCount()))
             .add("edges", std::to_string(graph.edgeCount()))
             .add("build_seconds", jsonNumber(seconds))
             .line() +
         "\n";
}

std::string asText(const KinematicGraph& graph, const Positioning& positioning, double seconds) {
  const std::span counts(graph.grid.counts().data(), graph.chain.joints.size());
  return fmt::format(
      "Follows     {}\nJoints      {}\nResolution  {}\nGrid nodes  {} ({})\nVertices    {} ({:.2g}% of the "
      "nodes)\nEdges       {}\nTime        {:.1f} ms\n",
      positioning.pointName, fmt::join(namesOf(graph.chain), ", "), describe(graph.resolution),
      countText(graph.grid.nodeCount()), fmt::join(counts, " x "), countText(graph.vertexCount()),
      100.0 * graph.vertexCount() / graph.grid.nodeCount(), countText(static_cast<double>(graph.edgeCount())),
      seconds * 1e3);
}

ExitStatus run(const Arguments& arguments, const std::stop_token& stop) {
  const Scene scene = arguments.scene.load();
  const Mechanism mechanism = compile(scene);
  if (const auto refusal = strategyNamed("kg").whyNot(mechanism)) throw InputError({scene.file}, *refusal);
  const Positioning positioning = findPositioning(mechanism, scene.graphFrame, {scene.file});
  warn(notesOn(positioning, mechanism));

  const Stopwatch watch;
  const std::shared_ptr<const KinematicGraph> graph = obtain(arguments, positioning.chain, stop);
  const double seconds = watch.seconds();
  if (!graph) {
    tell("Cancelled");
    return ExitStatus::NoValidPath;
  }
  const Sizer sizer(positioning.chain);
  warn(sizer.warningsFor(sizer.sizeAt(graph->resolution)));
  if (!arguments.output.empty()) saveGraph(*graph, arguments.output);
  writeOutput({}, arguments.json ? asJson(*graph, seconds) : asText(*graph, positioning, seconds));
  return ExitStatus::Done;
}

}  // namespace

Command graphCommand() {
  const auto arguments = std::make_shared<Arguments>();
  return {"graph", "Build the kinematic graph of an open arm",
          "The graph is over the first robot's positioning joints and follows its wrist centre, or the frame that the\n"
          "scene names under kinematic_graph. It knows no obstacle, so `plan --graph` takes it in any scene with that "
          "robot.\n",
          arguments->scene.around({
              {"--c-res", &arguments->degrees, "Spacing of the grid of joint values; auto leaves no holes", "DEGREES"},
              {"--t-res", &arguments->metres, "Edge of a voxel; auto leaves no holes", "METRES"},
              {"--max-memory", &arguments->megabytes, "Refuse a graph that needs more", "MEGABYTES"},
              {"--graph", &arguments->saved, "Read this saved graph instead of building one", "GRAPH"},
              {"--json", &arguments->json, "Print its size as JSON"},
              {"-o,--output", &arguments->output, "Save it, or export it if the name ends in .graphml", "GRAPH"},
          }),
          [arguments](const std::stop_token& stop) { return run(*arguments, stop); }};
}

}  // namespace loopwright
