#include "ui/editing/gizmo.h"

#include <QPainter>
#include <array>

#include "ui/theme.h"
#include "ui/units.h"
#include "ui/viewport.h"
#include "ui/viewport_overlay.h"

namespace loopwright::ui {
namespace {

using Kind = Gizmo::Handle::Kind;

constexpr double kRingShare = 0.68;
constexpr double kArrowStart = 0.17;
constexpr double kCentreRadius = 7;
constexpr double kReach = 7;
constexpr double kAngleStep = kPi / 12;
constexpr double kEdgeOn = 0.2;
constexpr int kRingPoints = 64;

// In the order of painting; of handles that are equally near the pointer, the last is taken.
constexpr std::array<Gizmo::Handle, 6> kHandles{
    {{Kind::Ring, 0}, {Kind::Ring, 1}, {Kind::Ring, 2}, {Kind::Arrow, 0}, {Kind::Arrow, 1}, {Kind::Arrow, 2}}};

double snapped(double value, double step) { return std::round(value / step) * step; }

/// How far along the axis through `origin` it comes nearest to the ray.
double alongAxis(const Ray& ray, const Vector3& origin, const Vector3& axis) {
  const Vector3 across = axis - ray.direction * ray.direction.dot(axis);
  return (ray.origin - origin).dot(across) / std::max(across.squaredNorm(), 1e-4);
}

void paintArrowHead(QPainter& painter, const Pixel& from, const Pixel& tip) {
  const Pixel along = (tip - from).normalized(), across(-along.y(), along.x());
  painter.drawPolygon(
      QPolygonF({toQt(tip + 4 * along), toQt(tip - 9 * along + 5 * across), toQt(tip - 9 * along - 5 * across)}));
}

}  // namespace

Gizmo::Outline Gizmo::outline(const Handle& handle, const Vector3& centre) const {
  const Camera& camera = viewport_.camera();
  const double size = kSize * camera.metresPerPixel(centre, viewport_.screenSize());
  const Vector3 axis = Vector3::Unit(handle.axis), toEye = camera.axes().col(2);
  const bool endOn = std::abs(axis.dot(toEye)) > 0.97;
  if (handle.kind == Kind::Arrow) {
    if (endOn) return {};
    return {viewport_.project(centre + axis * size * kArrowStart), viewport_.project(centre + axis * size)};
  }
  if (std::abs(axis.dot(toEye)) < 0.05) return {};
  Outline points;
  for (int i = 0; i <= kRingPoints; ++i) {
    const Vector3 spoke = rotationAbout(axis, kTurn * i / kRingPoints) * Vector3::Unit((handle.axis + 1) % 3);
    const bool shown = endOn || grabbed_ || spoke.dot(toEye) > -0.1;
    points.push_back(shown ? viewport_.project(centre + spoke * size * kRingShare) : std::nullopt);
  }
  return points;
}

void Gizmo::paint(QPainter& painter, const Vector3& centre) const {
  const std::optional<Pixel> middle = viewport_.project(centre);
  if (!middle) return;
  for (const Handle& handle : kHandles) {
    if (grabbed_ && handle != active_) continue;
    const Outline points = outline(handle, centre);
    QList<QLineF> lines;
    for (size_t i = 1; i < points.size(); ++i)
      if (points[i - 1] && points[i]) lines << QLineF(toQt(*points[i - 1]), toQt(*points[i]));
    const QColor color = toQt(themePalette().axes[handle.axis]);
    const double width = (handle.kind == Kind::Arrow ? 2.6 : 1.9) + (handle == active_ ? 1.8 : 0);
    painter.setPen(QPen(color, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.setBrush(color);
    painter.drawLines(lines);
    if (handle.kind == Kind::Arrow && !lines.isEmpty()) paintArrowHead(painter, *points[0], *points[1]);
  }
  painter.setPen(QPen(toQt(themePalette().selection), active_ == Handle() ? 3.5 : 2));
  painter.setBrush(Qt::white);
  painter.drawEllipse(toQt(*middle), kCentreRadius - 1, kCentreRadius - 1);
  if (grabbed_ && !readout_.isEmpty()) paintTag(painter, readout_, toQt(*middle) + QPointF(0, 34));
}

std::optional<Gizmo::Handle> Gizmo::handleAt(const Pixel& pixel, const Vector3& centre) const {
  const std::optional<Pixel> middle = viewport_.project(centre);
  if (middle && (*middle - pixel).norm() < kCentreRadius + 3) return Handle();
  std::optional<Handle> found;
  double nearest = kReach;
  for (const Handle& handle : kHandles) {
    const Outline points = outline(handle, centre);
    for (size_t i = 1; i < points.size(); ++i) {
      if (!points[i - 1] || !points[i]) continue;
      const Pixel &a = *points[i - 1], &b = *points[i];
      const double away = (a + nearestFraction(a, b, pixel) * (b - a) - pixel).norm();
      if (away > nearest) continue;
      nearest = away;
      found = handle;
    }
  }
  return found;
}

bool Gizmo::hover(const Pointer& pointer, const Vector3& centre) {
  const std::optional<Handle> before = std::exchange(active_, handleAt(pointer.pixel, centre));
  return before != active_;
}

bool Gizmo::grab(const Pointer& pointer, const Pose& pose) {
  hover(pointer, pose.translation());
  first_ = pointer;
  original_ = latest_ = pose;
  lengthStep_ = gridCell(viewport_.drawList().stage) / 10;
  readout_.clear();
  return grabbed_ = active_.has_value();
}

std::optional<Vector3> Gizmo::shift(const Pointer& pointer) const {
  const Vector3 origin = original_.translation(), axis = Vector3::Unit(active_->axis);
  if (active_->kind == Kind::Arrow)
    return axis * (alongAxis(pointer.ray, origin, axis) - alongAxis(first_.ray, origin, axis));
  // Over the ground, unless that is seen edge on.
  const Vector3 normal = std::abs(first_.ray.direction.z()) > kEdgeOn ? axis : viewport_.camera().axes().col(2);
  const std::optional<Vector3> from = first_.ray.meetPlane(origin, normal), to = pointer.ray.meetPlane(origin, normal);
  return from && to ? std::optional<Vector3>(*to - *from) : std::nullopt;
}

double Gizmo::turn(const Pointer& pointer) const {
  const Vector3 origin = original_.translation(), axis = Vector3::Unit(active_->axis);
  const std::optional<Vector3> from = first_.ray.meetPlane(origin, axis), to = pointer.ray.meetPlane(origin, axis);
  if (from && to && std::abs(first_.ray.direction.dot(axis)) > kEdgeOn)
    return std::atan2((*from - origin).cross(*to - origin).dot(axis), (*from - origin).dot(*to - origin));
  // Seen nearly edge on, the near side of the ring rolls with the pointer.
  const Matrix3 view = viewport_.camera().axes();
  const Vector3 tangent = view.transpose() * axis.cross(view.col(2));
  return (pointer.pixel - first_.pixel).dot(Pixel(tangent.x(), -tangent.y())) / (kSize * kRingShare);
}

Pose Gizmo::drag(const Pointer& pointer, bool snap) {
  if (active_->kind == Kind::Ring) {
    const double angle = snap ? snapped(turn(pointer), kAngleStep) : turn(pointer);
    latest_.linear() = rotationAbout(Vector3::Unit(active_->axis), angle) * original_.linear();
    readout_ = units_.textWithSymbol(angle, Quantity::Angle);
  } else if (const std::optional<Vector3> moved = shift(pointer)) {
    Vector3 position = original_.translation() + *moved;
    for (int axis = 0; axis < 3; ++axis)
      if (snap && std::abs((*moved)[axis]) > 1e-9) position[axis] = snapped(position[axis], lengthStep_);
    latest_.translation() = position;
    const Vector3 change = position - original_.translation();
    readout_ =
        units_.textWithSymbol(active_->kind == Kind::Arrow ? change[active_->axis] : change.norm(), Quantity::Length);
  }
  return latest_;
}

}  // namespace loopwright::ui
