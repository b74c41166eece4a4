#include "render/cspace/manifold_colors.h"

#include <algorithm>

namespace loopwright {
namespace {

constexpr int kBands = 7;
/// Of the palette's series, those that look least like the start, the goal and the path come first.
constexpr std::array kSeriesOrder{4, 3, 6, 7, 5, 2, 0, 1};

Color pale(const Color& color, const Palette& palette) { return blend(color, palette.skyTop, 0.35F); }

}  // namespace

ManifoldColors::ManifoldColors(const Manifold& manifold, Coloring coloring, const Palette& palette) {
  if (coloring == Coloring::Contact || manifold.branchNames.empty())
    classes_ = {{"Free", pale(palette.series[kSeriesOrder[0]], palette)},
                {"Colliding", pale(palette.contact, palette)}};
  else if (coloring == Coloring::Branch)
    classifyBranches(manifold, palette);
  else
    classifyMargins(manifold, palette);
}

void ManifoldColors::classifyBranches(const Manifold& manifold, const Palette& palette) {
  std::map<unsigned, int> counts;
  for (const Manifold::Label& label : manifold.labels) ++counts[label.branch];
  std::vector<unsigned> shown;
  for (const auto& [branch, name] : manifold.branchNames) shown.push_back(branch);
  const bool tooMany = shown.size() > kSeriesOrder.size();
  if (tooMany) {
    std::ranges::stable_sort(shown, std::greater(), [&](unsigned branch) { return counts[branch]; });
    shown.resize(kSeriesOrder.size() - 1);
    std::ranges::sort(shown);
  }
  for (const unsigned branch : shown) {
    classOfBranch_[branch] = static_cast<int>(classes_.size());
    classes_.push_back({manifold.branchNames.at(branch), pale(palette.series[kSeriesOrder[classes_.size()]], palette)});
  }
  if (tooMany) classes_.push_back({"Other branches", pale(palette.obstacle, palette)});
}

void ManifoldColors::classifyMargins(const Manifold& manifold, const Palette& palette) {
  bandWidth_ = std::ranges::max(manifold.labels, {}, &Manifold::Label::margin).margin / kBands;
  const Color near = blend(palette.passive, palette.series[7], 0.25F);
  const Color far = blend(palette.series[kSeriesOrder[0]], palette.skyTop, 0.62F);
  for (int i = 0; i < kBands; ++i) classes_.push_back({{}, blend(near, far, static_cast<float>(i) / (kBands - 1))});
  classes_.front().name = "Near a singularity";
  classes_.back().name = "Far from one";
}

int ManifoldColors::classOf(const Manifold::Label& label) const {
  const int last = static_cast<int>(classes_.size()) - 1;
  if (bandWidth_ > 0) return std::min(static_cast<int>(label.margin / bandWidth_), last);
  if (classOfBranch_.empty()) return label.free ? 0 : 1;
  const auto found = classOfBranch_.find(label.branch);
  return found != classOfBranch_.end() ? found->second : last;
}

}  // namespace loopwright
