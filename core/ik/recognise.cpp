#include "core/ik/recognise.h"

#include <limits>

namespace loopwright::ik {
namespace {

constexpr double kNever = std::numeric_limits<double>::infinity();
/// Enough for pi written as 3.14.
constexpr double kAngleTolerance = 4e-3;
/// Axes may miss each other by this fraction of the chain's size.
constexpr double kLengthTolerance = 2e-3;
/// Axes at a smaller angle meet too far away to be of use.
constexpr double kLeastSine = 1e-2;

double sineBetween(const Axis& a, const Axis& b) { return a.direction.cross(b.direction).norm(); }

double gapOrNever(double gap, double size) { return gap <= kLengthTolerance * size ? gap : kNever; }

bool crossing(const Axis& a, const Axis& b) { return !a.slides && !b.slides && sineBetween(a, b) > kLeastSine; }

double meetingDefect(const Axis& a, const Axis& b, double size) {
  return crossing(a, b) ? gapOrNever(b.distanceTo(nearestPoint(a, b)), size) : kNever;
}

double pairDefect(Pair pair, const Axes& axes, double size) {
  if (pair == Pair::Meeting) return meetingDefect(axes[0], axes[1], size);
  if (pair == Pair::Level) {
    const Vector3 normal = planeNormal(axes[0], axes[1]);
    return std::max(tilt(axes[0], normal), tilt(axes[1], normal));
  }
  const bool skew = crossing(axes[0], axes[1]) && meetingDefect(axes[0], axes[1], size) == kNever;
  return skew && !axes[2].slides ? 0 : kNever;
}

double planarDefect(const Axes& axes, int first) {
  const Axis& last = axes[first + 2];
  return last.slides ? kNever : std::max(tilt(axes[first], last.direction), tilt(axes[first + 1], last.direction));
}

double wristDefect(const Axes& axes, double size) {
  if (!crossing(axes[3], axes[4]) || !crossing(axes[4], axes[5])) return kNever;
  const Vector3 centre = nearestPoint(axes[4], axes[3]);
  return gapOrNever(std::max(axes[3].distanceTo(centre), axes[5].distanceTo(centre)), size);
}

double defectOf(const ClosedForm& form, const Axes& axes, double size) {
  if (form.family == Family::Planar) return planarDefect(axes, 0);
  const double ofPair = pairDefect(form.pair, axes, size);
  if (form.family == Family::Ball || ofPair == kNever) return ofPair;
  return std::max(ofPair, form.family == Family::SphericalWrist ? wristDefect(axes, size) : planarDefect(axes, 3));
}

/// The joints that a family needs in a fixed relation may not lie at opposite ends of the chain.
bool keepsNeighbours(const ClosedForm& form, const ChainShape& shape) {
  if (form.family == Family::Planar) return true;
  const int firstFromFront = (form.axisCount() - form.shift) % form.axisCount();
  if (form.family == Family::Ball) return firstFromFront != 1 && form.axisAt(3) == shape.ball;
  return firstFromFront != 1 && firstFromFront < 4;
}

unsigned branchBitsOf(const ClosedForm& form, const Axes& axes) {
  const int plane = form.family == Family::ThreeParallel ? 3 : 0;
  const bool level = form.pair == Pair::Level || form.family == Family::ThreeParallel;
  const bool shoulder = form.family != Family::Planar && !(level && axes[2].slides);
  const bool elbow = !(level && axes[plane].slides && axes[plane + 1].slides);
  const bool wrist = form.axisCount() == 6;
  return (shoulder ? 1U << kShoulder : 0) | (elbow ? 1U << kElbow : 0) | (wrist ? 1U << kWrist : 0);
}

/// Earlier ones are quicker, and win where the fit is as good.
std::vector<ClosedForm> formsFor(const ChainShape& shape) {
  if (shape.axisCount == 3) return {{Family::Planar}};
  const Family family = shape.ball >= 0 ? Family::Ball : Family::SphericalWrist;
  std::vector<ClosedForm> forms{{family, Pair::Level}, {family, Pair::Meeting}};
  if (shape.ball < 0) forms.push_back({Family::ThreeParallel, Pair::Meeting});
  forms.push_back({family, Pair::Skew});
  return forms;
}

}  // namespace

double tilt(const Axis& axis, const Vector3& normal) {
  const double angle = axis.slides ? std::abs(axis.direction.dot(normal)) : axis.direction.cross(normal).norm();
  return angle <= kAngleTolerance ? angle : kNever;
}

std::optional<ClosedForm> recognise(std::span<const Axes> probes, const ChainShape& shape) {
  std::optional<ClosedForm> best;
  for (ClosedForm form : formsFor(shape)) {
    if (best && form.pair == Pair::Skew) break;
    for (int order = 0; order < 2 * shape.axisCount; ++order) {
      form.reversed = order % 2 == 1;
      form.shift = order / 2;
      if (!keepsNeighbours(form, shape)) continue;
      const double toBeat = best ? best->defect / 2 - 1e-9 : kNever;
      form.defect = 0;
      for (size_t i = 0; i < probes.size() && form.defect < toBeat; ++i) {
        form.defect = std::max(form.defect, defectOf(form, arranged(form, probes[i]), shape.size));
      }
      if (!(form.defect < toBeat)) continue;
      form.branchBits = branchBitsOf(form, arranged(form, probes.front()));
      best = form;
    }
  }
  return best;
}

}  // namespace loopwright::ik
