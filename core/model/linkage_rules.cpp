#include "core/model/linkage_rules.h"

#include <fmt/format.h>

#include "core/model/closure.h"

namespace loopwright {
namespace {

constexpr double kBendRoundOff = 1e-9;
constexpr double kNegligible = 1e-7;  // A doubt this small ends the halving.

double angleBetween(const Vector3& a, const Vector3& b) { return std::atan2(a.cross(b).norm(), a.dot(b)); }

double distanceToSegment(const Vector3& point, const Vector3& from, const Vector3& to) {
  const Vector3 along = to - from;
  const double share = along.isZero(0) ? 0 : std::clamp(along.dot(point - from) / along.squaredNorm(), 0.0, 1.0);
  return (point - from - share * along).norm();
}

double angleOf(const LinkageLayout& layout, const LinkageKinematics& kinematics, const Bend& bend) {
  const Vector3 in = kinematics.direction(bend.first) * (layout.members[bend.first].to == bend.at ? 1 : -1);
  const Vector3 out = kinematics.direction(bend.second) * (layout.members[bend.second].from == bend.at ? 1 : -1);
  if (!layout.planar()) return angleBetween(in, out);
  const double middle = (bend.lower + bend.upper) / 2;
  return middle + wrapAngle(std::atan2(in.cross(out).z(), in.dot(out)) - middle);
}

bool allows(const Bend& bend, double angle) {
  return angle >= bend.lower - kBendRoundOff && angle <= bend.upper + kBendRoundOff;
}

ClosureGap strayOf(const Restriction& restriction, const Nodes& nodes) {
  const Vector3 tip = nodes.col(restriction.node);
  return {restriction.distanceOutside(tip),
          restriction.direction ? angleBetween(tip - nodes.col(restriction.behind), *restriction.direction) : 0};
}

std::string describeBend(const LinkageLayout& layout, const Bend& bend, double angle) {
  return fmt::format("'{}/node_{}' bends by {:.9g}, past its limit of {:.9g}", layout.name, bend.at, angle,
                     angle < bend.lower ? bend.lower : bend.upper);
}

std::string describeStray(const LinkageLayout& layout, const ClosureGap& stray) {
  const std::string angle = stray.radians > 0 ? fmt::format(" and {:.4g} mrad", stray.radians * 1e3) : "";
  return fmt::format("'{}/node_{}' is outside its restriction by {:.4g} mm{}", layout.name, layout.restriction->node,
                     stray.metres * 1e3, angle);
}

}  // namespace

/// One linkage along one linear motion. A quantity strays from its chord by at most an eighth of its second derivative,
/// so the motion is halved until that leaves no doubt.
class LinkageRules::Motion {
 public:
  Motion(Watched& watched, const ConfigView& from, const ConfigView& to)
      : watched_(watched), layout_(watched.layout), from_(from), to_(to) {
    boundRates();
  }

  std::optional<std::string> fault() {
    if (layout_.drawing) {
      for (int end = 0; end < 2; ++end) {
        watched_.kinematics.nodesAt(end == 0 ? from_ : to_, watched_.nodes);
        line_[end] = watched_.nodes.col(layout_.drawing->pen);
      }
    }
    const Reading first = read(0);
    // In the plane a bend changes linearly, so only its sum can betray a turn the long way round.
    for (size_t i = 0; layout_.planar() && i < layout_.bends.size(); ++i) {
      const Bend& bend = layout_.bends[i];
      const double last = first.bends[i] + spins_[bend.second] - spins_[bend.first];
      if (!allows(bend, last)) return describeBend(layout_, bend, last);
    }
    return faultWithin(first, read(1));
  }

 private:
  struct Reading {
    double time = 0;
    std::vector<double> bends;
    ClosureGap stray;
  };

  void boundRates() {
    const int tip = layout_.drawing ? layout_.drawing->pen : layout_.restriction ? layout_.restriction->node : -1;
    std::vector<double> accelerations(layout_.graph.nodeCount);
    for (const Member& member : layout_.members) {
      const auto change = [&](int joint) { return member.joint < 0 ? 0 : to_[joint] - from_[joint]; };
      const double own =
          layout_.planar() ? change(member.joint) : std::abs(change(member.joint)) + std::abs(change(member.joint + 1));
      const double spin = std::abs(spins_.emplace_back(own + (member.parent < 0 ? 0 : spins_[member.parent])));
      const double slide = member.slides ? std::abs(change(layout_.lengthJoint(member))) : 0;
      if (member.closes) continue;
      accelerations[member.to] =
          accelerations[member.from] + spin * (spin * layout_.graph.bars[member.bar].length.longest + 2 * slide);
      if (member.to == tip) curvature_.metres = accelerations[tip];
      if (member.to == tip && layout_.restriction && layout_.restriction->direction) curvature_.radians = spin * spin;
    }
  }

  Reading read(double time) {
    watched_.kinematics.nodesAt(from_ + time * (to_ - from_), watched_.nodes);
    Reading reading{time};
    for (const Bend& bend : layout_.bends) reading.bends.push_back(angleOf(layout_, watched_.kinematics, bend));
    if (layout_.restriction) reading.stray = strayOf(*layout_.restriction, watched_.nodes);
    if (layout_.drawing)
      reading.stray.metres = distanceToSegment(watched_.nodes.col(layout_.drawing->pen), line_[0], line_[1]);
    return reading;
  }

  bool isProven(const Reading& first, const Reading& last) const {
    const double bulge = std::pow(last.time - first.time, 2) / 8;
    const auto within = [&](double a, double b, double curvature, double limit) {
      return std::max(a, b) + bulge * curvature <= limit || bulge * curvature < kNegligible;
    };
    for (size_t i = 0; !layout_.planar() && i < layout_.bends.size(); ++i) {
      const Bend& bend = layout_.bends[i];
      const int earlier = std::min(bend.first, bend.second), later = std::max(bend.first, bend.second);
      const double rate = spins_[later] + spins_[earlier] * (layout_.members[later].parent == earlier ? -1 : 1);
      const double a = std::cos(first.bends[i]), b = std::cos(last.bends[i]);
      if (bend.lower > 0 && !within(a, b, rate * rate, std::cos(bend.lower))) return false;
      if (bend.upper < kPi && !within(-a, -b, rate * rate, -std::cos(bend.upper))) return false;
    }
    return within(first.stray.metres, last.stray.metres, curvature_.metres, kGapBetweenWaypoints.metres) &&
           within(first.stray.radians, last.stray.radians, curvature_.radians, kGapBetweenWaypoints.radians);
  }

  std::optional<std::string> faultWithin(const Reading& first, const Reading& last) {
    if (isProven(first, last)) return std::nullopt;
    const Reading middle = read((first.time + last.time) / 2);
    for (size_t i = 0; i < layout_.bends.size(); ++i)
      if (!allows(layout_.bends[i], middle.bends[i])) return describeBend(layout_, layout_.bends[i], middle.bends[i]);
    if (!middle.stray.within(kGapBetweenWaypoints))
      return layout_.drawing ? fmt::format("the pen strays {:.4g} mm from its line", middle.stray.metres * 1e3)
                             : describeStray(layout_, middle.stray);
    if (auto early = faultWithin(first, middle)) return early;
    return faultWithin(middle, last);
  }

  Watched& watched_;
  const LinkageLayout& layout_;
  ConfigView from_, to_;
  std::vector<double> spins_;  // By member: how far it turns, with its sign in the plane and as a bound in space.
  ClosureGap curvature_;       // Of the restricted node or the pen.
  Vector3 line_[2];
};

LinkageRules::LinkageRules(const Mechanism& mechanism) : jointCount_(mechanism.jointCount()) {
  for (const LinkageLayout* layout : linkagesOf(mechanism))
    if (!layout->bends.empty() || layout->restriction || layout->drawing)
      watched_.push_back({*layout, LinkageKinematics(*layout), Nodes(3, layout->graph.nodeCount)});
}

bool LinkageRules::holdAt(const ConfigView& q) {
  return std::ranges::all_of(watched_, [&](Watched& watched) {
    const LinkageLayout& layout = watched.layout;
    if (layout.bends.empty() && !layout.restriction) return true;
    watched.kinematics.nodesAt(q, watched.nodes);
    const auto kept = [&](const Bend& bend) { return allows(bend, angleOf(layout, watched.kinematics, bend)); };
    return std::ranges::all_of(layout.bends, kept) &&
           (!layout.restriction || strayOf(*layout.restriction, watched.nodes).within(kGapAtWaypoints));
  });
}

std::optional<std::string> LinkageRules::faultAt(const ConfigView& q) {
  if (holdAt(q)) return std::nullopt;
  // The first linkage at fault still has the pose that `holdAt` left.
  for (const auto& [layout, kinematics, nodes] : watched_) {
    for (const Bend& bend : layout.bends)
      if (const double angle = angleOf(layout, kinematics, bend); !allows(bend, angle))
        return describeBend(layout, bend, angle);
    if (layout.restriction && !strayOf(*layout.restriction, nodes).within(kGapAtWaypoints))
      return describeStray(layout, strayOf(*layout.restriction, nodes));
  }
  return std::nullopt;
}

std::optional<std::string> LinkageRules::faultBetween(const ConfigView& from, const ConfigView& to) {
  for (Watched& watched : watched_)
    if (auto fault = Motion(watched, from, to).fault()) return fault;
  return std::nullopt;
}

std::vector<std::pair<int, int>> tracedStrokes(const LinkageLayout& layout, const Path& path) {
  constexpr double kOnStroke = 1e-5;
  std::vector<Vector3> pen;
  for (const Config& q : path) pen.emplace_back(nodePositions(layout, q).col(layout.drawing->pen));
  const auto traceFrom = [&](size_t at, const std::vector<Vector3>& stroke) -> std::optional<size_t> {
    if ((pen[at] - stroke[0]).norm() > kOnStroke) return std::nullopt;
    for (size_t corner = 1; corner < stroke.size(); ++corner)
      while ((pen[at] - stroke[corner]).norm() > kOnStroke)
        if (++at == pen.size() || distanceToSegment(pen[at], stroke[corner - 1], stroke[corner]) > 2 * kOnStroke)
          return std::nullopt;
    return at;
  };
  std::vector<std::pair<int, int>> traced;
  const std::vector<std::vector<Vector3>>& strokes = layout.drawing->strokes;
  for (size_t at = 0; at < pen.size() && traced.size() < strokes.size();) {
    const std::optional<size_t> last = traceFrom(at, strokes[traced.size()]);
    if (last) traced.emplace_back(at, *last);
    at = last ? *last : at + 1;
  }
  return traced;
}

}  // namespace loopwright
