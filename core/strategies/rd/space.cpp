#include "core/strategies/rd/space.h"

namespace loopwright::rd {
namespace {

using Kind = LinkTree::Step::Kind;

constexpr double kFlatHeight = 1e-7;  // Of a triangle's sides. Round-off in a length gives heights of 1e-8.

/// What the base and the other side's range leave of a side's own.
LengthRange available(const LengthRange& own, double base, const LengthRange& other) {
  return own.within(thirdSide({base, base}, other));
}

LengthRange scaled(const LengthRange& range, int sign) {
  return sign > 0 ? range : LengthRange{-range.longest, -range.shortest};
}

LengthRange sum(const LengthRange& a, const LengthRange& b) { return {a.shortest + b.shortest, a.longest + b.longest}; }

double halfChordShare(double chordShare) { return 1 - (1 - chordShare) * kHalfChordShrinkage; }

/// The lengths of a triangle's two sides, as near to those wanted as its base allows.
std::pair<double, double> sidesOver(double base, double wantedBase, double left, double right,
                                    const LengthRange& leftReach, const LengthRange& rightReach, Flat flat) {
  if (flat.left != 0) {
    left += flat.left * (base - flat.left * left - flat.right * right) / 2;
    left = leftReach.within(scaled(sum({base, base}, scaled(rightReach, -flat.right)), flat.left)).clamp(left);
    return {left, rightReach.clamp(flat.right * (base - flat.left * left))};
  }
  // A base that is longer than wanted stretches all that lies under it, not just this one triangle.
  if (const double room = leftReach.longest + rightReach.longest - wantedBase; base > wantedBase && room > 0) {
    const double stretch = std::min(1.0, (base - wantedBase) / room);
    left += stretch * (leftReach.longest - left);
    right += stretch * (rightReach.longest - right);
  } else if (base < wantedBase) {
    left *= halfChordShare(base / wantedBase);
    right *= halfChordShare(base / wantedBase);
  }
  left = leftReach.clamp(available(leftReach, base, rightReach).clamp(left));
  return {left, rightReach.clamp(available(rightReach, base, {left, left}).clamp(right))};
}

}  // namespace

/// A step's link, between nodes that are placed.
struct Assembler::Base {
  Vector3 from;
  Vector3 axis;
  double length;

  Base(const Step& step, const NodesView& nodes)
      : from(nodes.col(step.from)), axis(nodes.col(step.to) - from), length(axis.norm()) {
    axis = length > 0 ? Vector3(axis / length) : Vector3::UnitX();
  }

  /// Written in the sum and difference of the sides, which stays exact for needles and flat triangles.
  Vector3 apex(double left, double right, const Vector3& outward) const {
    const double total = std::max(left + right, length);
    const double lean = length > 0 ? std::clamp((left - right) / length, -1.0, 1.0) : 0;
    const double height = std::sqrt((total - length) * (total + length) * (1 - lean) * (1 + lean)) / 2;
    return from + (length + total * lean) / 2 * axis + height * outward;
  }
};

Coordinates::Top Coordinates::Top::turnedTo(const Vector3& newAxis) const {
  const double nearness = 1 + axis.dot(newAxis);
  if (nearness < 1e-12) return {newAxis, normal};
  return {newAxis, (normal - normal.dot(newAxis) / nearness * (axis + newAxis)).normalized()};
}

Assembler::Assembler(const Space& space)
    : space_(space), planar_(space.graph.dimension == 2), normals_(planar_ ? 0 : space.tree.links.size()) {
  reach_.reserve(space.tree.links.size());
  for (const LinkTree::Link& link : space.tree.links) reach_.push_back(link.reach);
}

Vector3 Assembler::outward(const Step& step, const Base& base, double turn) {
  if (planar_) return {-turn * base.axis.y(), turn * base.axis.x(), 0};
  Vector3 side = normals_[step.link].cross(base.axis);
  side = side.squaredNorm() > 1e-6 ? side.normalized() : base.axis.unitOrthogonal();
  Vector3 toApex = std::cos(turn) * side + std::sin(turn) * base.axis.cross(side);
  normals_[step.left] = normals_[step.right] = base.axis.cross(toApex);
  return toApex;
}

bool Assembler::vary(Random& random, double boldness, NodesRef nodes) {
  Coordinates shape;
  measure(nodes, nullptr, shape);
  const auto change = [&] { return boldness * random.uniform(-1, 1); };
  int triangles = 1 << random.index(5);
  for (size_t i = 0; i < shape.turns.size() && triangles > 0; ++i) {
    const Step& step = space_.tree.steps[i];
    if (step.kind != Kind::Triangle) continue;
    --triangles;
    for (const int side : {step.left, step.right})
      shape.lengths[side] = reach_[side].clamp(shape.lengths[side] + change() * reach_[side].width() / 4);
    shape.turns[i] = !planar_ ? shape.turns[i] + kPi * change() : change() > 0.3 ? -shape.turns[i] : shape.turns[i];
  }
  return place(shape, nodes);
}

bool Assembler::measure(const NodesView& nodes, const Coordinates* like, Coordinates& out) {
  const LinkTree& tree = space_.tree;
  out.given.clear();
  for (const int node : space_.given) out.given.emplace_back(nodes.col(node));
  out.lengths.resize(tree.links.size());
  for (size_t i = 0; i < tree.links.size(); ++i)
    out.lengths[i] = (nodes.col(tree.links[i].to) - nodes.col(tree.links[i].from)).norm();
  out.tops.clear();
  out.turns.assign(tree.steps.size(), 0);
  bool anyFlat = false;
  for (size_t i = 0; i < tree.steps.size(); ++i) {
    const Step& step = tree.steps[i];
    const Base base(step, nodes);
    if (step.kind != Kind::Triangle) {
      out.tops.push_back(planar_ ? Coordinates::Top{base.axis}
                         : like  ? like->tops[out.tops.size()].turnedTo(base.axis)
                                 : Coordinates::Top{base.axis, base.axis.unitOrthogonal()});
      if (!planar_) normals_[step.link] = out.tops.back().normal;
      continue;
    }
    const Vector3 toApex = nodes.col(step.apex) - base.from, side = outward(step, base, planar_ ? 1 : 0);
    const double across = side.dot(toApex), up = planar_ ? 0 : normals_[step.left].dot(toApex);
    const bool flat =
        across * across + up * up <= std::pow(kFlatHeight * (out.lengths[step.left] + out.lengths[step.right]), 2);
    anyFlat = anyFlat || flat;
    out.turns[i] = flat ? (like ? like->turns[i] : 0) : planar_ ? std::copysign(1.0, across) : std::atan2(up, across);
    if (!planar_) outward(step, base, out.turns[i]);
  }
  return anyFlat;
}

bool Assembler::placeWithin(const std::vector<LengthRange>& reach, const Coordinates& wanted, const Flat* flats,
                            NodesRef nodes) {
  for (size_t i = 0; i < space_.given.size(); ++i) nodes.col(space_.given[i]) = wanted.given[i];
  auto top = wanted.tops.begin();
  for (size_t i = 0; i < space_.tree.steps.size(); ++i) {
    const Step& step = space_.tree.steps[i];
    const double length = wanted.lengths[step.link];
    if (step.kind == Kind::Swing)
      nodes.col(step.to) = nodes.col(step.from) + reach[step.link].clamp(length) * top->axis;
    const Base base(step, nodes);
    if (step.kind == Kind::Triangle) {
      const auto [left, right] = sidesOver(base.length, length, wanted.lengths[step.left], wanted.lengths[step.right],
                                           reach[step.left], reach[step.right], flats ? flats[i] : Flat());
      // A triangle that was flat and is forced open has to take some side.
      const double turn = planar_ && wanted.turns[i] == 0 ? 1 : wanted.turns[i];
      nodes.col(step.apex) = base.apex(left, right, outward(step, base, turn));
      continue;
    }
    if (step.kind == Kind::Span && !fits(reach[step.link], base.length)) return false;
    if (!planar_) normals_[step.link] = top->turnedTo(base.axis).normal;
    ++top;
  }
  return true;
}

bool Assembler::place(const Coordinates& wanted, NodesRef nodes) { return placeWithin(reach_, wanted, nullptr, nodes); }

bool Assembler::placeFlat(const Coordinates& wanted, const std::vector<Flat>& flats, NodesRef nodes) {
  flatReach_ = reach_;
  for (size_t i = flats.size(); i-- > 0;) {
    const Step& step = space_.tree.steps[i];
    if (step.kind != Kind::Triangle) continue;
    const LengthRange &left = flatReach_[step.left], &right = flatReach_[step.right];
    LengthRange& base = flatReach_[step.link];
    base = base.within(flats[i].left == 0 ? thirdSide(left, right)
                                          : sum(scaled(left, flats[i].left), scaled(right, flats[i].right)));
    if (base.isEmpty()) return false;
  }
  return placeWithin(flatReach_, wanted, flats.data(), nodes);
}

}  // namespace loopwright::rd
