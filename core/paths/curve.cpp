#include "core/paths/curve.h"

#include "core/model/joint_space.h"
#include "core/model/linkage_layout.h"

namespace loopwright {
namespace {

constexpr Projector::Options kTight{.tolerance = 1e-12, .maxIterations = 20, .keepLimits = false};

/// Finite differences of second order, one-sided at the ends.
void differentiate(CurvePiece& piece) {
  const VectorList& q = piece.points;
  const int last = piece.cellCount();
  const double h = piece.cellLength();
  piece.tangents = piece.curvatures = q;
  for (int i = 1; i < last; ++i) {
    piece.tangents[i] = (q[i + 1] - q[i - 1]) / (2 * h);
    piece.curvatures[i] = (q[i + 1] - 2 * q[i] + q[i - 1]) / (h * h);
  }
  for (const auto& [end, inward] : {std::pair(0, 1), std::pair(last, -1)}) {
    piece.curvatures[end] = 2 * piece.curvatures[end + inward] - piece.curvatures[end + 2 * inward];
    piece.tangents[end] =
        piece.tangents[end + inward] - inward * h / 2 * (piece.curvatures[end] + piece.curvatures[end + inward]);
  }
}

/// The curvature must change nearly linearly from point to point. A jump or a kink fails on any grid.
bool isResolved(const CurvePiece& piece) {
  constexpr double kRelativeError = 2e-3, kAbsoluteError = 1e-4, kPointNoise = 1e-10;
  const VectorList& bends = piece.curvatures;
  const double floor = kAbsoluteError + kPointNoise / (piece.cellLength() * piece.cellLength());
  for (int i = 2; i + 2 < bends.size(); ++i) {
    const double error = (bends[i + 1] - 2 * bends[i] + bends[i - 1]).lpNorm<Eigen::Infinity>();
    if (!(error <= floor + kRelativeError * bends[i].lpNorm<Eigen::Infinity>())) return false;
  }
  return true;
}

/// What a restriction leaves no room in (a point, a line, a plane, a direction) is held by closures, near where `q` has
/// the node. A region's walls are kept as obstacles are avoided.
std::vector<Closure> restrictionPins(const Mechanism& mechanism, const Config& q) {
  std::vector<Closure> pins;
  for (const LinkageLayout* layout : linkagesOf(mechanism)) {
    if (!layout->restriction) continue;
    const Restriction& kept = *layout->restriction;
    const Eigen::Array<bool, 3, 1> flat = kept.half.array() + kept.radius == 0;
    if (!flat.any() && !kept.direction) continue;
    const Nodes nodes = nodePositions(*layout, q);
    const Vector3 inRegion = kept.worldFromRegion.inverse() * Vector3(nodes.col(kept.node));
    const Vector3 point = kept.worldFromRegion * Vector3(flat.select(0, inRegion));
    pins.push_back(pinFrame(layout->nodeFrames[kept.node], point, {}));
    if (!kept.direction) continue;
    const double length = (nodes.col(kept.node) - nodes.col(kept.behind)).norm();
    pins.push_back(pinFrame(layout->nodeFrames[kept.behind], point - length * *kept.direction, {}));
  }
  return pins;
}

}  // namespace

Guide Guide::line(const Config& from, const Config& to) {
  const double length = (to - from).norm();
  return {from, (to - from) / length, Config::Zero(from.size()), length};
}

Guide Guide::blend(const Config& corner, const Config& unitIn, const Config& unitOut, double reach) {
  return {corner - reach * unitIn, unitIn, (unitOut - unitIn) / (2 * reach), 2 * reach};
}

CurveProjector::CurveProjector(const Mechanism& mechanism) : mechanism_(mechanism), projector_(mechanism) {
  for (int i = 0; i < mechanism.jointCount(); ++i)
    projector_.hold(i, mechanism.joints[i].lower == mechanism.joints[i].upper);
}

Config CurveProjector::closed(Config q) {
  projector_.project(q, kTight);
  if (const std::vector<Closure> pins = restrictionPins(mechanism_, q); !pins.empty())
    Projector(mechanism_, pins).project(q, kTight);
  clampToLimits(mechanism_, q);
  return q;
}

bool CurveProjector::tabulate(CurvePiece& piece, int cells) {
  piece.points = VectorList(mechanism_.jointCount());
  for (int i = 0; i <= cells; ++i) piece.points.append(pointOf(piece, piece.guide.length * i / cells));
  differentiate(piece);
  return isResolved(piece);
}

}  // namespace loopwright
