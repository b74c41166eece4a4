#include "core/planners/kbprm.h"

#include <unordered_map>

#include "core/planners/kinematic_roadmap.h"
#include "core/planners/roadmap.h"

namespace loopwright {
namespace {

constexpr int kAttemptsPerShape = 200;
constexpr int kMostCopiesAtOnce = 32;
constexpr int kPosesPerShape = 16;  // While a query is unanswered, the first stage grows too.
constexpr int kBlocked = -1;

struct KeptStage {
  std::string key;
  KinematicRoadmap roadmap;
};

/// The second stage: copies of the kinematic roadmap at base poses, joined by rigid motions between copies of one
/// shape.
class TwoStageRoadmap {
 public:
  TwoStageRoadmap(Search& search, KinematicRoadmap firstStage)
      : search_(search),
        base_(search.mechanism(), search.problem().start),
        builder_(search, base_, std::move(firstStage)),
        roadmap_(search.metric()),
        configs_(search.mechanism().jointCount()),
        trail_(search.newTrail()) {}

  const KinematicRoadmap& firstStage() const { return builder_.roadmap(); }
  const Roadmap& secondStage() const { return roadmap_; }

  void learnShapes() {
    const int wanted = search_.parameters().integer("shapes");
    for (int idle = 0; firstStage().shapeCount() < wanted && idle < kAttemptsPerShape && !search_.shouldStop();) {
      const int before = firstStage().shapeCount();
      builder_.grow();
      idle = firstStage().shapeCount() > before ? 0 : idle + 1;
    }
  }

  void learnPoses() {
    while (roadmap_.size() < search_.parameters().integer("nodes") && firstStage().shapeCount() > 0 &&
           !search_.shouldStop())
      populate();
  }

  std::optional<Path> answer() {
    addEnd(search_.start());
    for (int round = 1; !search_.shouldStop(); ++round) {
      if (!search_.wantsGoal())
        populate();
      else if (const std::optional<State> goal = search_.nextGoal())
        addEnd(*goal);
      if (round % kPosesPerShape == 0) growFirstStage();
      if (std::optional<Path> path = roadmap_.provenPath(search_)) return path;
    }
    return std::nullopt;
  }

 private:
  struct Placement {
    Eigen::VectorXd pose;
    std::unordered_map<int, int> nodes;  // By shape: its node here, or kBlocked.
  };
  /// The nodes that have one shape.
  struct Copies {
    NearestNeighbours byPose;
    std::vector<std::pair<int, Eigen::VectorXd>> nodes;
  };

  void populate() {
    Placement placement{base_.draw(search_.random())};
    // The ends' own shapes are known to be of use.
    const bool ofAnEnd = !ends_.empty() && search_.random().chance(0.25);
    const int shape = ofAnEnd ? ends_[search_.random().index(static_cast<int>(ends_.size()))].second
                              : search_.random().index(firstStage().shapeCount());
    ++search_.counters().samples;
    if (copy(placement, shape) == kBlocked)
      ++search_.counters().failedSamples;
    else
      spread(placement, shape);
  }

  void addEnd(const State& state) {
    const int shape = builder_.add(state), node = roadmap_.add(search_, state);
    roadmap_.addEnd(search_, state, 0);
    Placement& placement = ends_.emplace_back(Placement{base_.poseOf(state), {{shape, node}}}, shape).first;
    connectRigidly(shape, node, placement.pose);
    spread(placement, shape);
  }

  void growFirstStage() {
    const int before = firstStage().shapeCount();
    builder_.grow();
    if (firstStage().shapeCount() == before) return;
    for (auto& [placement, shape] : ends_)
      if (const int newest = before; copy(placement, newest) != kBlocked) spread(placement, newest);
  }

  int copy(Placement& placement, int shape) {
    const auto [entry, isNew] = placement.nodes.try_emplace(shape, kBlocked);
    if (!isNew) return entry->second;
    Config q = firstStage().shapes[shape];
    base_.place(placement.pose, q);
    if (!search_.checker().isFree(q)) return kBlocked;
    State state = search_.newState();
    search_.strategy().lift(q, state);
    entry->second = roadmap_.addUnlisted(search_, state);
    connectRigidly(shape, entry->second, placement.pose);
    return entry->second;
  }

  /// Copies the neighbours of a shape that is there, and theirs, with the edges that are free.
  void spread(Placement& placement, int seed) {
    std::vector<int> reached{seed};
    for (size_t i = 0; i < reached.size() && !search_.shouldStop(); ++i)
      for (const int index : firstStage().edgesAt[reached[i]]) {
        const KinematicRoadmap::Edge& edge = firstStage().edges[index];
        const int other = edge.from + edge.to - reached[i];
        const bool isNew = !placement.nodes.contains(other);
        if ((isNew && reached.size() >= kMostCopiesAtOnce) || copy(placement, other) == kBlocked) continue;
        if (isNew) reached.push_back(other);
        const int from = placement.nodes.at(edge.from), to = placement.nodes.at(edge.to);
        const bool triedBefore = std::find(reached.begin(), reached.begin() + static_cast<long>(i), other) !=
                                 reached.begin() + static_cast<long>(i);
        if (triedBefore || roadmap_.connected(from, to)) continue;
        configs_ = edge.inner;
        for (int k = 0; k < configs_.size(); ++k) base_.place(placement.pose, configs_[k]);
        linkIfFree(from, to);
      }
  }

  void connectRigidly(int shape, int node, const Eigen::VectorXd& pose) {
    while (std::ssize(copies_) <= shape) copies_.push_back({NearestNeighbours(base_.metric())});
    Copies& copies = copies_[shape];
    copies.byPose.nearest(pose, search_.parameters().integer("neighbours"), HUGE_VAL, nearest_);
    for (const NearestNeighbours::Neighbour& neighbour : nearest_) {
      const auto& [other, otherPose] = copies.nodes[neighbour.id];
      if (!roadmap_.connected(node, other) && carry(shape, pose, otherPose)) linkIfFree(node, other);
    }
    copies.byPose.add(static_cast<int>(copies.nodes.size()), pose);
    copies.nodes.emplace_back(node, pose);
  }

  /// Fills `configs_` with the shape on its way between two poses, unless a first look finds that blocked.
  bool carry(int shape, const Eigen::VectorXd& from, const Eigen::VectorXd& to) {
    const int pieces = 1 + static_cast<int>(2 * base_.metric().distance(from, to) / search_.strategy().step());
    Eigen::VectorXd pose = from;
    const auto append = [&](double share) {
      base_.metric().interpolate(from, to, share, pose);
      configs_.append(firstStage().shapes[shape]);
      base_.place(pose, configs_[configs_.size() - 1]);
    };
    configs_.clear();
    for (const double share : {0.5, 0.25, 0.75, 0.375, 0.625, 0.125, 0.875}) append(share);
    if (search_.checker().firstBlocked(configs_, 0, configs_.size()) < configs_.size()) return false;
    configs_.clear();
    for (int i = 1; i < pieces; ++i) append(static_cast<double>(i) / pieces);
    return true;
  }

  void linkIfFree(int from, int to) {
    ++search_.counters().localPaths;
    if (search_.checker().firstBlocked(configs_, 0, configs_.size()) < configs_.size()) return;
    trail_.resize(configs_.size());
    for (int i = 0; i < configs_.size(); ++i) search_.strategy().lift(configs_[i], trail_[i]);
    roadmap_.link(search_, from, to, trail_);
  }

  Search& search_;
  FloatingBase base_;
  KinematicRoadmapBuilder builder_;
  Roadmap roadmap_;
  std::vector<Copies> copies_;                   // By shape.
  std::vector<std::pair<Placement, int>> ends_;  // With the shape of each.
  std::vector<NearestNeighbours::Neighbour> nearest_;
  VectorList configs_, trail_;
};

std::optional<Path> solve(Search& search) {
  Run& run = search.run();
  const Stopwatch watch;
  const std::string key = run.memory ? kinematicRoadmapKey(run) : "";
  const auto* kept = run.memory ? std::any_cast<KeptStage>(&run.memory->byPlanner["kbprm"]) : nullptr;
  TwoStageRoadmap roadmap(search, kept && kept->key == key ? kept->roadmap : KinematicRoadmap());
  run.extraStatistics.emplace_back("reused_shapes", roadmap.firstStage().shapeCount());
  roadmap.learnShapes();
  const KinematicRoadmap learnt = roadmap.firstStage();
  run.extraStatistics.emplace_back("shapes", learnt.shapeCount());
  run.extraStatistics.emplace_back("shape_components", learnt.componentCount());
  roadmap.learnPoses();
  if (const int nodes = roadmap.secondStage().size(); nodes > 0)
    run.extraStatistics.emplace_back("learnt_components", roadmap.secondStage().componentCount());
  run.setupSeconds += watch.seconds();

  std::optional<Path> path = search.race(
      [&](Search& own) { return own.worker() == 0 ? roadmap.answer() : TwoStageRoadmap(own, learnt).answer(); });
  run.extraStatistics.emplace_back("roadmap_nodes", roadmap.secondStage().size());
  if (run.memory) run.memory->byPlanner["kbprm"] = KeptStage{key, learnt};
  return path;
}

}  // namespace

PlannerInfo kbprmPlanner() {
  using enum ParameterSpec::Type;
  return {"kbprm",
          "Two-stage roadmap",
          "Joins closed shapes without regard to obstacles, then copies that roadmap round the scene; for what floats.",
          {{"shapes", "How many shapes the first stage has before it meets the obstacles.", Integer, "30", 0, 1e6},
           {"neighbours", "How many of the nearest shapes, or copies of one, a new one tries to reach.", Integer, "10",
            1, 1e6},
           {"nodes", "How large the second stage grows, as set-up, before it meets the query.", Integer, "0"}},
          solve,
          FloatingBase::whyNot};
}

}  // namespace loopwright
