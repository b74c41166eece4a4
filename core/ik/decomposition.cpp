#include "core/ik/decomposition.h"

#include <fmt/format.h>

#include <deque>
#include <tuple>

#include "core/ik/chain_search.h"
#include "core/ik/turns.h"

namespace loopwright::ik {
namespace {

using Candidates = std::vector<std::vector<PassiveChain>>;

/// Finds an order backward: a loop can be solved last if it has a passive chain that no other loop passes through.
/// Taking it away only frees joints for the others, so no choice made here can turn out wrong.
class ChartMaker {
 public:
  ChartMaker(const LoopSet& set, const Candidates& candidates)
      : candidates_(candidates),
        variablesOf_(set.loops.size()),
        allUsers_(set.variables.size()),
        timesPassive_(set.variables.size()) {
    std::vector<int> seenIn(set.variables.size(), -1);
    for (const Loop& loop : set.loops) {
      for (const LoopJoint& joint : loop.joints) {
        if (joint.variable < 0 || std::exchange(seenIn[joint.variable], loop.closure) == loop.closure) continue;
        variablesOf_[loop.closure].push_back(joint.variable);
        allUsers_[joint.variable].toggle(loop.closure, 1);
      }
    }
  }

  /// A chart that solves `firstLoop` as early as it can, and prefers joints that earlier charts left active.
  /// It lacks the loops that have no order.
  Chart next(int firstLoop) {
    users_ = allUsers_;
    taken_.assign(candidates_.size(), false);
    Chart chart;
    std::deque<int> waiting;
    for (int loop = 0; loop < static_cast<int>(candidates_.size()); ++loop) waiting.push_front(loop);
    while (true) {
      const bool lastResort = waiting.empty();
      const int loop = lastResort ? firstLoop : waiting.front();
      if (!lastResort) waiting.pop_front();
      const PassiveChain* chain = taken_[loop] || (loop == firstLoop && !lastResort) ? nullptr : bestChain(loop);
      if (chain != nullptr) {
        chart.push_back(chain);
        take(*chain, waiting);
      } else if (lastResort) {
        break;
      }
    }
    std::ranges::reverse(chart);
    return chart;
  }

  /// Makes the chains of a chart that came up twice a last choice.
  void avoid(const Chart& chart) {
    for (const PassiveChain* chain : chart) ++repeats_[chain];
  }

  int loopLeftOut() const { return static_cast<int>(std::ranges::find(taken_, false) - taken_.begin()); }

 private:
  /// The loops through a variable: how many, and which if it is one.
  struct Users {
    int count = 0;
    int only = 0;

    void toggle(int loop, int change) {
      count += change;
      only ^= loop;
    }
  };

  std::tuple<int, int, bool> costOf(const PassiveChain& chain) const {
    const auto repeated = repeats_.find(&chain);
    int used = 0;
    bool shared = false;
    for (const int variable : chain.variables) {
      used += timesPassive_[variable];
      shared = shared || allUsers_[variable].count > 1;
    }
    return {repeated == repeats_.end() ? 0 : repeated->second, used, shared};
  }

  const PassiveChain* bestChain(int loop) const {
    const PassiveChain* best = nullptr;
    for (const PassiveChain& chain : candidates_[loop]) {
      if (std::ranges::any_of(chain.variables, [&](int variable) { return users_[variable].count > 1; })) continue;
      if (best == nullptr || costOf(chain) < costOf(*best)) best = &chain;
    }
    return best;
  }

  void take(const PassiveChain& chain, std::deque<int>& waiting) {
    const int loop = chain.loop->closure;
    taken_[loop] = true;
    for (const int variable : chain.variables) ++timesPassive_[variable];
    for (const int variable : variablesOf_[loop]) {
      Users& users = users_[variable];
      users.toggle(loop, -1);
      if (users.count == 1 && (waiting.empty() || waiting.back() != users.only)) waiting.push_back(users.only);
    }
  }

  const Candidates& candidates_;
  std::vector<std::vector<int>> variablesOf_;
  std::vector<Users> allUsers_, users_;
  std::vector<int> timesPassive_;
  std::vector<bool> taken_;
  std::unordered_map<const PassiveChain*, int> repeats_;
};

/// Sintov et al. found that every further chain helps in the plane, and in space little beyond the arms themselves.
int chartsThatPay(const Chart& first) {
  const auto planar = [](const PassiveChain* chain) { return chain->loop->planar; };
  if (std::ranges::all_of(first, planar)) return first.size() == 1 ? 20 : 6;
  const auto branching = std::ranges::count_if(first, [](const PassiveChain* chain) { return chain->crossable != 0; });
  return std::min(static_cast<int>(branching) + 1, 8);
}

bool sameChains(Chart a, Chart b) {
  std::ranges::sort(a);
  std::ranges::sort(b);
  return a == b;
}

std::string lackOfChain(const Loop& loop, const Closure& closure) {
  const char* needed = loop.planar      ? "three independent joints in a row"
                       : loop.hasBall() ? "three joints in a row that place its ball joint in closed form"
                                        : "six joints in a row with a spherical wrist or three parallel axes";
  return fmt::format("the loop through '{}' has no closed-form inverse kinematics: it lacks {}", closure.name, needed);
}

}  // namespace

Decomposition::Decomposition(const Mechanism& mechanism, const Options& options) {
  std::vector<Closure> closures = mechanism.closures;
  closures.insert(closures.end(), options.extra.begin(), options.extra.end());
  loops_ = findLoops(mechanism, closures);
  if (loops_.loops.empty()) {
    whyNoChart_ = loops_.tooLong ? "the loops are too long and overlap too much to be solved one by one"
                                 : "the mechanism has no loop";
    return;
  }
  for (const Loop& loop : loops_.loops) {
    candidates_.push_back(findPassiveChains(loops_, loop));
    std::ranges::stable_sort(candidates_.back(), preferable);
    if (candidates_.back().empty()) {
      whyNoChart_ = lackOfChain(loop, closures[loop.closure]);
      return;
    }
  }
  findCharts(options.charts, closures);
}

void Decomposition::findCharts(int wanted, const std::vector<Closure>& closures) {
  ChartMaker maker(loops_, candidates_);
  Chart first = maker.next(0);
  if (first.size() < closures.size()) {
    whyNoChart_ = fmt::format(
        "the loops cannot be solved one after another in closed form: each passive chain of the loop through '{}' "
        "shares a joint with another loop",
        closures[maker.loopLeftOut()].name);
    return;
  }
  if (wanted == 0) wanted = chartsThatPay(first);
  charts_.push_back(std::move(first));
  for (int turn = 0, repeats = 0; std::ssize(charts_) < wanted && repeats <= std::min(wanted, 64); ++turn) {
    Chart chart = maker.next(turn % static_cast<int>(closures.size()));
    if (std::ranges::any_of(charts_, [&](const Chart& other) { return sameChains(chart, other); })) {
      maker.avoid(chart);
      ++repeats;
    } else {
      charts_.push_back(std::move(chart));
      repeats = 0;
    }
  }
}

std::vector<Config> allSolutions(const LoopSet& set, const Chart& chart, const ConfigView& values, Turns turns,
                                 int most) {
  std::vector<Config> solutions{values}, extended;
  for (const PassiveChain* chain : chart) {
    extended.clear();
    for (size_t i = 0; i < solutions.size() && std::ssize(extended) < most; ++i) {
      for (Config& branch : chain->allBranches(chain->taskAt(solutions[i]), solutions[i])) {
        const auto takeNearest = [&](int variable) {
          const TurnCopies copies(set.variables[variable], branch[variable]);
          if (copies.count() > 0) branch[variable] = copies.nearest(values[variable]);
          return copies.count() > 0;
        };
        if (turns == Turns::All)
          appendTurnCopies(set.variables, chain->variables, branch, extended);
        else if (std::ranges::all_of(chain->variables, takeNearest))
          extended.push_back(std::move(branch));
      }
    }
    if (std::ssize(extended) > most) extended.resize(most);
    std::swap(solutions, extended);
  }
  return solutions;
}

}  // namespace loopwright::ik
