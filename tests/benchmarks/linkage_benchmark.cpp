// The ratios of docs/linkage-methods.md. Times are the thread's own processor time, the least of several rounds.
#include <fmt/format.h>
#include <malloc.h>

#include <ctime>

#include "core/collision/model.h"
#include "core/formats/examples.h"
#include "core/formats/scene_file.h"
#include "core/model/linkage_generator.h"
#include "core/planning/plan.h"
#include "core/planning/sample.h"
#include "core/strategies/catalog.h"

using namespace loopwright;

namespace {

double processorSeconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

double heapMegabytes() {
  const struct mallinfo2 heap = mallinfo2();
  return static_cast<double>(heap.uordblks + heap.hblkhd) / 1e6;
}

/// Draws closed samples of one generated linkage, converted to joint values.
class Sampler {
 public:
  Sampler(int dimension, LinkageSpec::Generator recipe, const std::string& strategy = "rd") {
    const double before = heapMegabytes();
    // The paper's lengths. Ears of four bars could not always close with them.
    recipe.values.insert({{"length", recipe.values.contains("loops") ? 0.6 : 0.1}, {"longest", 1}});
    world_ = buildWorld({.linkages = {{"it", dimension, 0.01, generateBars(recipe), {{0, Vector3::Zero()}}}}});
    checker_.emplace(*world_->collision);
    const StrategyInfo& info = strategyNamed(strategy);
    strategy_ = info.prepare(world_->mechanism,
                             {info.parameters, strategy == "rd" ? Settings{{"smooth_share", "0"}} : Settings()})(
        {world_->mechanism, *checker_, deadline_});
    state_.resize(strategy_->stateSize());
    megabytes = heapMegabytes() - before;
  }

  void runRound() {
    const double began = processorSeconds();
    int closed = 0;
    // In whole batches, since nr projects eight at once.
    while (processorSeconds() - began < 0.02 || closed == 0)
      for (int i = 0; i < kLanes; ++i) closed += strategy_->sample(random_, state_) ? 1 : 0;
    microseconds = std::min(microseconds, 1e6 * (processorSeconds() - began) / closed);
  }

  double microseconds = HUGE_VAL;
  double megabytes = 0;

 private:
  std::shared_ptr<const World> world_;
  std::optional<CollisionChecker> checker_;
  Deadline deadline_;
  std::unique_ptr<Strategy> strategy_;
  Random random_{1};
  State state_;
};

void measure(std::initializer_list<Sampler*> samplers) {
  for (int round = 0; round < 12; ++round)
    for (Sampler* sampler : samplers) sampler->runRound();
}

void compareSizes(int dimension) {
  fmt::print("\nOne sample in {} dimensions\n{:>8}{:>12}{:>12}{:>14}{:>12}{:>10}{:>14}\n", dimension, "bars", "open us",
             "closed us", "closed/open", "time/last", "MB", "memory/last");
  std::unique_ptr<Sampler> last;
  for (const double bars : {10, 100, 1000, 10'000, 100'000}) {
    Sampler open(dimension, {"chain", {{"bars", bars}}});
    auto closed = std::make_unique<Sampler>(dimension, LinkageSpec::Generator{"loop", {{"bars", bars}}});
    const Sampler& smaller = last ? *last : *closed;
    measure({&open, closed.get(), last ? last.get() : &open});
    fmt::print("{:8}{:12.1f}{:12.1f}{:14.2f}{:12.1f}{:10.2f}{:14.1f}\n", bars, open.microseconds, closed->microseconds,
               closed->microseconds / open.microseconds, closed->microseconds / smaller.microseconds, closed->megabytes,
               closed->megabytes / smaller.megabytes);
    last = std::move(closed);
  }
}

void compareLoopsAndStrategies(int dimension) {
  Sampler one(dimension, {"loop", {{"bars", 1024}}});
  Sampler ladder(dimension, {"ladder", {{"bars", 1024}, {"loops", 256}}});
  Sampler strip(dimension, {"strip", {{"bars", 1024}, {"loops", 256}}});
  Sampler comb(dimension, {"honeycomb", {{"rings", 4}, {"length", 1}}}), ring(dimension, {"loop", {{"bars", 132}}});
  Sampler rd(dimension, {"loop", {{"bars", 1000}}}), nr(dimension, {"loop", {{"bars", 1000}}}, "nr");
  measure({&one, &ladder, &strip, &comb, &ring, &rd, &nr});
  fmt::print("1,024 bars, 256 loops against one: ladder {:.2f}, strip {:.2f}\n", ladder.microseconds / one.microseconds,
             strip.microseconds / one.microseconds);
  fmt::print("132 bars, a honeycomb of 37 loops against one: {:.2f}\n", comb.microseconds / ring.microseconds);
  fmt::print("1,000 bars, nr against rd: {:.1f} ({:.0f} us, {:.0f} us)\n", nr.microseconds / rd.microseconds,
             nr.microseconds, rd.microseconds);
  const LinkageSpec::Generator tenLoops{"ladder", {{"bars", 1000}, {"loops", 10}}};
  Sampler rdTen(dimension, tenLoops), nrTen(dimension, tenLoops, "nr");
  measure({&rdTen, &nrTen});
  fmt::print("1,000 bars in 10 loops, nr against rd: {:.1f}\n", nrTen.microseconds / rdTen.microseconds);
}

/// Han and Amato's Table 2: roadmaps of about 340 nodes, each joined to its 20 nearest.
void compareRoadmaps() {
  constexpr int kSeeds = 10;
  Problem problem = makeProblem(buildWorld(loadScene(findScene("walls"))));
  problem.goal = problem.start;
  fmt::print("\nRoadmaps on walls, the mean of {} seeds\n", kSeeds);
  for (const char* planner : {"prm", "kbprm"}) {
    double seconds = 0, components = 0;
    for (int seed = 1; seed <= kSeeds; ++seed) {
      Request request{"rd", planner, static_cast<std::uint64_t>(seed)};
      request.settings = {{"nodes", "340"}, {"neighbours", "20"}};
      const double began = processorSeconds();
      const Result result = plan(problem, request);
      seconds += (processorSeconds() - began) / kSeeds;
      for (const auto& [key, value] : result.stats.extra) components += key == "learnt_components" ? value / kSeeds : 0;
    }
    fmt::print("{:>8}{:10.1f} ms{:8.1f} components\n", planner, 1e3 * seconds, components);
  }
}

/// Tang et al.'s Tables 5 to 8.
void timeTasks() {
  const auto arm = buildWorld(loadScene(findScene("restricted_tip")));
  fmt::print("\nOne free sample of restricted_tip\n");
  for (const auto& [query, strategy] : {std::pair("box", "rd"), {"box", "nr"}, {"upright", "rd"}}) {
    const Problem problem = makeProblem(arm, query);
    const double began = processorSeconds();
    const int count = strategy == std::string("rd") ? 1000 : 100;
    const SampleSet set = sample(*problem.world, {.strategy = strategy, .count = count});
    fmt::print("{:>8}{:>4}{:10.3f} ms{:10.1f} attempts\n", query, strategy, 1e3 * (processorSeconds() - began) / count,
               static_cast<double>(set.attempts) / count);
  }
  constexpr int kSeeds = 3;
  fmt::print("\nDrawing, the mean of {} seeds\n", kSeeds);
  for (const char* example : {"letter_6", "letter_100"})
    for (const char* query : {"plane", "outside_corner", "inside_corner"}) {
      const Problem problem = makeProblem(buildWorld(loadScene(findScene(example))), query);
      const double began = processorSeconds();
      int solved = 0;
      for (std::uint64_t seed = 1; seed <= kSeeds; ++seed) solved += plan(problem, {.seed = seed}).solved ? 1 : 0;
      fmt::print("{:>12}{:>16}{:10.1f} ms, {} solved\n", example, query, 1e3 * (processorSeconds() - began) / kSeeds,
                 solved);
    }
}

}  // namespace

int main() {
  for (const int dimension : {2, 3}) {
    compareSizes(dimension);
    compareLoopsAndStrategies(dimension);
  }
  compareRoadmaps();
  timeTasks();
}
