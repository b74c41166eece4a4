#pragma once

#include <array>
#include <cstdint>

#include "core/geometry/shape.h"

namespace loopwright {

/// What colours mean, the same in every view. The hues follow Okabe and Ito's set for colour-blind readers.
struct Palette {
  Color skyTop;
  Color skyBottom;
  Color grid;
  float shadowOpacity = 0;

  Color start;  ///< The start, and the tree that grows from it.
  Color goal;
  Color roadmap;
  Color firstStage;
  Color path;
  Color outdated;
  Color contact;  ///< Whatever touches or is blocked.
  Color passive;  ///< A passive chain.
  Color selection;

  // For bodies whose files give no colour.
  Color robot;
  Color held;
  Color obstacle;

  std::array<Color, 3> axes;
  std::array<Color, 8> series;  ///< For categories: IK branches, joints, strategies.
};

const Palette& lightPalette();
const Palette& darkPalette();

/// From 0xRRGGBB.
constexpr Color rgb(std::uint32_t hex, float alpha = 1) {
  const auto channel = [&](int shift) { return static_cast<float>(hex >> shift & 0xff) / 255; };
  return {channel(16), channel(8), channel(0), alpha};
}
constexpr Color withAlpha(const Color& color, float alpha) { return {color.red, color.green, color.blue, alpha}; }
/// Keeps the opacity of `from`.
Color blend(const Color& from, const Color& to, float fraction);

}  // namespace loopwright
