#include "core/collision/model.h"

#include <span>

#include "core/collision/pair_motion.h"

namespace loopwright {
namespace {

constexpr size_t kLargestPairTable = 1 << 20;
constexpr int kMostSolidsToPrune = 150;

/// The pieces lie within `reach` of the points' hull.
std::shared_ptr<const Fit> fitPieces(std::vector<Piece> pieces, const std::vector<Vector3>& points, double reach) {
  if (pieces.empty()) return nullptr;
  Hull hull(points);
  hull.ball += reach;
  return std::make_shared<Fit>(BoxTree(std::move(pieces)), std::move(hull));
}

std::shared_ptr<const Fit> fitMesh(const Mesh& mesh) {
  std::vector<Piece> pieces;
  pieces.reserve(mesh.triangles.size());
  for (const auto& [a, b, c] : mesh.triangles)
    pieces.emplace_back(Triangle{{mesh.vertices[a], mesh.vertices[b], mesh.vertices[c]}});
  return fitPieces(std::move(pieces), mesh.vertices, 0);
}

std::shared_ptr<const Fit> fitCloud(const PointCloudShape& cloud) {
  const Vector3 half = Vector3::Constant(cloud.voxel / 2);
  std::vector<Piece> pieces;
  pieces.reserve(cloud.centres->size());
  for (const Vector3& centre : *cloud.centres) pieces.emplace_back(Rounded{centre, half});
  return fitPieces(std::move(pieces), *cloud.centres, half.norm());
}

std::optional<Rounded> primitiveOf(const Shape& shape) {
  if (const auto* box = std::get_if<Box>(&shape)) return Rounded{.half = box->size / 2};
  if (const auto* sphere = std::get_if<Sphere>(&shape)) return Rounded{.ball = sphere->radius};
  if (const auto* cylinder = std::get_if<Cylinder>(&shape))
    return Rounded{.half = {0, 0, cylinder->length / 2}, .disc = cylinder->radius};
  if (const auto* capsule = std::get_if<Capsule>(&shape))
    return Rounded{.half = {0, 0, capsule->length / 2}, .ball = capsule->radius};
  return std::nullopt;
}

/// Orders obstacles so that each half, quarter and so on of a BoundsTree's leaves lies together.
void sortInSpace(std::span<Solid> solids) {
  if (solids.size() <= 2) return;
  Bounds spread;
  for (const Solid& solid : solids) spread.extend(solid.linkFromBox.col(3));
  int axis = 0;
  spread.sizes().maxCoeff(&axis);
  const size_t half = std::bit_ceil(solids.size()) / 2;
  std::ranges::nth_element(solids, solids.begin() + static_cast<long>(half), {},
                           [&](const Solid& solid) { return solid.linkFromBox(axis, 3); });
  sortInSpace(solids.first(half));
  sortInSpace(solids.subspan(half));
}

}  // namespace

FloatBounds boundsOf(const Solid& solid, const Rigid& worldFromLink) {
  const Rigid box = compose(worldFromLink, solid.linkFromBox);
  const double roundOff = 2e-6 * (solid.radius + box.col(3).lpNorm<1>());
  const Vector3 half = (box.leftCols<3>().cwiseAbs() * solid.box.half).array() + roundOff;
  FloatBounds result{{0, 0, 0, 0}, {0, 0, 0, 0}};
  result.lower.head<3>() = (box.col(3) - half).cast<float>();
  result.upper.head<3>() = (box.col(3) + half).cast<float>();
  return result;
}

CollisionModel::CollisionModel(const Mechanism& mechanism, const CollisionModel* previous)
    : mechanism_(mechanism), chain_(mechanism) {
  for (const Body& body : mechanism.bodies) addSolid(body, previous);
  movingCount_ = static_cast<int>(std::ranges::stable_partition(solids_, &Solid::moves).begin() - solids_.begin());
  arrangeObstacles();
  choosePairs(previous);
}

std::shared_ptr<const Fit> CollisionModel::fitOf(const Shape& shape, const CollisionModel* previous) {
  const auto* file = std::get_if<MeshShape>(&shape);
  const auto* cloud = std::get_if<PointCloudShape>(&shape);
  using Key = decltype(fits_)::key_type;
  const Key key = file ? Key(file->mesh, 0) : Key(cloud->centres, cloud->voxel);
  if (!key.first) return nullptr;
  if (fits_.contains(key)) return fits_.at(key);
  if (previous && previous->fits_.contains(key)) return fits_[key] = previous->fits_.at(key);
  ++freshFits_;
  return fits_[key] = file ? fitMesh(*file->mesh) : fitCloud(*cloud);
}

void CollisionModel::addSolid(const Body& body, const CollisionModel* previous) {
  Solid solid{body.frame, chain_.anchor(body.frame, body.frameFromShape)};
  if (const std::optional<Rounded> primitive = primitiveOf(body.shape)) {
    solid.primitive = *primitive;
    solid.box.half =
        primitive->half + Vector3(primitive->disc, primitive->disc, 0) + Vector3::Constant(primitive->ball);
  } else {
    solid.fit = fitOf(body.shape, previous);
    if (!solid.fit) return;
    solid.box = solid.fit->tree.root;
  }
  solid.linkFromBox = compose(solid.anchor.linkFromAnchor, solid.box.pose);
  solid.radius = solid.box.half.norm();
  solid.reach = solid.linkFromBox.col(3).norm() + solid.radius;
  solids_.push_back(std::move(solid));
}

void CollisionModel::arrangeObstacles() {
  const std::span<Solid> fixed = std::span(solids_).subspan(movingCount_);
  sortInSpace(fixed);
  std::vector<FloatBounds> boxes;
  for (const Solid& solid : fixed) boxes.push_back(boundsOf(solid, Rigid::Identity()));
  obstacles_.refit(boxes.data(), static_cast<int>(boxes.size()));
}

void CollisionModel::choosePairs(const CollisionModel* previous) {
  if (movingCount_ * solids_.size() > kLargestPairTable) return;
  PairMotion motion(chain_);
  const auto neverMeet = [&](const Solid& a, const Solid& b) {
    motion.select(b.radius > a.radius ? b : a, b.radius > a.radius ? a : b);
    const PairKey key{a.fit.get(), b.fit.get(), motion.signature(mechanism_, mechanism_.clearance)};
    if (std::get<2>(key).empty()) return false;
    if (neverMeet_.contains(key)) return neverMeet_.at(key);
    const bool known = previous && previous->neverMeet_.contains(key);
    return neverMeet_[key] =
               known ? previous->neverMeet_.at(key) : motion.neverWithin(mechanism_, mechanism_.clearance);
  };
  const bool prune = solidCount() <= kMostSolidsToPrune;
  std::vector<char> table(movingCount_ * solids_.size());
  for (int a = 0; a < movingCount_; ++a)
    for (int b = a + 1; b < solidCount(); ++b)
      table[a * solids_.size() + b] = mayMeet(a, b) && !(prune && neverMeet(solids_[a], solids_[b])) ? 1 : 0;
  mayMeet_ = std::move(table);
}

}  // namespace loopwright
