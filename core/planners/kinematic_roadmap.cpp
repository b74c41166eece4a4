#include "core/planners/kinematic_roadmap.h"

#include <fmt/format.h>

#include "core/collision/model.h"

namespace loopwright {
namespace {

using Kind = SearchEvent::Kind;
using Owner = SearchEvent::Owner;

std::unique_ptr<const World> withoutObstacles(const World& world) {
  auto empty = std::make_unique<World>(world);
  std::erase_if(empty->mechanism.bodies, [&](const Body& body) { return !world.mechanism.frames[body.frame].moves; });
  empty->collision = std::make_shared<CollisionModel>(empty->mechanism, world.collision.get());
  return empty;
}

}  // namespace

int KinematicRoadmap::componentCount() const {
  return static_cast<int>(std::set(components.begin(), components.end()).size());
}

KinematicRoadmapBuilder::KinematicRoadmapBuilder(Search& search, FloatingBase& base, KinematicRoadmap roadmap)
    : search_(search),
      base_(base),
      empty_(withoutObstacles(*search.problem().world)),
      checker_(*empty_->collision),
      strategy_(search.run().makeStrategy({search.mechanism(), checker_, search.run().deadline})),
      roadmap_(std::move(roadmap)),
      neighbours_(strategy_->metric()) {
  for (int shape = 0; shape < roadmap_.shapeCount(); ++shape) {
    neighbours_.add(shape, states_.emplace_back(stateOf(roadmap_.shapes[shape])));
    if (search.worker() == 0) record(shape);
  }
  for (const KinematicRoadmap::Edge& edge : roadmap_.edges)
    if (search.worker() == 0) record(edge);
}

KinematicRoadmapBuilder::~KinematicRoadmapBuilder() { search_.counters().collisionChecks += checker_.checkCount(); }

State KinematicRoadmapBuilder::stateOf(const ConfigView& q) {
  Config shape = q.head(search_.mechanism().jointCount());
  base_.place(base_.home(), shape);
  State state(strategy_->stateSize());
  strategy_->lift(shape, state);
  return state;
}

void KinematicRoadmapBuilder::record(int shape) const {
  SearchLog* log = search_.run().observer.log;
  if (!log) return;
  VectorList configs(search_.mechanism().jointCount());
  configs.append(roadmap_.shapes[shape]);
  log->add({Kind::NodeAdded, Owner::FirstStage, shape}, configs, configs.width());
}

void KinematicRoadmapBuilder::record(const KinematicRoadmap::Edge& edge) const {
  SearchLog* log = search_.run().observer.log;
  if (!log) return;
  VectorList configs(edge.inner.width());
  configs.append(roadmap_.shapes[edge.from]);
  for (int i = 0; i < edge.inner.size(); ++i) configs.append(edge.inner[i]);
  configs.append(roadmap_.shapes[edge.to]);
  log->add({Kind::EdgeAdded, Owner::FirstStage}, configs, configs.width());
}

void KinematicRoadmapBuilder::addEdge(int from, int to, const VectorList& trail) {
  KinematicRoadmap::Edge edge{from, to, VectorList(search_.mechanism().jointCount())};
  for (int i = 0; i < trail.size(); ++i) {
    edge.inner.append(trail[i].head(edge.inner.width()));
    base_.place(base_.home(), edge.inner[i]);
  }
  search_.run().bytes += static_cast<std::int64_t>(sizeof(double)) * edge.inner.width() * (edge.inner.size() + 4);
  record(edge);
  const auto [kept, merged] = std::minmax({roadmap_.components[from], roadmap_.components[to]});
  std::ranges::replace(roadmap_.components, merged, kept);
  for (const int shape : {from, to}) roadmap_.edgesAt[shape].push_back(static_cast<int>(roadmap_.edges.size()));
  roadmap_.edges.push_back(std::move(edge));
}

int KinematicRoadmapBuilder::addShape(const State& state, int from, const VectorList* trail) {
  const int shape = roadmap_.shapeCount();
  roadmap_.shapes.emplace_back(state.head(search_.mechanism().jointCount()));
  roadmap_.edgesAt.emplace_back();
  roadmap_.components.push_back(shape);
  record(shape);
  if (trail) addEdge(from, shape, *trail);
  std::vector<NearestNeighbours::Neighbour> nearest;
  neighbours_.nearest(state, search_.parameters().integer("neighbours"), HUGE_VAL, nearest);
  VectorList inner = search_.newTrail();
  // A few ways out of each shape are enough to get round what obstacles will take away.
  constexpr size_t kEnoughEdges = 3;
  for (const NearestNeighbours::Neighbour& other : nearest) {
    const bool connected = roadmap_.components[other.id] == roadmap_.components[shape];
    if (other.id == from || (connected && roadmap_.edgesAt[shape].size() >= kEnoughEdges)) continue;
    ++search_.counters().localPaths;
    if (strategy_->connect(states_[other.id], state, inner)) addEdge(other.id, shape, inner);
  }
  neighbours_.add(shape, states_.emplace_back(state));
  return shape;
}

int KinematicRoadmapBuilder::add(const ConfigView& q) {
  const State state = stateOf(q);
  const int nearest = neighbours_.nearest(state);
  return nearest >= 0 && states_[nearest] == state ? nearest : addShape(state, -1, nullptr);
}

void KinematicRoadmapBuilder::grow() {
  State drawn = search_.newState();
  ++search_.counters().samples;
  if (!strategy_->sample(search_.random(), drawn)) {
    ++search_.counters().failedSamples;
    return;
  }
  drawn = stateOf(drawn);
  if (checker_.isFree(drawn)) {
    addShape(drawn, -1, nullptr);
    return;
  }
  ++search_.counters().failedSamples;
  // Random shapes of a large linkage nearly all collide. Now and then, go toward one as far as is free.
  if (states_.empty() || !search_.random().chance(0.05)) return;
  const int from = search_.random().index(roadmap_.shapeCount());
  VectorList trail = search_.newTrail();
  if (strategy_->steer(states_[from], drawn, false, strategy_->naturalRange(), trail) == Reach::Trapped) return;
  const int middle = trail.size() / 2;
  const State reached = stateOf(trail[middle]);
  trail.resize(middle);
  addShape(reached, from, &trail);
}

std::string kinematicRoadmapKey(const Run& run) {
  const Mechanism& mechanism = run.problem.world->mechanism;
  std::string key = fmt::format("{} {}", run.strategy.name, mechanism.clearance);
  const auto add = [&](const auto&... values) { ((key += fmt::format(" {}", values)), ...); };
  const auto addAll = [&](const auto& matrix) { std::for_each_n(matrix.data(), matrix.size(), add); };
  const auto nameOf = [&](int frame) { return mechanism.frames[frame].name; };
  for (const ParameterSpec& spec : run.strategy.parameters) add(run.parameters.values().at(spec.key));
  for (const Joint& joint : mechanism.joints) add(joint.name, joint.lower, joint.upper);
  for (const Frame& frame : mechanism.frames) {
    if (!frame.moves) continue;
    add(frame.name, nameOf(frame.parent), frame.multiplier, frame.offset);
    addAll(frame.axis);
    addAll(frame.parentFromJoint.matrix());
  }
  for (const Body& body : mechanism.bodies) {
    if (!mechanism.frames[body.frame].moves) continue;
    const Bounds box = bounds(body.shape, body.frameFromShape);
    add(nameOf(body.frame), body.shape.index());
    addAll(box.min());
    addAll(box.max());
  }
  for (const Closure& closure : mechanism.closures) {
    add(nameOf(closure.frameA), nameOf(closure.frameB), static_cast<int>(closure.type));
    addAll(closure.offsetA.matrix());
    addAll(closure.offsetB.matrix());
  }
  for (const auto& [a, b] : mechanism.allowedFrames)
    if (mechanism.frames[a].moves && mechanism.frames[b].moves) add(nameOf(a), nameOf(b));
  for (const LinkageLayout* layout : linkagesOf(mechanism))
    for (const Bend& bend : layout->bends) add(bend.from, bend.at, bend.to, bend.lower, bend.upper);
  return key;
}

}  // namespace loopwright
