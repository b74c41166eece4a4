#include "render/palette.h"

namespace loopwright {

const Palette& lightPalette() {
  static constexpr Palette kLight{.skyTop = rgb(0xf7f9fc),
                                  .skyBottom = rgb(0xdfe4ec),
                                  .grid = rgb(0x56637a, 0.26F),
                                  .shadowOpacity = 0.2F,
                                  .start = rgb(0x0a7ad1),
                                  .goal = rgb(0xe69500),
                                  .roadmap = rgb(0x66738a),
                                  .firstStage = rgb(0x56b4e9),
                                  .path = rgb(0x00875f),
                                  .outdated = rgb(0x8c94a3),
                                  .contact = rgb(0xe02424),
                                  .passive = rgb(0xcc79a7),
                                  .selection = rgb(0x6d5ef0),
                                  .robot = rgb(0xa9b8cf),
                                  .held = rgb(0x4c5566),
                                  .obstacle = rgb(0xc3cad6),
                                  .axes = {rgb(0xd9483b), rgb(0x1c9e62), rgb(0x2f74e0)},
                                  .series = {rgb(0x0072b2), rgb(0xe69f00), rgb(0x009e73), rgb(0xcc79a7), rgb(0x56b4e9),
                                             rgb(0xd55e00), rgb(0xb8a900), rgb(0x3b4252)}};
  return kLight;
}

const Palette& darkPalette() {
  static constexpr Palette kDark{.skyTop = rgb(0x272c37),
                                 .skyBottom = rgb(0x181b22),
                                 .grid = rgb(0xa9b6cf, 0.18F),
                                 .shadowOpacity = 0.42F,
                                 .start = rgb(0x4db2ff),
                                 .goal = rgb(0xffb224),
                                 .roadmap = rgb(0x9aa7bd),
                                 .firstStage = rgb(0xa5dcf7),
                                 .path = rgb(0x4ff0b8),
                                 .outdated = rgb(0x7d8594),
                                 .contact = rgb(0xff4545),
                                 .passive = rgb(0xe08fbd),
                                 .selection = rgb(0x9488ff),
                                 .robot = rgb(0xd5d9e0),
                                 .held = rgb(0xaeb7c7),
                                 .obstacle = rgb(0x667085),
                                 .axes = {rgb(0xf56a5e), rgb(0x3fc988), rgb(0x5c9bff)},
                                 .series = {rgb(0x3d9be0), rgb(0xf0ad1f), rgb(0x1fbf92), rgb(0xe08fbd), rgb(0x9bd7f7),
                                            rgb(0xf07830), rgb(0xf0e442), rgb(0xd8dee9)}};
  return kDark;
}

Color blend(const Color& from, const Color& to, float fraction) {
  return {std::lerp(from.red, to.red, fraction), std::lerp(from.green, to.green, fraction),
          std::lerp(from.blue, to.blue, fraction), from.alpha};
}

}  // namespace loopwright
