#include "tests/collision/fcl_judge.h"

#include <fcl/geometry/bvh/BVH_model.h>
#include <fcl/geometry/shape/box.h>
#include <fcl/geometry/shape/capsule.h>
#include <fcl/geometry/shape/cylinder.h>
#include <fcl/geometry/shape/sphere.h>
#include <fcl/narrowphase/collision.h>
#include <fcl/narrowphase/distance.h>

namespace loopwright::test {
namespace {

using Geometry = std::shared_ptr<fcl::CollisionGeometryd>;

Geometry geometryOf(const Shape& shape) {
  if (const auto* box = std::get_if<Box>(&shape)) return std::make_shared<fcl::Boxd>(box->size);
  if (const auto* ball = std::get_if<Sphere>(&shape)) return std::make_shared<fcl::Sphered>(ball->radius);
  if (const auto* rod = std::get_if<Cylinder>(&shape))
    return std::make_shared<fcl::Cylinderd>(rod->radius, rod->length);
  if (const auto* rod = std::get_if<Capsule>(&shape)) return std::make_shared<fcl::Capsuled>(rod->radius, rod->length);
  const Mesh& mesh = *std::get<MeshShape>(shape).mesh;
  auto model = std::make_shared<fcl::BVHModel<fcl::OBBRSSd>>();
  model->beginModel();
  for (const auto& [a, b, c] : mesh.triangles) model->addTriangle(mesh.vertices[a], mesh.vertices[b], mesh.vertices[c]);
  model->endModel();
  return model;
}

}  // namespace

struct FclJudge::Bodies {
  std::vector<Geometry> shapes;
  std::vector<std::pair<size_t, size_t>> pairs;
};

FclJudge::FclJudge(const Mechanism& mechanism) : mechanism_(mechanism), bodies_(std::make_unique<Bodies>()) {
  for (const Body& body : mechanism.bodies) bodies_->shapes.emplace_back(geometryOf(body.shape))->computeLocalAABB();
  // Obstacles first: they are the likeliest contacts.
  for (size_t a = mechanism.bodies.size(); a-- > 0;)
    for (size_t b = a; b-- > 0;)
      if (testedForContact(mechanism, mechanism.bodies[a].frame, mechanism.bodies[b].frame))
        bodies_->pairs.emplace_back(a, b);
}

FclJudge::~FclJudge() = default;

bool FclJudge::isFree(const FramePoses& poses) const {
  std::vector<Pose> placed;
  std::vector<Bounds> boxes;
  for (size_t i = 0; i < mechanism_.bodies.size(); ++i) {
    const fcl::AABBd& local = bodies_->shapes[i]->aabb_local;
    placed.push_back(poses[mechanism_.bodies[i].frame] * mechanism_.bodies[i].frameFromShape);
    boxes.push_back(Bounds(local.min_, local.max_).transformed(placed.back()));
  }
  const fcl::CollisionRequestd request;
  for (const auto& [a, b] : bodies_->pairs) {
    if (!boxes[a].intersects(boxes[b])) continue;
    fcl::CollisionResultd result;
    if (fcl::collide(bodies_->shapes[a].get(), placed[a], bodies_->shapes[b].get(), placed[b], request, result) > 0)
      return false;
  }
  return true;
}

double FclJudge::distance(const FramePoses& poses) const {
  const auto placed = [&](size_t i) { return poses[mechanism_.bodies[i].frame] * mechanism_.bodies[i].frameFromShape; };
  fcl::DistanceRequestd request;
  request.distance_tolerance = 1e-12;
  double least = HUGE_VAL;
  for (const auto& [a, b] : bodies_->pairs) {
    fcl::DistanceResultd result;
    least = std::min(least, fcl::distance(bodies_->shapes[a].get(), placed(a), bodies_->shapes[b].get(), placed(b),
                                          request, result));
  }
  return least;
}

}  // namespace loopwright::test
