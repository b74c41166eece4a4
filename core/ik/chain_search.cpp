#include "core/ik/chain_search.h"

#include <tuple>

#include "core/base/random.h"
#include "core/ik/polish.h"
#include "core/ik/recognise.h"

namespace loopwright::ik {
namespace {

constexpr int kMostStarts = 48;
/// Of more loops than this, each gets a short search: only at its closure, where its own joints are, and with few
/// probes.
constexpr size_t kManyLoops = 100;
/// How many active joints may lie between a leg's three and its ball.
constexpr int kFarthestFromBall = 24;
/// A chain whose Jacobian is never better conditioned than this has lost a freedom, whatever rounding says.
constexpr double kLeastDexterity = 0.02;

class ChainSearch {
 public:
  ChainSearch(const LoopSet& set, const Loop& loop, bool open)
      : set_(set),
        loop_(loop),
        open_(open),
        joints_(loop.planar || loop.hasBall() ? 3 : 6),
        brief_(set.loops.size() > kManyLoops),
        probes_(brief_        ? 4
                : loop.planar ? 6
                              : 24) {}

  std::vector<PassiveChain> run() {
    tryRuns(0);
    if (brief_ && !found_.empty()) return std::move(found_);
    // In a plane any three joints in a row will do, unless two share an axis or one is mimicked.
    if (!loop_.planar || refused_) tryRuns(1);
    if (found_.empty()) tryRuns(2);
    return std::move(found_);
  }

 private:
  void tryRuns(int skipped) {
    const int size = loop_.size(), span = joints_ + skipped;
    if (span > size) return;
    const int stride = (size + kMostStarts - 1) / kMostStarts;
    for (int start = 0; start < (open_ ? size - span + 1 : size); ++start) {
      const int afterCut = (start - loop_.cut + size) % size;
      if (brief_ && afterCut > 1 && afterCut < size - span) continue;
      if (start % stride != 0 && afterCut > span && afterCut < size - 2 * span) continue;
      // The first and last joint of the span always belong to the run.
      for (unsigned inner = 0; inner < 1U << (span - 2); ++inner) {
        if (std::popcount(inner) == joints_ - 2) tryRun(start, 1 | inner << 1 | 1U << (span - 1));
      }
    }
  }

  void tryRun(int start, unsigned members) {
    std::vector<int> positions;
    PassiveChain chain{.loop = &loop_};
    for (int i = 0; members >> i != 0; ++i) {
      const int variable = loop_.at(start + i).variable;
      if (variable < 0) return;
      if ((members >> i & 1) == 0) continue;
      refused_ = refused_ || set_.mimicked[variable];
      if (set_.mimicked[variable]) return;
      positions.push_back(start + i);
      chain.variables.push_back(variable);
    }
    ChainShape shape{.axisCount = joints_};
    if (loop_.hasBall() && !addBall(positions, shape)) return;
    const auto same = [&](const PassiveChain& other) {
      return std::ranges::is_permutation(other.variables, chain.variables);
    };
    if (std::ranges::any_of(found_, same)) return;

    std::ranges::copy(positions, chain.positions.begin());
    chain.form.family = loop_.hasBall() ? Family::Ball : loop_.planar ? Family::Planar : Family::SphericalWrist;
    if (examine(chain, shape)) {
      found_.push_back(std::move(chain));
    } else {
      refused_ = true;
    }
  }

  /// Joins the ball to the nearer end of the run.
  bool addBall(std::vector<int>& positions, ChainShape& shape) const {
    const int size = loop_.size();
    const int ahead = (loop_.cut - positions.back() + 2 * size) % size;
    const int behind = (positions.front() - loop_.cut + size) % size;
    if (std::min(ahead, behind) > kFarthestFromBall + 1) return false;
    shape.axisCount = 4;
    shape.ball = ahead <= behind ? 3 : 0;
    if (ahead <= behind) {
      positions.push_back(positions.back() + ahead);
    } else {
      const int wrapped = positions.front() < behind ? size : 0;
      for (int& position : positions) position += wrapped;
      positions.insert(positions.begin(), loop_.cut);
    }
    return true;
  }

  /// Like `PassiveChain::axesAt` for random values, without a vector as long as the mechanism.
  Axes randomAxes(const PassiveChain& chain) {
    Axes axes;
    Pose frame = Pose::Identity();
    for (int position = chain.first(), next = 0; position <= chain.last(); ++position) {
      const LoopJoint& joint = loop_.at(position);
      if (position == chain.positions[next]) axes[next++] = joint.axisIn(frame);
      const Joint* variable = joint.variable < 0 ? nullptr : &set_.variables[joint.variable];
      const double value = variable != nullptr ? random_.uniform(variable->drawLower, variable->drawUpper) : 0;
      joint.pass(frame, joint.multiplier * value + joint.offset);
    }
    return axes;
  }

  bool examine(PassiveChain& chain, ChainShape shape) {
    // The same draws for every run, so that equal arms are rated equal. Most runs fail on the first two.
    random_ = Random(1);
    shape.size = 1e-9;
    const std::span<Axes> all(probes_), few = all.first(2);
    for (Axes& probe : few) {
      probe = randomAxes(chain);
      double length = 0;
      for (int i = 1; i < shape.axisCount; ++i) length += (probe[i].point - probe[i - 1].point).norm();
      shape.size = std::max(shape.size, length);
    }
    if (!loop_.planar && !recognise(few, shape)) return false;
    for (Axes& probe : all.subspan(few.size())) probe = randomAxes(chain);
    const std::optional<ClosedForm> form = recognise(all, shape);
    if (!form) return false;
    chain.form = *form;
    rateFactors(chain);
    return rateReach(chain, shape.size);
  }

  void rateFactors(PassiveChain& chain) const {
    chain.scales.fill(1e-12);
    unsigned positive = 0, negative = 0;
    for (const Axes& probe : probes_) {
      const Factors factors = factorsOf(chain.form, probe);
      for (int i = 0; i < 3; ++i) {
        chain.scales[i] = std::max(chain.scales[i], std::abs(factors[i]));
        (factors[i] < 0 ? negative : positive) |= 1U << i;
      }
    }
    chain.crossable = positive & negative;
  }

  bool rateReach(PassiveChain& chain, double size) const {
    double best = 0;
    for (const Axes& probe : probes_) {
      const Dexterity dexterity = dexterityOf(arranged(chain.form, probe), joints_, loop_.hasBall(), size);
      chain.reach += dexterity.volume;
      best = std::max(best, dexterity.weakest);
    }
    for (const int variable : chain.variables) {
      const Joint& joint = set_.variables[variable];
      chain.reach *= std::min(joint.drawUpper - joint.drawLower, kTurn);
    }
    return best > kLeastDexterity && chain.reach > 0;
  }

  const LoopSet& set_;
  const Loop& loop_;
  bool open_;
  int joints_;
  bool brief_;
  std::vector<Axes> probes_;
  Random random_{1};
  std::vector<PassiveChain> found_;
  bool refused_ = false;
};

/// Whether its joints lie on one branch of the tree, like those of one arm.
bool onOneSide(const PassiveChain& chain) {
  const Loop& loop = *chain.loop;
  const int count = chain.form.axisCount();
  const auto isBall = [&](int axis) { return loop.at(chain.positions[axis]).kind == LoopJoint::Kind::Ball; };
  const int first = chain.positions[isBall(0) ? 1 : 0] % loop.size();
  const int last = chain.positions[isBall(count - 1) ? count - 2 : count - 1] % loop.size();
  return first < last && (first >= loop.cut || last < loop.cut + (loop.closureIsJoint ? 1 : 0));
}

}  // namespace

std::vector<PassiveChain> findPassiveChains(const LoopSet& set, const Loop& loop, bool open) {
  return ChainSearch(set, loop, open).run();
}

bool preferable(const PassiveChain& a, const PassiveChain& b) {
  const auto drawbacks = [](const PassiveChain& chain) {
    const int activeInside = chain.last() - chain.first() + 1 - chain.form.axisCount();
    return std::tuple(!onOneSide(chain), activeInside / 5, chain.form.pair == Pair::Skew, -chain.reach);
  };
  return drawbacks(a) < drawbacks(b);
}

}  // namespace loopwright::ik
