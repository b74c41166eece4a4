#include "ui/graph/graph_session.h"

#include "core/graph/build.h"
#include "core/graph/graph_file.h"
#include "core/graph/obstacles.h"
#include "core/model/joint_space.h"
#include "core/planners/astar.h"
#include "core/strategies/catalog.h"
#include "ui/document.h"
#include "ui/plan_run.h"
#include "ui/planning.h"
#include "ui/text.h"

namespace loopwright::ui {
namespace {

double figureOf(const Result& result, const std::string& key) {
  const auto found = std::ranges::find(result.stats.extra, key, &std::pair<std::string, double>::first);
  return found == result.stats.extra.end() ? 0 : found->second;
}

}  // namespace

QString titleOf(kg::Cost cost) {
  constexpr std::array kTitles{"Manipulability", "Task distance", "Joint distance", "Squared, as published"};
  return kTitles[static_cast<int>(cost)];
}

QString summaryOf(const CostOutcome& outcome) {
  const QString share = numberText(100 * figureOf(outcome.result, "explored_share"), 1);
  return QString("%1: %2% explored%3").arg(titleOf(outcome.cost), share, outcome.result.solved ? "" : ", no path");
}

GraphSession::GraphSession(Document& document, Planning& planning, QObject* parent)
    : QObject(parent), document_(document), planning_(planning) {
  connect(&document, &Document::worldChanged, this, &GraphSession::followScene);
  connect(&document, &Document::queryChanged, this, [this] {
    if (!comparison_.empty() && (comparedRevision_ != document_.revision() || !document_.query() ||
                                 document_.query()->name != comparison_.front().result.query))
      clearComparison();
  });
  connect(&document, &Document::runChanged, this, &GraphSession::followRun);
  connect(&job_, &Job::failed, this, &GraphSession::failed);
  connect(&job_, &Job::busyChanged, this, &GraphSession::busyChanged);
}

void GraphSession::setActive(bool active) {
  if (std::exchange(active_, active) == active) return;
  followScene();
  followRun();
}

const kg::KinematicGraph* GraphSession::graph() const {
  return positioning_ && world_.lock() == document_.world() ? graph_.get() : nullptr;
}

void GraphSession::announceGraph() {
  comparison_.clear();
  emit graphChanged();
}

void GraphSession::followScene() {
  world_ = document_.world();
  refusal_ = "Open the Graph view from the tool bar.";
  const std::optional<kg::Positioning> before = std::exchange(positioning_, std::nullopt);
  if (active_) {
    try {
      if (const auto reason = strategyNamed("kg").whyNot(document_.mechanism())) throw InputError(*reason);
      positioning_ = kg::findPositioning(document_.mechanism(), document_.scene().graphFrame);
    } catch (const InputError& error) {
      refusal_ = sentence(error.what()) + ".";
    }
  }
  const bool sameArm = before && positioning_ && kg::sameArm(before->chain, positioning_->chain);
  if (sameArm && before->joints == positioning_->joints &&
      before->worldFromBase.matrix() == positioning_->worldFromBase.matrix())
    return;
  if (positioning_ && graph_ && !kg::sameArm(graph_->chain, positioning_->chain)) graph_.reset();
  announceGraph();
  if (positioning_ && !sameArm && !graph_) build({});
}

std::optional<kg::Resolution> GraphSession::resolutionOfRun() const {
  if (!document_.run() || document_.runOutdated()) return std::nullopt;
  const Result& result = document_.run()->result;
  const kg::Resolution resolution{figureOf(result, "c_res"), figureOf(result, "t_res")};
  return resolution.degrees > 0 ? std::optional(resolution) : std::nullopt;
}

/// Building is deterministic, so the graph that a run searched can be had again from its resolution.
void GraphSession::followRun() {
  const std::optional<kg::Resolution> searched = resolutionOfRun();
  if (positioning_ && searched && (!graph_ || graph_->resolution != *searched))
    build({searched->degrees, searched->metres});
}

bool GraphSession::ownsRecording() const {
  if (!graph()) return false;
  if (document_.run()) return resolutionOfRun() == graph_->resolution;
  const auto isAutomatic = [&](const std::string& key) {
    const Settings& settings = planning_.request().settings;
    return !settings.contains(key) || settings.at(key) == "auto";
  };
  return isAutomatic("c_res") && isAutomatic("t_res");
}

std::shared_ptr<PlannerMemory> GraphSession::memory() const {
  auto memory = std::make_shared<PlannerMemory>();
  keptGraph(*memory) = {graph_, true};
  return memory;
}

void GraphSession::adopt(std::shared_ptr<const kg::KinematicGraph> graph) {
  if (!graph) return emit said("The graph was not built");
  if (!positioning_ || !kg::sameArm(graph->chain, positioning_->chain)) return;
  graph_ = std::move(graph);
  announceGraph();
  // The Plan button searches this graph too.
  Request request = planning_.request();
  request.memory = memory();
  planning_.setRequest(request);
}

void GraphSession::build(const kg::WantedResolution& wanted) {
  job_.start([this, wanted, chain = positioning_->chain](const std::stop_token& stop) -> Job::Finish {
    int shown = -1;
    const auto report = [&](double share) {
      const int percent = static_cast<int>(100 * share);
      if (std::exchange(shown, percent) != percent)
        QMetaObject::invokeMethod(this, [this, share] { emit progressed(share); });
    };
    const auto graph = kg::buildGraph(chain, kg::Sizer(chain).chooseWithin(wanted), Deadline(HUGE_VAL, stop), report);
    return [this, graph] { adopt(graph); };
  });
}

void GraphSession::load(const std::filesystem::path& file) {
  job_.start([this, file, chain = positioning_->chain](const std::stop_token&) -> Job::Finish {
    return [this, graph = kg::loadGraph(file, chain)] { adopt(graph); };
  });
}

void GraphSession::save(const std::filesystem::path& file) {
  job_.queue([this, file, graph = graph_](const std::stop_token&) -> Job::Finish {
    kg::saveGraph(*graph, file);
    return [this, file] { emit said("Saved " + toQt(file.filename().string())); };
  });
}

Request GraphSession::requestWith(kg::Cost cost) const {
  Request request = planning_.request();
  request.strategy = "kg";
  request.planner = "astar";
  request.threads = 1;
  request.settings = {{"cost", kg::costNames()[static_cast<int>(cost)]}, {"heuristic", informed_ ? "true" : "false"}};
  request.smooth = false;  // Shortcuts would hide the route that the cost chose.
  request.memory = memory();
  return request;
}

void GraphSession::plan() { planning_.start(requestWith(cost_)); }

void GraphSession::compareCosts() {
  std::vector<std::pair<kg::Cost, Request>> requests;
  for (const kg::Cost cost : {kg::Cost::Task, kg::Cost::Joint, kg::Cost::Manipulability})
    requests.emplace_back(cost, requestWith(cost));
  job_.queue([this, requests, world = document_.world(), query = document_.query()->name,
              revision = document_.revision()](const std::stop_token& stop) -> Job::Finish {
    const Problem problem = makeProblem(world, query);
    std::vector<CostOutcome> outcomes;
    for (const auto& [cost, request] : requests)
      outcomes.push_back({cost, loopwright::plan(problem, request, {}, stop)});
    if (stop.stop_requested()) return {};
    return [this, outcomes, revision] {
      if (revision != document_.revision()) return;
      comparison_ = outcomes;
      comparedRevision_ = revision;
      emit comparisonChanged();
    };
  });
}

void GraphSession::clearComparison() {
  comparison_.clear();
  emit comparisonChanged();
}

Config GraphSession::configAt(int vertex) const {
  Config q = document_.end(End::Start).value_or(document_.config());
  positioning_->place(graph_->centreOf(vertex), q);
  return q;
}

void GraphSession::planToFreeConfig(int vertex, int gesture) {
  job_.queue([=, this, world = document_.world(), graph = graph_, positioning = *positioning_,
              from = document_.end(End::Start).value_or(document_.config())](const std::stop_token&) -> Job::Finish {
    CollisionChecker checker(*world->collision);
    Random random(1);
    kg::Obstacles obstacles(*graph, positioning, world->mechanism, checker, random);
    const int start = obstacles.admit(from);
    while (!obstacles.isOpen(vertex, start))
      if (!obstacles.lookCloser()) return [this] { emit said("That vertex is blocked"); };
    return [=, this, goal = Config(obstacles.witness(vertex))] {
      if (world == document_.world() && document_.setEnd(End::Goal, goal, gesture)) plan();
    };
  });
}

/// A frame whose origin is the point that the graph follows.
std::optional<int> GraphSession::frameAtPoint() const {
  const Mechanism& mechanism = document_.mechanism();
  Random random(1);
  Config q(mechanism.jointCount());
  drawJoints(mechanism, random, q);
  const FramePoses poses = forwardKinematics(mechanism, q);
  const Vector3 point = poses[positioning_->frame] * positioning_->pointInFrame;
  for (int frame = 1; frame < std::ssize(poses); ++frame)
    if (!mechanism.frames[frame].helper && (poses[frame].translation() - point).norm() < 1e-6) return frame;
  return std::nullopt;
}

void GraphSession::planTo(int vertex, bool asPoint) {
  const int gesture = document_.newGesture();
  if (!document_.query() && !document_.setEnd(End::Start, Config(document_.config()), gesture)) return;
  if (const std::optional<int> frame = asPoint ? frameAtPoint() : std::nullopt) {
    const FrameGoalSpec goal{document_.mechanism().frames[*frame].name,
                             forwardKinematics(document_.mechanism(), configAt(vertex))[*frame].translation()};
    const auto change = [&](Scene& scene) { scene.queries[document_.queryIndex()].goal = goal; };
    if (document_.edit("Set Goal", change, {.gesture = gesture})) plan();
  } else {
    planToFreeConfig(vertex, gesture);
  }
}

std::vector<int> GraphSession::goalVertices() const {
  const auto vertexOf = [&](const Config& q) { return graph_->vertexAt(positioning_->armOf(q)); };
  if (!document_.path().empty() && !document_.runOutdated()) return {vertexOf(document_.path().back())};
  if (const std::optional<Config>& goal = document_.end(End::Goal)) return {vertexOf(*goal)};
  const auto* goal = document_.query() ? std::get_if<FrameGoalSpec>(&document_.query()->goal) : nullptr;
  if (!goal) return {};
  const Eigen::Vector3f point = (positioning_->worldFromBase.inverse() * goal->xyz).cast<float>();
  const auto nearest = std::ranges::min_element(
      graph_->vertices, {}, [&](const kg::Vertex& vertex) { return (vertex.position - point).squaredNorm(); });
  return {static_cast<int>(nearest - graph_->vertices.begin())};
}

void GraphSession::setChoices(kg::Cost cost, bool informed, GraphColoring coloring) {
  cost_ = cost;
  informed_ = informed;
  coloring_ = coloring;
  emit choicesChanged();
}

}  // namespace loopwright::ui
