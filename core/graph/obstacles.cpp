#include "core/graph/obstacles.h"

#include "core/model/joint_space.h"

namespace loopwright::kg {
namespace {

constexpr int kFirstWristTries = 4, kMostTries = 1024;
constexpr double kSmallTurn = 0.3;  // Radians.

}  // namespace

Obstacles::Obstacles(const KinematicGraph& graph, const Positioning& positioning, const Mechanism& mechanism,
                     CollisionChecker& checker, Random& random)
    : graph_(graph),
      positioning_(positioning),
      mechanism_(mechanism),
      checker_(checker),
      random_(random),
      findings_(graph.vertices.size()),
      witnesses_(mechanism.jointCount()),
      admitted_(mechanism.jointCount()),
      trial_(mechanism.jointCount()),
      triesAllowed_(hasWrist() ? kFirstWristTries : 1) {}

int Obstacles::admit(const ConfigView& q) {
  const int vertex = graph_.vertexAt(positioning_.armOf(q));
  admitted_.append(q);
  if (findings_[vertex].witness < 0) {
    findings_[vertex].witness = witnesses_.size();
    witnesses_.append(q);
  }
  return vertex;
}

void Obstacles::stirWrist(ConfigRef q, double deviation) {
  for (double& value : q) value += deviation * random_.uniform(-2, 2);
  clampToLimits(mechanism_, q);
}

void Obstacles::drawWrist(ConfigRef q) {
  if (random_.chance(0.5)) {
    drawJoints(mechanism_, random_, q);
    return;
  }
  const double share = std::clamp(random_.uniform(-1, 2), 0.0, 1.0);
  q = (1 - share) * admitted_[0] + share * admitted_[random_.index(admitted_.size())];
  stirWrist(q, kSmallTurn * random_.uniform());
}

void Obstacles::propose(int vertex, int from, int attempt) {
  if (attempt % 2 == 0) {
    trial_ = witness(from);
    if (attempt > 0) stirWrist(trial_, kSmallTurn * random_.uniform());
  } else {
    drawWrist(trial_);
  }
  // The centre alone at first: a cluster that is free only at its rim seldom leads anywhere.
  const bool firstLook = attempt < (hasWrist() ? kFirstWristTries : 1);
  positioning_.place(firstLook ? graph_.centreOf(vertex) : graph_.drawIn(vertex, random_), trial_);
}

bool Obstacles::isOpen(int vertex, int from) {
  Finding& finding = findings_[vertex];
  while (finding.witness < 0 && finding.tries < triesAllowed_) {
    propose(vertex, from, finding.tries++);
    if (!checker_.isFree(trial_)) continue;
    finding.witness = witnesses_.size();
    witnesses_.append(trial_);
  }
  return finding.witness >= 0;
}

double Obstacles::tightness(int vertex) {
  constexpr int kDraws = 4;
  float& share = findings_[vertex].tightness;
  if (share >= 0) return share;
  share = 0;
  for (int i = 0; i < kDraws; ++i) {
    drawJoints(mechanism_, random_, trial_);
    positioning_.place(graph_.drawIn(vertex, random_), trial_);
    if (!checker_.isFree(trial_)) share += 1.0F / kDraws;
  }
  return share;
}

bool Obstacles::lookCloser() {
  if (triesAllowed_ >= kMostTries) return false;
  triesAllowed_ *= 4;
  return true;
}

}  // namespace loopwright::kg
