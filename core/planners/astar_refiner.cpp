#include "core/planners/astar_refiner.h"

#include "core/model/joint_space.h"

namespace loopwright::kg {
namespace {

constexpr double kRange = 1;  // Radians that a tree grows at once.
constexpr double kLocalShare = 0.25;

}  // namespace

Refiner::Refiner(Search& search, const KinematicGraph& graph, const Positioning& positioning, Obstacles& obstacles)
    : search_(search),
      graph_(graph),
      positioning_(positioning),
      obstacles_(obstacles),
      start_(search.start()),
      target_(search.newState()),
      trail_(search.newTrail()),
      trees_(search),
      allowed_(graph.vertices.size()) {}

std::optional<Path> Refiner::proven(const VectorList& route) {
  if (!search_.prove(route, trail_)) return std::nullopt;
  Path path;
  for (int i = 0; i < trail_.size(); ++i) path.emplace_back(trail_[i]);
  return path;
}

std::optional<Path> Refiner::throughNodes(const Corridor& corridor, const State& goal) {
  const ArmConfig from = positioning_.armOf(start_), to = positioning_.armOf(goal);
  VectorList route = search_.newTrail();
  route.append(start_);
  const auto stateAt = [&](Node node) -> const State& {
    const ArmConfig arm = graph_.grid.config(node);
    const double behind = graph_.chain.difference(from, arm).norm(), ahead = graph_.chain.difference(arm, to).norm();
    search_.strategy().between(start_, goal, behind / (behind + ahead), target_);
    positioning_.place(arm, target_);
    return target_;
  };
  // Ends within one step of each other need no node between them.
  if ((graph_.chain.difference(from, to).cwiseAbs() - graph_.grid.steps()).maxCoeff() > 0) {
    const std::vector<Node> nodes =
        corridor.thread(from, to, [&](Node node) { return search_.checker().isFree(stateAt(node)); });
    if (nodes.empty()) return std::nullopt;
    for (const Node node : nodes)
      if (search_.metric().distance(stateAt(node), start_) > 0 && search_.metric().distance(target_, goal) > 0)
        route.append(target_);
  }
  route.append(goal);
  return proven(route);
}

void Refiner::drawTarget(const Corridor& corridor, TreePair::Side side) {
  Random& random = search_.random();
  ++search_.counters().samples;
  obstacles_.drawWrist(target_);
  const std::vector<int>& vertices = random.chance(0.5) ? corridor.route() : corridor.vertices();
  positioning_.place(graph_.drawIn(vertices[random.index(static_cast<int>(vertices.size()))], random), target_);
  if (!random.chance(kLocalShare)) return;
  // Any direction from the tree's rim, which is the way out of a crevice that the corridor's clusters do not resolve.
  target_ = trees_.state(trees_.neighbours(side).nearest(target_));
  const double radius = kRange * random.uniform();
  for (double& value : target_) value += radius * random.uniform(-1, 1);
  clampToLimits(search_.mechanism(), target_);
}

/// Leaves in `trail_` the states before the target, and tells whether it was reached.
bool Refiner::steerInside(int node, const StateView& target, bool targetIsValid, double range) {
  const bool reached = search_.steer(trees_.state(node), target, targetIsValid, range, trail_) == Reach::Reached;
  const int whole = trail_.size() - (reached ? 1 : 0);
  int inside = 0;
  while (inside < whole && allowed_[vertexAt(trail_[inside])]) ++inside;
  trail_.resize(inside);
  return reached && inside == whole;
}

std::optional<Path> Refiner::planWrist(const Corridor& corridor, const State& goal, int effort) {
  for (const int vertex : corridor.vertices()) allowed_[vertex] = true;
  if (rootedGoals_.empty()) trees_.addRoot(TreePair::FromStart, start_);
  if (std::ranges::find(rootedGoals_, goal) == rootedGoals_.end())
    trees_.addRoot(TreePair::FromGoal, rootedGoals_.emplace_back(goal));

  for (int sample = 0; sample < effort && !search_.shouldStop(); ++sample) {
    const bool startIsSmaller = trees_.size(TreePair::FromStart) <= trees_.size(TreePair::FromGoal);
    const TreePair::Side side = startIsSmaller != (sample % 4 == 0) ? TreePair::FromStart : TreePair::FromGoal;
    drawTarget(corridor, side);
    const int parent = trees_.neighbours(side).nearest(target_);
    steerInside(parent, target_, false, kRange);
    if (trail_.empty()) continue;
    const int newest = trees_.addTrail(parent, trail_);
    const int other = trees_.neighbours(TreePair::opposite(side)).nearest(trees_.state(newest));
    const bool met = steerInside(other, trees_.state(newest), true, HUGE_VAL);
    const int tip = trees_.addTrail(other, trail_);
    trail_.clear();
    if (std::optional<Path> path = met ? trees_.join(tip, newest, &trail_) : std::nullopt) return path;
  }
  return std::nullopt;
}

std::vector<int> Refiner::reachedVertices() const {
  std::vector<int> vertices;
  for (int node = 0; node < trees_.graph().nodeCount(); ++node)
    if (trees_.sideOf(node) == TreePair::FromStart) vertices.push_back(vertexAt(trees_.state(node)));
  return vertices;
}

std::pair<int, int> Refiner::frontiers(const Corridor& corridor) const {
  int fromStart = 0, fromGoal = static_cast<int>(corridor.route().size()) - 1;
  for (int node = 0; node < trees_.graph().nodeCount(); ++node) {
    const int station = corridor.stationOf(vertexAt(trees_.state(node)));
    if (station < 0) continue;
    if (trees_.sideOf(node) == TreePair::FromStart)
      fromStart = std::max(fromStart, station);
    else
      fromGoal = std::min(fromGoal, station);
  }
  return {fromStart, fromGoal};
}

}  // namespace loopwright::kg
