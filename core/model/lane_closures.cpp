#include <set>
#include <span>

#include "core/model/closure.h"
#include "core/model/lane_projector.h"

namespace loopwright {

LaneClosures::LaneClosures(const Mechanism& mechanism) : chain(mechanism) {
  for (const Joint& joint : mechanism.joints) {
    lower.push_back(joint.lower);
    upper.push_back(joint.upper);
  }
  for (const Closure& closure : mechanism.closures) {
    Loop loop{rows, equationCount(closure.type), chain.anchor(closure.frameA, closure.offsetA),
              chain.anchor(closure.frameB, closure.offsetB)};
    Span span{chain.jointCount, 0};
    std::set<int> joints;
    const int shared = chain.commonAncestor(loop.a.link, loop.b.link);
    for (const bool movesA : {true, false})
      for (int link = movesA ? loop.a.link : loop.b.link; link != shared; link = chain.links[link].parent) {
        const LaneChain::Link& moved = chain.links[link];
        loop.terms.push_back(
            {link, movesA ? moved.multiplier : -moved.multiplier, movesA, !joints.insert(moved.joint).second});
        span = {std::min(span.first, moved.joint), std::max(span.last, moved.joint + 1)};
      }
    rows += loop.rows;
    tiles.resize(padded(rows) / 3, {chain.jointCount, 0});
    for (Span& tile : std::span(tiles).subspan(loop.firstRow / 3))
      tile = {std::min(tile.first, span.first), std::max(tile.last, span.last)};
    loops.push_back(std::move(loop));
  }
}

bool LaneProjector::suits(const Mechanism& mechanism) {
  constexpr int kMostEquations = 96;
  return equationCount(mechanism.closures) <= kMostEquations;
}

}  // namespace loopwright
