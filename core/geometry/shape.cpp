#include "core/geometry/shape.h"

namespace loopwright {

Bounds bounds(const Shape& shape, const Pose& worldFromShape) {
  const Matrix3 spread = worldFromShape.linear().cwiseAbs();
  const Vector3 along = spread.col(2);
  const auto centred = [&](const Vector3& half) {
    return Bounds(worldFromShape.translation() - half, worldFromShape.translation() + half);
  };
  const auto around = [&](const std::vector<Vector3>& points, const Vector3& half) {
    Bounds box;
    for (const Vector3& point : points) box.extend(worldFromShape * point);
    return box.isEmpty() ? box : Bounds(box.min() - half, box.max() + half);
  };
  return std::visit(Overloaded{[&](const Box& box) { return centred(spread * box.size / 2); },
                               [&](const Sphere& sphere) { return centred(Vector3::Constant(sphere.radius)); },
                               [&](const Cylinder& cylinder) {
                                 const Vector3 across = (1 - along.array().square()).max(0).sqrt();
                                 return centred(along * cylinder.length / 2 + across * cylinder.radius);
                               },
                               [&](const Capsule& capsule) {
                                 return centred(along * capsule.length / 2 + Vector3::Constant(capsule.radius));
                               },
                               [&](const MeshShape& file) {
                                 return file.mesh ? around(file.mesh->vertices, {0, 0, 0}) : Bounds();
                               },
                               [&](const PointCloudShape& cloud) {
                                 return cloud.centres ? around(*cloud.centres, spread.rowwise().sum() * cloud.voxel / 2)
                                                      : Bounds();
                               }},
                    shape);
}

}  // namespace loopwright
