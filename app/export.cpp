#include <fmt/format.h>

#include <charconv>
#include <csignal>

#include "app/commands.h"
#include "app/support.h"
#include "core/base/cancelled.h"
#include "core/exports/motion_file.h"
#include "core/formats/words.h"
#include "core/model/scene.h"
#include "core/planning/complete.h"
#include "core/planning/plan.h"
#include "render/film/export_motion.h"

namespace loopwright {
namespace {

/// Numbers whose absence means something are kept as they were typed.
struct Arguments {
  SceneArgument scene;
  std::string result, output, fps, duration, still, strobe, camera;
  std::string size = "1280x720";
  std::string view = "workspace";
  std::string overlays = "path,ends,ground,shadows";
  std::vector<std::string> settings;
  bool collisionGeometry = false;
  bool allowMissingMeshes = false;
  ExportRequest request;
};

std::optional<double> optionalNumber(const std::string& text, std::string_view option) {
  const std::optional<double> number = parseNumber(text);
  if (!text.empty() && !number) throw InputError(fmt::format("{} takes a number, not {}", option, inQuotes(text)));
  return number;
}

std::optional<int> wholeNumber(std::string_view text) {
  int value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  return error == std::errc() && end == text.end() ? std::optional(value) : std::nullopt;
}

std::pair<int, int> readSize(const std::string& text) {
  const std::string lower = lowerCase(text);
  const std::vector<std::string_view> sides = split(lower, 'x');
  const std::optional<int> width = wholeNumber(sides.front()), height = wholeNumber(sides.back());
  if (sides.size() != 2 || !width || !height)
    throw InputError("--size takes a width and a height, such as 1280x720, not " + inQuotes(text));
  return {*width, *height};
}

Overlays readOverlays(const std::string& text) {
  Overlays chosen{false, false, false, false, false};
  const std::map<std::string_view, bool*> switches{{"path", &chosen.path},
                                                   {"ends", &chosen.ends},
                                                   {"tree", &chosen.tree},
                                                   {"ground", &chosen.ground},
                                                   {"shadows", &chosen.shadows}};
  if (text == "none") return chosen;
  for (const std::string_view word : split(text, ',')) {
    const auto found = switches.find(trimmed(word));
    if (found == switches.end())
      throw InputError("--overlays takes none, or some of path, ends, tree, ground and shadows, not " + inQuotes(word));
    *found->second = true;
  }
  return chosen;
}

/// Without a name it is the scene's first, as in the window.
std::optional<Camera> readCamera(const std::string& name, const Scene& scene, bool configurationSpace) {
  std::vector<std::string> known{"fit"};
  for (const SavedCamera& saved : scene.cameras) {
    if (!configurationSpace && (name.empty() || name == saved.name)) return Camera::from(saved);
    if (!configurationSpace) known.push_back(saved.name);
  }
  if (name.empty() || name == "fit") return std::nullopt;
  throw InputError(fmt::format("this view has no camera {}; it has: {}", inQuotes(name), fmt::join(known, ", ")));
}

ExportRequest readRequest(const Arguments& arguments) {
  ExportRequest request = arguments.request;
  request.file = arguments.output;
  request.fps = optionalNumber(arguments.fps, "--fps");
  request.duration = optionalNumber(arguments.duration, "--duration");
  request.still = optionalNumber(arguments.still, "--still");
  request.strobe = wholeNumber(arguments.strobe);
  if (!arguments.strobe.empty() && !request.strobe)
    throw InputError("--strobe takes a whole number, not " + inQuotes(arguments.strobe));
  std::tie(request.width, request.height) = readSize(arguments.size);
  if (arguments.view != "workspace" && arguments.view != "configuration")
    throw InputError("--view takes workspace or configuration, not " + inQuotes(arguments.view));
  request.film.configurationSpace = arguments.view == "configuration";
  request.film.overlays = readOverlays(arguments.overlays);
  request.film.geometry = arguments.collisionGeometry ? Geometry::Collision : Geometry::Visual;
  return request;
}

/// A result holds no recording, but its seed gives the same search again.
std::shared_ptr<const Recording> searchAgain(const std::shared_ptr<const World>& world, const Result& result,
                                             const Arguments& arguments, const std::stop_token& stop) {
  if (result.strategy.empty() || result.planner.empty())
    throw InputError({arguments.result}, "it names no strategy and planner, so there is no search to show");
  const Request request{.strategy = result.strategy,
                        .planner = result.planner,
                        .seed = result.seed,
                        .smooth = false,
                        .settings = keysAndValues(arguments.settings, "--set"),
                        .allowMissingMeshes = arguments.allowMissingMeshes};
  SearchLog log;
  const Result again = plan(makeProblem(world, result.query), request, {&log}, stop);
  throwIfStopped(stop);
  if (again.stats.samples != result.stats.samples || again.stats.nodes != result.stats.nodes)
    warn({"the search that is shown is not the one that found this path, which had other settings (--set) or threads"});
  auto recording = std::make_shared<Recording>();
  log.readInto(*recording);
  return recording;
}

ExportReport exportWithProgress(const std::shared_ptr<const World>& world, const Path& path,
                                const ExportRequest& request, const std::stop_token& stop) {
  const ProgressLine line;
  const auto show = [&](int done, int total) {
    line.show(done < total ? fmt::format("Frame {} of {}", done, total) : "Finishing the file");
  };
  return exportMotion(world, path, request, show, stop);
}

ExitStatus run(const Arguments& arguments, const std::stop_token& stop) {
  std::signal(SIGXFSZ,
              SIG_IGN);  // A limit on the size of files is then reported, and cleared up after, as a full disk is.
  ExportRequest request = readRequest(arguments);
  const ExportFormat format = exportFormatOf(request.file);
  const std::shared_ptr<const World> world = arguments.scene.world(!isData(format));
  warn(requireGeometry(*world, arguments.allowMissingMeshes));
  const SavedMotion motion = loadMotion(arguments.result, world->mechanism);
  warn(motion.warnings);
  const Result& result = motion.result;
  if (!result.solved || result.path.empty())
    throw InputError({arguments.result},
                     "it holds no path" + (result.reason.empty() ? "" : ": " + printable(result.reason)));
  request.film.camera = readCamera(arguments.camera, *world->scene, request.film.configurationSpace);
  if (isPicture(format) && (request.film.searchFirst || request.film.overlays.tree))
    request.film.recording = searchAgain(world, result, arguments, stop);
  const ExportReport report = exportWithProgress(worldOfResult(world, result), result.path, request, stop);
  warn(report.warnings);
  tell("Wrote " + report.summary);
  return ExitStatus::Done;
}

}  // namespace

Command exportCommand() {
  const auto arguments = std::make_shared<Arguments>();
  ExportRequest& request = arguments->request;
  return {"export", "Time a path, and write it as a video, a picture, a 3D animation or data",
          "The extension chooses the format: .mp4, .webm, .gif, .png (numbered frames, a still or a strobe picture),\n"
          ".glb, .csv or .yaml (a ROS 2 JointTrajectory).",
          arguments->scene.around({
              {"RESULT", &arguments->result, "A result, or a CSV trajectory to be timed afresh", "", true},
              {"-o,--output", &arguments->output, "The file to write", "FILE", true},
              {"--fps", &arguments->fps, "Frames or samples a second: 30, or 100 for data", "N"},
              {"--duration", &arguments->duration, "Stretch the whole to this length", "SECONDS"},
              {"--speed", &request.speed, "Slow down to this share of the quickest motion", "SHARE"},
              {"--rounding", &request.timing.rounding, "How far a joint may leave the path to cut a corner", "RADIANS"},
              {"--per-robot", &request.perRobot, "One data file for each robot, under its own joint names"},
              {"--size", &arguments->size, "Of the picture, in pixels", "WxH"},
              {"--view", &arguments->view, "workspace or configuration", "VIEW"},
              {"--camera", &arguments->camera, "One that the scene saves (its first by default), or fit", "NAME"},
              {"--turntable", &request.film.turntable, "Go once round the scene"},
              {"--overlays", &arguments->overlays, "none, or some of path, ends, tree, ground and shadows", "LIST"},
              {"--search", &request.film.searchFirst, "Show the search growing before the motion"},
              {"--set", &arguments->settings, "A setting that the result was planned with, for --search", "KEY=VALUE"},
              {"--still", &arguments->still, "One PNG, of this moment", "SECONDS"},
              {"--strobe", &arguments->strobe, "One PNG with this many poses of the motion", "N"},
              {"--transparent", &request.film.transparent, "No background, in PNG or WebM"},
              {"--dark", &request.film.dark, "The colours of the dark theme"},
              {"--collision-geometry", &arguments->collisionGeometry, "Show the bodies that are tested for contact"},
              {"--allow-missing-meshes", &arguments->allowMissingMeshes,
               "Go on without the bodies whose meshes are missing"},
          }),
          [arguments](const std::stop_token& stop) { return run(*arguments, stop); }};
}

}  // namespace loopwright
