#include "core/strategies/rd/local_path.h"

#include <Eigen/Eigenvalues>

namespace loopwright::rd {
namespace {

using Step = LinkTree::Step;

constexpr int kMostStages = 8;     // Each costs a pass over the tree.
constexpr int kMostFailures = 24;  // So does each attempt that fails.
constexpr double kShortestLeg = 1e-3;
constexpr Flat kStretched{1, 1};

/// 0 where the two sides continue each other, pi where one folds back along the other.
double bendAtApex(const Step& step, const std::vector<double>& lengths) {
  const double a = lengths[step.left], b = lengths[step.right], c = lengths[step.link];
  const double open = (a + b - c) * (a + b + c), folded = (c - a + b) * (c + a - b);
  return 2 * std::atan2(std::sqrt(std::max(open, 0.0)), std::sqrt(std::max(folded, 0.0)));
}

/// An angle goes as the root of a length near a flat shape. Slowing the lengths there keeps the joints' speed finite.
double eased(double share, bool leavesFlat, bool reachesFlat) {
  if (leavesFlat && reachesFlat) return share * share * (3 - 2 * share);
  return leavesFlat ? share * share : reachesFlat ? share * (2 - share) : share;
}

/// Horn's rotation that best carries points onto others, from the sum of their outer products.
Eigen::Quaterniond bestRotation(const Matrix3& products) {
  const Matrix3 skew = products - products.transpose();
  Eigen::Matrix4d form;
  form.topLeftCorner<3, 3>() = products + products.transpose() - products.trace() * Matrix3::Identity();
  form.col(3) << skew(1, 2), skew(2, 0), skew(0, 1), products.trace() + 1e-9 * products.norm();  // Ties go to no turn.
  form.row(3) = form.col(3).transpose().eval();
  return Eigen::Quaterniond(Eigen::SelfAdjointEigenSolver<Eigen::Matrix4d>(form).eigenvectors().col(3));
}

}  // namespace

/// Branches that swing from one node would each take their own shortest way, and cross. So when most of the change is
/// one rigid turn, that is taken out of `to`, which is left in `via_`, and put back at each time.
void LocalPath::findTurn(const NodesView& from, const NodesView& to) {
  turn_.reset();
  if (space_.graph.dimension == 2 || space_.given.size() > 1 || from_.tops.size() == 1) return;
  const Vector3 first = from.col(space_.given[0]), last = to.col(space_.given[0]);
  Matrix3 products = Matrix3::Zero();
  double change = 0;
  for (int node = 0; node < from.cols(); ++node) {
    products += (from.col(node) - first) * (to.col(node) - last).transpose();
    change += (from.col(node) - first - to.col(node) + last).squaredNorm();
  }
  const Matrix3 rotation = bestRotation(products).toRotationMatrix();
  if (2 * ((rotation * products).trace() - products.trace()) <= change / 2) return;
  turn_.emplace(rotation);
  for (int node = 0; node < to.cols(); ++node) via_.col(node) = last + rotation.transpose() * (to.col(node) - last);
}

void LocalPath::begin(const NodesView& from, const NodesView& to) {
  const bool anyFlat = assembler_.measure(from, nullptr, from_);
  findTurn(from, to);
  assembler_.measure(turn_ ? NodesView(via_) : to, &from_, to_);
  if (anyFlat) assembler_.measure(from, &to_, from_);
  wanted_ = from_;
  knots_.resize(1);
  knots_[0].lengths = from_.lengths;
  knots_[0].turns = from_.turns;
  waiting_.clear();
  failures_ = 0;
  stranded_ = false;
  if (space_.graph.dimension == 2 && from_.turns != to_.turns) findFlips();
}

void LocalPath::findFlips() {
  const LinkTree& tree = space_.tree;
  flips_.clear();
  bends_.resize(tree.steps.size());
  for (int i = 0; i < std::ssize(tree.steps); ++i) {
    const Step& step = tree.steps[i];
    if (step.kind != Step::Kind::Triangle) continue;
    auto& [first, last] = bends_[i] = {bendAtApex(step, from_.lengths), bendAtApex(step, to_.lengths)};
    if (from_.turns[i] == to_.turns[i]) continue;
    const double excess =
        from_.lengths[step.left] + to_.lengths[step.left] - from_.lengths[step.right] - to_.lengths[step.right];
    // Equal sides fold onto a base of no length, whose direction says nothing about theirs.
    const bool folds = first + last > kPi && std::abs(excess) > 1e-6 * from_.lengths[step.left];
    last = folds ? kTurn - last : -last;
    const Flat flat = !folds ? kStretched : excess > 0 ? Flat{1, -1} : Flat{-1, 1};
    flips_.push_back({i, first == last ? 0.5 : ((folds ? kPi : 0) - first) / (last - first), flat});
  }
  std::ranges::stable_sort(flips_, {}, &Flip::time);
  const int count = static_cast<int>(flips_.size()), stages = std::min(count, kMostStages);
  for (int stage = stages; stage > 0; --stage)
    waiting_.emplace_back(count * (stage - 1) / stages, count * stage / stages);
}

void LocalPath::interpolateTops(double time) {
  for (size_t i = 0; i < from_.given.size(); ++i)
    wanted_.given[i] = from_.given[i] + time * (to_.given[i] - from_.given[i]);
  for (size_t i = 0; i < from_.tops.size(); ++i) {
    const Coordinates::Top& top = from_.tops[i];
    const Vector3 pivot = top.axis.cross(to_.tops[i].axis);
    const double angle = std::atan2(pivot.norm(), top.axis.dot(to_.tops[i].axis));
    const Matrix3 turn = rotationAbout(pivot.norm() > 1e-12 ? pivot.normalized() : top.normal, time * angle);
    wanted_.tops[i] = {turn * top.axis, turn * top.normal};
  }
}

/// From the bars up, the lengths that follow when every apex bends evenly. Loops disagree, and get their mean.
void LocalPath::wantBendsAt(double time) {
  const LinkTree& tree = space_.tree;
  std::vector<double>& lengths = wanted_.lengths;
  std::vector<int> votes(lengths.size());
  for (size_t i = 0; i < lengths.size(); ++i) lengths[i] = std::lerp(from_.lengths[i], to_.lengths[i], time);
  for (size_t i = tree.steps.size(); i-- > 0;) {
    const Step& step = tree.steps[i];
    if (step.kind != Step::Kind::Triangle) continue;
    const double a = lengths[step.left], b = lengths[step.right];
    const double cosine = std::cos(std::lerp(bends_[i].first, bends_[i].second, time));
    const double base = tree.links[step.link].reach.clamp(std::sqrt(std::max(0.0, a * a + b * b + 2 * a * b * cosine)));
    lengths[step.link] += (base - lengths[step.link]) / ++votes[step.link];
  }
}

bool LocalPath::addKnot(int firstFlip, int lastFlip) {
  const std::span<const Flip> flips(flips_.begin() + firstFlip, flips_.begin() + lastFlip);
  double time = 0;
  flats_.assign(space_.tree.steps.size(), {});
  for (const Flip& flip : flips) {
    flats_[flip.step] = flip.flat;
    time += flip.time / static_cast<double>(flips.size());
  }
  const double latest = 1 - kShortestLeg * (1 + static_cast<double>(waiting_.size()));
  time = std::max(std::min(time, latest), std::lerp(knots_.back().time, 1.0, kShortestLeg));
  interpolateTops(time);
  wantBendsAt(time);
  wanted_.turns = knots_.back().turns;
  if (!assembler_.placeFlat(wanted_, flats_, via_)) return false;
  Knot& knot = knots_.emplace_back(Knot{time, {}, wanted_.turns});
  for (const LinkTree::Link& link : space_.tree.links)
    knot.lengths.push_back((via_.col(link.to) - via_.col(link.from)).norm());
  for (const Flip& flip : flips) knot.turns[flip.step] = to_.turns[flip.step];
  return true;
}

void LocalPath::planNextFlips() {
  const auto [first, last] = waiting_.back();
  waiting_.pop_back();
  if (addKnot(first, last)) return;
  if (++failures_ <= kMostFailures && last - first > 1) {
    waiting_.emplace_back((first + last) / 2, last);
    waiting_.emplace_back(first, (first + last) / 2);
    return;
  }
  // The nearest way to lie flat is barred. One triangle has two others.
  const Flat nearest = flips_[first].flat;
  for (const Flat flat : {kStretched, Flat{1, -1}, Flat{-1, 1}}) {
    flips_[first].flat = flat;
    if (failures_ <= kMostFailures && (flat.left != nearest.left || flat.right != nearest.right) &&
        addKnot(first, last))
      return;
  }
  stranded_ = true;
}

bool LocalPath::arrives() {
  while (!waiting_.empty() && !stranded_) planNextFlips();
  return !stranded_;
}

bool LocalPath::place(double time, NodesRef nodes, const Vector3* lastGiven) {
  while (!waiting_.empty() && knots_.back().time <= time) planNextFlips();
  const auto next = std::ranges::upper_bound(knots_, time, {}, &Knot::time);
  const Knot& knot = *(next - 1);
  const bool last = next == knots_.end();
  const double share = eased((time - knot.time) / ((last ? 1 : next->time) - knot.time), &knot != knots_.data(), !last);
  const std::vector<double>& ahead = last ? to_.lengths : next->lengths;
  for (size_t i = 0; i < ahead.size(); ++i) wanted_.lengths[i] = knot.lengths[i] + share * (ahead[i] - knot.lengths[i]);
  wanted_.turns = knot.turns;
  if (space_.graph.dimension == 3)
    for (size_t i = 0; i < knot.turns.size(); ++i) wanted_.turns[i] += time * wrapAngle(to_.turns[i] - knot.turns[i]);
  interpolateTops(time);
  if (turn_) {
    const Matrix3 turned = rotationAbout(turn_->axis(), time * turn_->angle());
    for (Coordinates::Top& top : wanted_.tops) top = {turned * top.axis, turned * top.normal};
  }
  if (lastGiven) wanted_.given.back() = *lastGiven;
  return assembler_.place(wanted_, nodes);
}

}  // namespace loopwright::rd
