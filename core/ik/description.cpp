#include "core/ik/description.h"

#include <fmt/format.h>

#include "core/ik/decomposition.h"

namespace loopwright {
namespace {

constexpr size_t kMostLoopsShown = 24;

/// Runs of three or more neighbours are written as "first to last".
std::string jointList(const Mechanism& mechanism, std::vector<int> joints) {
  std::ranges::sort(joints);
  std::vector<std::string> parts;
  for (size_t first = 0, last = 0; first < joints.size(); first = ++last) {
    const auto groupOf = [&](size_t i) { return mechanism.frames[mechanism.joints[joints[i]].frame].group; };
    while (last + 1 < joints.size() && joints[last + 1] == joints[last] + 1 && groupOf(last + 1) == groupOf(first))
      ++last;
    if (last == first + 1) last = first;
    const std::string& name = mechanism.joints[joints[first]].name;
    parts.push_back(last == first ? name : name + " to " + mechanism.joints[joints[last]].name);
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

LoopSummary summarise(const ik::LoopSet& set, const ik::Loop& loop) {
  LoopSummary summary{loop.closure, {}, loop.planar};
  for (const ik::LoopJoint& joint : loop.joints) {
    if (joint.variable >= 0 && joint.variable < set.jointCount) summary.joints.push_back(joint.variable);
  }
  return summary;
}

PassiveChainSummary summarise(const Mechanism& mechanism, const ik::PassiveChain& chain) {
  PassiveChainSummary summary{.closure = chain.loop->closure,
                              .geometry = std::string(nameOf(chain.form)),
                              .branches = 1 << std::popcount(chain.form.branchBits),
                              .defect = chain.form.defect};
  std::ranges::copy_if(chain.variables, std::back_inserter(summary.joints),
                       [&](int variable) { return variable < mechanism.jointCount(); });
  summary.includesClosure = std::ssize(summary.joints) < chain.form.axisCount();
  summary.text = fmt::format(
      "{}{} ({}, {} {}{})", jointList(mechanism, summary.joints), summary.includesClosure ? " and the closure" : "",
      summary.geometry, summary.branches, summary.branches == 1 ? "branch" : "branches",
      summary.defect > 1e-7 ? fmt::format(", axes off by {:.1e}, polished", summary.defect) : "");
  return summary;
}

/// Writes a line for each of the first few items.
template <class Item, class Line>
void addLines(std::vector<std::string>& lines, const std::vector<Item>& items, const Line& lineOf) {
  for (size_t i = 0; i < std::min(items.size(), kMostLoopsShown); ++i) lines.push_back(lineOf(i + 1, items[i]));
  if (items.size() > kMostLoopsShown) lines.push_back(fmt::format("  and {} more", items.size() - kMostLoopsShown));
}

std::vector<std::string> linesOf(const Mechanism& mechanism, const LoopReport& report) {
  std::vector<std::string> lines;
  addLines(lines, report.loops, [&](size_t number, const LoopSummary& loop) {
    const Closure& closure = mechanism.closures[loop.closure];
    return fmt::format("Loop {}: {}, {} joints, {} closure '{}'", number, loop.planar ? "planar" : "spatial",
                       loop.joints.size(), nameOf(closure.type), closure.name);
  });
  for (size_t i = 0; i < report.choices.size(); ++i) {
    if (report.loops.size() == 1) {
      lines.push_back(fmt::format("Passive chain {}: {}", i + 1, report.choices[i].front().text));
      continue;
    }
    lines.push_back(fmt::format("Passive chains, choice {}, in the order of solving:", i + 1));
    addLines(lines, report.choices[i], [&](size_t, const PassiveChainSummary& chain) {
      return fmt::format("  '{}': {}", mechanism.closures[chain.closure].name, chain.text);
    });
  }
  if (!report.whyNoClosedForm.empty()) lines.push_back("No passive chains: " + report.whyNoClosedForm);
  return lines;
}

}  // namespace

LoopReport describeLoops(const Mechanism& mechanism) {
  LoopReport report;
  if (mechanism.closures.empty()) return report;
  const ik::Decomposition decomposition(mechanism, {});
  const ik::LoopSet& set = decomposition.loops();
  if (decomposition.charts().empty()) {
    report.whyNoClosedForm = *decomposition.whyNoChart();
    for (const ik::Loop& loop : set.loops) report.loops.push_back(summarise(set, loop));
  }
  for (const ik::Chart& chart : decomposition.charts()) {
    report.choices.emplace_back();
    for (const ik::PassiveChain* chain : chart) {
      if (report.choices.size() == 1) report.loops.push_back(summarise(set, *chain->loop));
      report.choices.back().push_back(summarise(mechanism, *chain));
    }
  }
  report.lines = linesOf(mechanism, report);
  return report;
}

}  // namespace loopwright
