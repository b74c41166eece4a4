#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/study/manifold.h"
#include "render/cspace/view_choice.h"
#include "render/palette.h"

namespace loopwright {

/// Sorts the labels of a manifold into a few classes, each with its colour. The colours are pale, so that trees and
/// paths stand out on them.
class ManifoldColors {
 public:
  struct Class {
    std::string name;  ///< Empty for the middle steps of a scale.
    Color color;
  };

  ManifoldColors(const Manifold& manifold, Coloring coloring, const Palette& palette);

  const std::vector<Class>& classes() const { return classes_; }
  int classOf(const Manifold::Label& label) const;
  /// When the classes are bands of the margin, the width of each; otherwise 0.
  double bandWidth() const { return bandWidth_; }

 private:
  void classifyBranches(const Manifold& manifold, const Palette& palette);
  void classifyMargins(const Manifold& manifold, const Palette& palette);

  std::vector<Class> classes_;
  std::map<unsigned, int> classOfBranch_;
  double bandWidth_ = 0;
};

}  // namespace loopwright
