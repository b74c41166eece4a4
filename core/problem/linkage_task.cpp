#include "core/problem/linkage_task.h"

#include <fmt/format.h>

#include "core/collision/model.h"

namespace loopwright {
namespace {

constexpr double kInPlane = 1e-7;

using Stroke = std::vector<Vector3>;

/// Projects a stroke along a box's diagonal onto the three faces at a corner, in the corner's own frame.
Stroke ontoCorner(const Stroke& flat, const Matrix3& cornerFromPaper, bool inside) {
  const auto onFaces = [&](const Vector3& point) -> Vector3 {
    return point.array() - (inside ? point.minCoeff() : point.maxCoeff());
  };
  Stroke stroke;
  for (size_t i = 0; i < flat.size(); ++i) {
    const Vector3 to = cornerFromPaper * flat[i], from = cornerFromPaper * flat[i == 0 ? 0 : i - 1];
    std::vector<double> shares{1};
    for (int axis = 0; axis < 3; ++axis) {
      const double before = from[axis] - from[(axis + 1) % 3], after = to[axis] - to[(axis + 1) % 3];
      const double share = before / (before - after);
      if (before * after < 0 && std::abs(onFaces(from + share * (to - from))[axis]) < 1e-12) shares.push_back(share);
    }
    std::ranges::sort(shares);
    for (const double share : shares) stroke.push_back(onFaces(from + share * (to - from)));
  }
  return stroke;
}

/// The distances from each anchor at which the node can be, as far as the ranges of the virtual links tell.
std::vector<std::pair<BarGraph::Anchor, LengthRange>> reachOf(const LinkageLayout& layout, int node) {
  std::vector<int> given{node};
  for (const BarGraph::Anchor& anchor : layout.graph.anchors) given.push_back(anchor.node);
  const LinkTree tree = buildLinkTree(layout.graph, given);
  std::vector<std::pair<BarGraph::Anchor, LengthRange>> reach;
  for (const LinkTree::Step& step : tree.steps) {
    if (step.kind != LinkTree::Step::Kind::Span || (step.from != node && step.to != node)) continue;
    for (const BarGraph::Anchor& anchor : layout.graph.anchors)
      if (anchor.node == step.from + step.to - node) reach.emplace_back(anchor, tree.links[step.link].reach);
  }
  return reach;
}

std::string reachText(const BarGraph::Anchor& anchor, double distance, const LengthRange& reach) {
  return fmt::format("it is {:.6g} m from the anchor at node {}, and the linkage reaches from {:.6g} to {:.6g} m",
                     distance, anchor.node, reach.shortest, reach.longest);
}

void requireReachable(const LinkageLayout& layout, const Drawing& drawing, const Place& place) {
  const auto reaches = reachOf(layout, drawing.pen);
  for (size_t s = 0; s < drawing.strokes.size(); ++s)
    for (size_t i = 0; i < drawing.strokes[s].size(); ++i) {
      const Vector3 &to = drawing.strokes[s][i], along = to - drawing.strokes[s][i == 0 ? 0 : i - 1];
      const auto refuse = [&](const Vector3& point, const std::string& cause) {
        throw InputError(place, fmt::format("stroke {} is out of reach at [{:.4g}, {:.4g}, {:.4g}]: {}", s + 1,
                                            point.x(), point.y(), point.z(), cause));
      };
      if (layout.planar() && std::abs(to.z() - layout.height) > kInPlane)
        refuse(to, fmt::format("the linkage moves in the plane z = {}", layout.height));
      for (const auto& [anchor, reach] : reaches) {
        const double back = i == 0 ? 0 : std::clamp(along.dot(to - anchor.position) / along.squaredNorm(), 0.0, 1.0);
        for (const Vector3& point : {to, Vector3(to - back * along)})
          if (const double distance = (point - anchor.position).norm(); reach.within({distance, distance}).isEmpty())
            refuse(point, reachText(anchor, distance, reach));
      }
    }
}

Drawing drawingOf(const LinkageLayout& layout, int pen, const DrawingSpec& spec) {
  if (layout.floats()) throw InputError(spec.place, fmt::format("'{}' needs an anchor to draw", layout.name));
  Drawing drawing{pen, strokesInWorld(spec)};
  if (drawing.strokes.empty()) throw InputError(spec.place, "the drawing has no strokes");
  if (!layout.planar()) drawing.lift = spec.lift * worldFromPaper(spec).linear().col(2);
  requireReachable(layout, drawing, spec.place);
  return drawing;
}

Restriction restrictionOf(const LinkageLayout& layout, int node, const RestrictionSpec& spec) {
  Restriction restriction = regionOf(spec);
  restriction.node = node;
  for (const auto& [anchor, reach] : reachOf(layout, node))
    if (const double distance = restriction.distanceOutside(anchor.position); distance > reach.longest + kInPlane)
      throw InputError(spec.place, "the restriction is out of reach: " + reachText(anchor, distance, reach));
  if (!spec.rpy) return restriction;
  const auto touches = [&](const BarGraph::Bar& bar) { return bar.from == node || bar.to == node; };
  const BarGraph::Bar& bar = *std::ranges::find_if(layout.graph.bars, touches);
  if (std::ranges::count_if(layout.graph.bars, touches) > 1)
    throw InputError(spec.place, fmt::format("'{}' has no orientation to keep: several bars meet there", spec.frame));
  restriction.bar = static_cast<int>(&bar - layout.graph.bars.data());
  restriction.behind = bar.from + bar.to - node;
  restriction.direction = rotationFromRpy(*spec.rpy).col(0);
  if (layout.planar() && std::abs(restriction.direction->z()) > kInPlane)
    throw InputError(spec.place, "the restriction's 'rpy' points out of the linkage's plane");
  return restriction;
}

}  // namespace

Restriction regionOf(const RestrictionSpec& spec) {
  Restriction region{.worldFromRegion = spec.pose.pose()};
  if (const auto* box = spec.region ? std::get_if<Box>(&*spec.region) : nullptr) region.half = box->size / 2;
  if (const auto* ball = spec.region ? std::get_if<Sphere>(&*spec.region) : nullptr) region.radius = ball->radius;
  return region;
}

Pose worldFromPaper(const DrawingSpec& drawing) {
  if (!drawing.box) return drawing.canvas.pose();
  Pose paper(Eigen::Translation3d(*drawing.box / (drawing.inside ? -2 : 2)));
  paper.linear() << Vector3(-1, 1, 0).normalized(), Vector3(-1, -1, 2).normalized(), Vector3::Ones().normalized();
  return drawing.canvas.pose() * paper;
}

std::vector<Stroke> strokesInWorld(const DrawingSpec& drawing) {
  const Pose canvas = drawing.canvas.pose(), paper = canvas.inverse() * worldFromPaper(drawing);
  std::vector<Stroke> strokes;
  for (const Stroke& given : drawing.strokes) {
    Stroke& stroke = strokes.emplace_back();
    for (const Vector3& point : drawing.box ? ontoCorner(given, paper.linear(), drawing.inside) : given) {
      if (drawing.box && (point.cwiseAbs() - *drawing.box).maxCoeff() > 0)
        throw InputError(drawing.place, fmt::format("stroke {} runs off the box", strokes.size()));
      const Vector3 placed = canvas * (drawing.box ? Vector3(paper.translation() + point) : point);
      if (stroke.empty() || (placed - stroke.back()).norm() > kInPlane) stroke.push_back(placed);
    }
  }
  return strokes;
}

const LinkageLayout* drawingLinkage(const Mechanism& mechanism) {
  for (const LinkageLayout* layout : linkagesOf(mechanism))
    if (layout->drawing) return layout;
  return nullptr;
}

std::shared_ptr<const World> worldForQuery(std::shared_ptr<const World> world, const Query& query) {
  const auto* drawing = std::get_if<DrawingSpec>(&query.goal);
  if (!drawing && !query.restriction) return world;
  if (drawing && query.restriction) throw InputError(query.restriction->place, "a drawing takes no restriction");
  const std::string& name = drawing ? drawing->frame : query.restriction->frame;
  const Place& place = drawing ? drawing->place : query.restriction->place;
  const int frame = frameNamed(world->mechanism, name, place), group = world->mechanism.frames[frame].group;
  const LinkageLayout* plain = group < 0 ? nullptr : world->mechanism.groups[group].linkage.get();
  if (!plain || plain->nodeOfFrame(frame) < 0 || !world->mechanism.frames[frame].moves)
    throw InputError(place, fmt::format("'{}' must be a moving node of a linkage, named like 'arm/node_3'", name));

  auto layout = std::make_shared<LinkageLayout>(*plain);
  if (drawing)
    layout->drawing = drawingOf(*plain, plain->nodeOfFrame(frame), *drawing);
  else
    layout->restriction = restrictionOf(*plain, plain->nodeOfFrame(frame), *query.restriction);
  auto derived = std::make_shared<World>(*world);
  derived->mechanism.groups[group].linkage = std::move(layout);
  derived->collision = std::make_shared<CollisionModel>(derived->mechanism, world->collision.get());
  return derived;
}

}  // namespace loopwright
