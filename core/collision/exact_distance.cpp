#include <BulletCollision/CollisionShapes/btBoxShape.h>
#include <BulletCollision/CollisionShapes/btCylinderShape.h>
#include <BulletCollision/CollisionShapes/btTriangleShape.h>
#include <BulletCollision/NarrowPhaseCollision/btGjkEpa2.h>

#include "core/collision/convex.h"

namespace loopwright {
namespace {

btVector3 toBullet(const Vector3& v) { return {v.x(), v.y(), v.z()}; }

/// A piece without its ball, which is subtracted from the distance.
class BulletPiece {
 public:
  BulletPiece(const Piece& piece, const Rigid& pose) {
    Vector3 origin = pose.col(3);
    if (const auto* triangle = std::get_if<Triangle>(&piece)) {
      const auto& [a, b, c] = triangle->corners;
      shape_ = &storage_.emplace<btTriangleShape>(toBullet(a), toBullet(b), toBullet(c));
    } else {
      const auto& rounded = std::get<Rounded>(piece);
      const btVector3 half = toBullet(rounded.half + Vector3(rounded.disc, rounded.disc, 0));
      if (rounded.disc > 0)
        shape_ = &storage_.emplace<btCylinderShapeZ>(half);
      else
        shape_ = &storage_.emplace<btBoxShape>(half);
      origin += pose.leftCols<3>() * rounded.centre;
      ball_ = rounded.ball;
    }
    shape_->setMargin(0);  // Bullet would round every edge by up to 4 cm.
    transform_ = btTransform(
        btMatrix3x3(toBullet(pose.col(0)), toBullet(pose.col(1)), toBullet(pose.col(2))).transpose(), toBullet(origin));
  }

  double distanceTo(const BulletPiece& other, const btVector3& guess) const {
    btGjkEpaSolver2::sResults result;
    if (btGjkEpaSolver2::Distance(shape_, transform_, other.shape_, other.transform_, guess, result))
      return std::max(0.0, result.distance - ball_ - other.ball_);
    return result.status == btGjkEpaSolver2::sResults::Penetrating ? 0 : std::nan("");
  }

 private:
  std::variant<std::monostate, btTriangleShape, btBoxShape, btCylinderShapeZ> storage_;
  btConvexShape* shape_ = nullptr;
  btTransform transform_;
  double ball_ = 0;
};

}  // namespace

double exactDistance(const Piece& a, const Piece& b, const Rigid& aFromB) {
  const BulletPiece first(a, Rigid::Identity()), second(b, aFromB);
  // Bullet's iteration can cycle on a curved side; from another direction it ends.
  for (const btVector3& guess : {btVector3(1, 0, 0), btVector3(-0.3, 0.8, 0.5), btVector3(0.2, -0.4, -0.9)}) {
    const double distance = first.distanceTo(second, guess);
    if (!std::isnan(distance)) return distance;
  }
  return 0;
}

}  // namespace loopwright
