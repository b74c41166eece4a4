#include "core/strategies/rd/figure.h"

#include <fmt/format.h>

#include <numeric>

#include "core/model/linkage_layout.h"

namespace loopwright::rd {
namespace {

/// The pen or the restricted node comes last.
std::vector<int> givenNodes(const LinkageLayout& layout) {
  std::vector<int> given;
  for (const BarGraph::Anchor& anchor : layout.graph.anchors) given.push_back(anchor.node);
  if (const auto& restriction = layout.restriction) {
    if (restriction->direction && std::ranges::count(given, restriction->behind) == 0)
      given.push_back(restriction->behind);
    given.push_back(restriction->node);
  }
  if (layout.drawing) given.push_back(layout.drawing->pen);
  if (given.empty()) given.push_back(0);
  return given;
}

std::optional<std::string> whyNoSpace(const LinkageLayout& layout, const LinkTree& tree) {
  if (tree.rigidEar >= 0)
    return fmt::format(
        "in '{}', the nodes {} and {} are a fixed distance apart after the other bars have placed both, "
        "which no choice of reachable distances can meet",
        layout.name, tree.links[tree.rigidEar].from, tree.links[tree.rigidEar].to);
  std::map<std::array<double, 3>, int> anchorAt;
  for (const auto& [node, position] : layout.graph.anchors)
    if (const auto [other, isNew] = anchorAt.try_emplace({position.x(), position.y(), position.z()}, node); !isNew)
      return fmt::format(
          "the anchors {} and {} of '{}' coincide, so the link between them has no direction; make them "
          "one node",
          other->second, node, layout.name);
  return std::nullopt;
}

class LinkageConverter : public Converter {
 public:
  LinkageConverter(const Mechanism& mechanism, const LinkageLayout& layout)
      : mechanism_(mechanism), layout_(layout), kinematics_(layout), joints_(layout) {}

  void nodesAt(const ConfigView& q, NodesRef nodes) override { kinematics_.nodesAt(q, nodes); }
  void jointsAt(const NodesView& nodes, ConfigRef q) override { joints_.find({nodes.data(), 1, q.data()}); }
  bool jointsInLanes(const Lanes* nodes, VectorList& states) override {
    joints_.find({nodes->lane, kLanes, states[0].data(), static_cast<size_t>(states.width())});
    return true;
  }

  bool drawGiven(Random& random, NodesRef nodes) override {
    nodes.col(0).setZero();
    for (int axis = 0; layout_.floats() && axis < layout_.graph.dimension; ++axis) {
      const Joint& slide = mechanism_.joints[layout_.rootJoint + axis];
      nodes(axis, 0) = random.uniform(slide.drawLower, slide.drawUpper);
    }
    if (const auto& drawing = layout_.drawing) {
      const std::vector<Vector3>& stroke = drawing->strokes[random.index(static_cast<int>(drawing->strokes.size()))];
      // With the pen up it may be anywhere round the drawing.
      const Vector3& point = stroke[random.index(static_cast<int>(stroke.size()))];
      const double spread = (point - layout_.graph.anchors[0].position).norm() * 2 * random.uniform();
      nodes.col(drawing->pen) = point;
      for (int axis = 0; axis < layout_.graph.dimension; ++axis)
        nodes(axis, drawing->pen) += random.uniform(-spread, spread);
    }
    const bool drawn = !layout_.restriction || drawRestricted(*layout_.restriction, random, nodes);
    for (const BarGraph::Anchor& anchor : layout_.graph.anchors) nodes.col(anchor.node) = anchor.position;
    return drawn;
  }

 private:
  bool drawRestricted(const Restriction& restriction, Random& random, NodesRef nodes) const {
    Vector3 point = restriction.half.array() + restriction.radius;
    for (double& coordinate : point) coordinate *= random.uniform(-1, 1);
    point = restriction.worldFromRegion * point;
    if (layout_.planar()) point.z() = layout_.height;
    nodes.col(restriction.node) = point;
    if (restriction.direction) {
      const LengthRange& length = layout_.graph.bars[restriction.bar].length;
      nodes.col(restriction.behind) = point - random.uniform(length.shortest, length.longest) * *restriction.direction;
    }
    return restriction.distanceOutside(point) <= 1e-7;
  }

  const Mechanism& mechanism_;
  const LinkageLayout& layout_;
  LinkageKinematics kinematics_;
  LinkageJoints joints_;
};

bool holdsANode(const LinkageLayout& layout) { return layout.restriction || layout.drawing; }

}  // namespace

std::optional<std::string> whyNoFigure(const LinkageLayout& layout) {
  return holdsANode(layout) ? whyNoSpace(layout, buildLinkTree(layout.graph, givenNodes(layout)))
                            : whyNoSpace(layout, layout.tree);
}

Figure linkageFigure(const Mechanism& mechanism, const Group& group) {
  const LinkageLayout& layout = *group.linkage;
  Figure figure{{layout.graph, givenNodes(layout)}, std::vector<int>(group.jointCount), [&](const Figure&) {
                  return std::make_unique<LinkageConverter>(mechanism, layout);
                }};
  std::iota(figure.joints.begin(), figure.joints.end(), group.firstJoint);
  Space& space = figure.space;
  space.tree = holdsANode(layout) ? buildLinkTree(space.graph, space.given) : layout.tree;
  // A bar between two anchors is as long as they are apart, which a scene gives only to a micrometre.
  for (const Member& member : layout.members)
    if (LengthRange& reach = space.tree.links[member.bar].reach; member.joint < 0)
      reach = {reach.shortest - 2e-6, reach.longest + 2e-6};
  return figure;
}

std::optional<std::string> whyNoFigures(const Mechanism& mechanism) {
  const std::vector<const LinkageLayout*> layouts = linkagesOf(mechanism);
  for (const LinkageLayout* layout : layouts)
    if (auto reason = whyNoFigure(*layout)) return reason;
  std::optional<std::string> reason;
  if (loopFigures(mechanism, reason).empty() && !reason && layouts.empty())
    return "reachable distances are for linkages and for loops of parallel revolute joints, and this scene has neither";
  return reason;
}

std::vector<Figure> figuresOf(const Mechanism& mechanism) {
  std::optional<std::string> reason;
  std::vector<Figure> figures = loopFigures(mechanism, reason);
  for (const Group& group : mechanism.groups)
    if (group.linkage) figures.push_back(linkageFigure(mechanism, group));
  return figures;
}

}  // namespace loopwright::rd
