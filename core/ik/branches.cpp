#include "core/ik/branches.h"

#include <fmt/format.h>

#include "core/ik/decomposition.h"

namespace loopwright {
namespace {

constexpr size_t kMostChainsNamed = 10;

std::string textOf(const ik::PassiveChain& chain, const ik::Branch& branch) {
  constexpr std::array kNames{"shoulder", "elbow", "wrist"};
  std::vector<std::string> parts;
  for (int bit = 0; bit < 3; ++bit) {
    if ((chain.form.branchBits >> bit & 1) == 0 || (bit == ik::kShoulder && chain.form.pair == ik::Pair::Skew))
      continue;
    const char* side = (branch.singular >> bit & 1) != 0 ? "singular" : (branch.label >> bit & 1) != 0 ? "-" : "+";
    parts.push_back(fmt::format("{} {}", kNames[bit], side));
  }
  return parts.empty() ? "single" : fmt::format("{}", fmt::join(parts, ", "));
}

bool sameConfig(const ik::LoopSet& set, const ConfigView& a, const ConfigView& b) {
  for (int i = 0; i < set.jointCount; ++i) {
    if (std::abs(set.variables[i].wraps ? wrapAngle(a[i] - b[i]) : a[i] - b[i]) > 1e-3) return false;
  }
  return true;
}

}  // namespace

Branches::Branches(const Mechanism& mechanism)
    : decomposition_(std::make_shared<ik::Decomposition>(mechanism, ik::Decomposition::Options())) {}

int Branches::choiceCount() const { return static_cast<int>(decomposition_->charts().size()); }

BranchLabel Branches::labelOf(const ConfigView& q, int choice) const {
  const Eigen::VectorXd values = decomposition_->loops().valuesOf(q);
  const ik::Chart& chart = decomposition_->charts().at(choice);
  BranchLabel result;
  for (size_t i = 0; i < chart.size(); ++i) {
    const ik::Branch branch = chart[i]->branchAt(values);
    result.number = std::rotl(result.number, 3) ^ branch.label;
    result.margin = std::min(result.margin, branch.margin);
    if (i < kMostChainsNamed) result.text += (i == 0 ? "" : "; ") + textOf(*chart[i], branch);
    if (i == kMostChainsNamed) result.text += "; ...";
  }
  return result;
}

std::vector<Config> Branches::solutions(const ConfigView& q, int choice, int most) const {
  const ik::LoopSet& set = decomposition_->loops();
  std::vector<Config> all =
      allSolutions(set, decomposition_->charts().at(choice), set.valuesOf(q), ik::Turns::All, most);
  for (Config& solution : all) solution.conservativeResize(set.jointCount);
  // Skew axes list their solutions by nearness to `q`.
  const auto coarse = [](double value) { return std::round(value * 1e4); };
  std::ranges::stable_sort(all, [&](const Config& a, const Config& b) {
    return std::ranges::lexicographical_compare(a, b, {}, coarse, coarse);
  });
  return all;
}

std::vector<Config> Branches::others(const ConfigView& q, int choice, int most) const {
  std::vector<Config> all = solutions(q, choice, most);
  const auto isGiven = [&](const Config& other) { return sameConfig(decomposition_->loops(), q, other); };
  std::ranges::rotate(all, std::ranges::find_if(all, isGiven));
  std::erase_if(all, isGiven);
  return all;
}

}  // namespace loopwright
