#include "core/model/lane_projector.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/model/lane_projector.cpp"
#include <hwy/foreach_target.h>

#include "core/base/flatten.h"
#include "core/model/lane_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace loopwright::HWY_NAMESPACE {

constexpr double kNearlyClosed = 3e-5;

/// Newton-Raphson on the one vector of lanes that begins at `first`. `Rows` is 0 for any number of equations.
template <int Rows>
class Newton {
 public:
  Newton(const LaneClosures& closures, LaneKinematics& kinematics, LaneProjector::Work& work, int first)
      : closures_(closures),
        jacobian_(work.jacobian.data()),
        normal_(work.normal.data()),
        residual_(work.residual.data()),
        step_(work.step.data()),
        movable_(work.movable.data()),
        q_(kinematics.joints().data()),
        poses_(kinematics.poses().data()),
        first_(first),
        joints_(closures.chain.jointCount),
        rows_(closures.rows) {}

  /// Leaves the squared error of each lane in `errors`.
  void project(const LaneProjector::Options& options, Lanes& errors) {
    for (int j = 0; j < joints_; ++j) {
      put(splat(1), movable_[j]);
      put(splat(0), step_[j]);
    }
    if (options.keepLimits) holdAtLimits();
    Doubles previous = splat(HUGE_VAL);
    for (int iteration = 0;; ++iteration) {
      const Doubles error = measure();
      const auto closed = error <= splat(options.tolerance * options.tolerance);
      if (iteration == options.maxIterations || hn::AllTrue(DoubleTag(), closed)) {
        put(error, errors);
        return;
      }
      // Near the end and converging fast, the last factors still serve.
      const Doubles stillGood = hn::Min(splat(kNearlyClosed * kNearlyClosed), previous * splat(1e-3));
      if (iteration == 0 || !hn::AllTrue(DoubleTag(), hn::Or(closed, error < stillGood))) {
        differentiate();
        factorise(error * splat(1e-3));
      }
      solve();
      const auto worse = error > previous;
      advance(closed, worse);
      previous = hn::IfThenElse(worse, previous * splat(1.5), error);
      if (options.keepLimits) holdAtLimits();
    }
  }

  /// Takes from `work.step` the part that would open a loop.
  void removeOpening() {
    for (int j = 0; j < joints_; ++j) {
      const Doubles q = get(q_[j]), step = get(step_[j]);
      const Doubles room =
          hn::IfThenElse(step < splat(0), q - splat(closures_.lower[j]), splat(closures_.upper[j]) - q);
      put(hn::IfThenElseZero(room > splat(0), splat(1)), movable_[j]);
      put(hn::IfThenElseZero(room > splat(0), step), step_[j]);
    }
    measure();
    differentiate();
    for (int r = 0; r < rows(); ++r) put(rowTimes(r, step_, closures_.tiles[r / 3]), residual_[r]);
    factorise(splat(0));
    solve();
    for (int j = 0; j < joints_; ++j) put(get(step_[j]) - correction(j), step_[j]);
  }

 private:
  HWY_INLINE int rows() const { return Rows > 0 ? Rows : rows_; }
  HWY_INLINE Doubles get(const Lanes& lanes) const { return load(lanes, first_); }
  HWY_INLINE void put(Doubles value, Lanes& lanes) const { store(value, lanes, first_); }
  HWY_INLINE Lanes* row(int index) const { return jacobian_ + static_cast<size_t>(index) * joints_; }
  HWY_INLINE PoseLanes place(const LaneChain::Anchor& anchor) const {
    return composeLanes(poses_[anchor.link], first_, anchor.linkFromAnchor);
  }

  Doubles measure() {
    moveLinks(closures_.chain, q_, poses_, first_);
    Doubles error = splat(0);
    for (const LaneClosures::Loop& loop : closures_.loops) {
      const PoseLanes a = place(loop.a), b = place(loop.b);
      Lanes* residual = residual_ + loop.firstRow;
      const Doubles3 offset = minus(a.origin, b.origin);
      storeColumn(offset, residual, first_);
      error = error + dot(offset, offset);
      if (loop.rows == 3) continue;
      // The axis times the sine of the angle, stretched to the chord so that it grows all the way to half a turn.
      Doubles3 turn = cross(b.z, a.z);
      Doubles cosine = dot(b.z, a.z);
      if (loop.rows == 6) {
        turn = times(plus(turn, plus(cross(b.x, a.x), cross(b.y, a.y))), splat(0.5));
        cosine = (cosine + dot(b.x, a.x) + dot(b.y, a.y) - splat(1)) * splat(0.5);
      }
      turn = times(turn, hn::Sqrt(splat(2) / hn::Max(cosine + splat(1), splat(1e-12))));
      error = error + hn::Max(dot(turn, turn), hn::Neg(cosine));
      if (loop.rows == 6) {
        storeColumn(turn, residual + 3, first_);
      } else {
        put(dot(turn, b.x), residual[3]);
        put(dot(turn, b.y), residual[4]);
      }
    }
    return error;
  }

  /// Entries that no term writes stay zero for good.
  void differentiate() {
    for (const LaneClosures::Loop& loop : closures_.loops) {
      const Doubles3 tipA = place(loop.a).origin;
      const PoseLanes b = place(loop.b);
      const int rows = loop.rows;
      for (const LaneClosures::Term term : loop.terms) {
        const LaneChain::Link& link = closures_.chain.links[term.link];
        Lanes* column = row(loop.firstRow) + link.joint;
        const auto add = [&](int r, Doubles value) {
          Lanes& entry = column[r * joints_];
          put(term.repeatsJoint ? get(entry) + value : value, entry);
        };
        const bool slides = link.slides;
        const Doubles3 axis =
            times(loadColumn(poses_[term.link], 2, first_), splat(term.gain) * get(movable_[link.joint]));
        const Doubles3 lever = minus(term.movesA ? tipA : b.origin, loadColumn(poses_[term.link], 3, first_));
        const Doubles3 velocity = slides ? axis : cross(axis, lever);
        add(0, velocity.x);
        add(1, velocity.y);
        add(2, velocity.z);
        if (rows == 3) continue;
        const Doubles3 spin = times(axis, splat(slides ? 0 : 1));
        add(3, rows == 6 ? spin.x : dot(spin, b.x));
        add(4, rows == 6 ? spin.y : dot(spin, b.y));
        if (rows == 6) add(5, spin.z);
      }
    }
  }

  HWY_INLINE Doubles rowTimes(int r, const Lanes* vector, LaneClosures::Span span) const {
    const Lanes* entries = row(r);
    Doubles sum = splat(0);
    for (int j = span.first; j < span.last; ++j) sum = hn::MulAdd(get(entries[j]), get(vector[j]), sum);
    return sum;
  }

  template <class Body>
  HWY_INLINE void forRows(int first, int last, const Body& body) const {
    if constexpr (Rows == 0) {
      for (int r = first; r < last; ++r) body(r);
    } else {
#pragma GCC unroll 6
      for (int r = 0; r < Rows; ++r)
        if (r >= first && r < last) body(r);
    }
  }

  /// J J', then its LDL' factors: below the diagonal L, on it 1 / D, above it L D.
  HWY_INLINE Lanes& normal(int r, int s) const { return normal_[r * LaneClosures::padded(rows()) + s]; }

  /// Three rows by three at a time, which keeps nine sums in registers.
  void multiplyRows() {
    for (int r = 0; r < rows(); r += 3)
      for (int s = 0; s <= r; s += 3) {
        const LaneClosures::Span own = closures_.tiles[r / 3], other = closures_.tiles[s / 3];
        const Doubles3 zero{splat(0), splat(0), splat(0)};
        Doubles3 first = zero, second = zero, third = zero;
        const Lanes *left = row(r), *right = row(s);
        for (int j = std::max(own.first, other.first); j < std::min(own.last, other.last); ++j) {
          const Doubles3 column{get(right[j]), get(right[joints_ + j]), get(right[2 * joints_ + j])};
          first = timesPlus(column, get(left[j]), first);
          second = timesPlus(column, get(left[joints_ + j]), second);
          third = timesPlus(column, get(left[2 * joints_ + j]), third);
        }
        storeColumn(first, &normal(r, s), first_);
        storeColumn(second, &normal(r + 1, s), first_);
        storeColumn(third, &normal(r + 2, s), first_);
      }
  }

  /// Column by column, so that the updates of one column do not wait for each other.
  void factorise(Doubles damping) {
    multiplyRows();
    forRows(0, rows(), [&](int s) {
      Doubles pivot = get(normal(s, s));
      // The floor keeps the matrix definite when equations repeat each other.
      const Doubles floor = hn::MulAdd(pivot, splat(1e-11), splat(1e-11));
      forRows(0, s, [&](int k) { pivot = hn::NegMulAdd(get(normal(s, k)), get(normal(k, s)), pivot); });
      const Doubles inverse = splat(1) / hn::Max(pivot + damping, floor);
      put(inverse, normal(s, s));
      forRows(s + 1, rows(), [&](int r) {
        Doubles sum = get(normal(r, s));
        forRows(0, s, [&](int k) { sum = hn::NegMulAdd(get(normal(r, k)), get(normal(k, s)), sum); });
        put(sum, normal(s, r));
        put(sum * inverse, normal(r, s));
      });
    });
  }

  /// Overwrites the residual r with the solution of (J J' + damping) x = r.
  void solve() {
    Lanes* x = residual_;
    const int last = rows() - 1;
    forRows(1, rows(), [&](int r) {
      Doubles value = get(x[r]);
      forRows(0, r, [&](int s) { value = hn::NegMulAdd(get(normal(r, s)), get(x[s]), value); });
      put(value, x[r]);
    });
    forRows(0, rows(), [&](int back) {
      const int r = last - back;
      Doubles value = get(x[r]) * get(normal(r, r));
      forRows(0, back, [&](int k) { value = hn::NegMulAdd(get(normal(last - k, r)), get(x[last - k]), value); });
      put(value, x[r]);
    });
  }

  HWY_INLINE Doubles correction(int joint) const {
    Doubles sum = splat(0);
    forRows(0, rows(), [&](int r) { sum = hn::MulAdd(get(row(r)[joint]), get(residual_[r]), sum); });
    return sum;
  }

  /// Takes the Newton step, at most 1 in any joint. A lane that got worse takes back half of its last step instead.
  void advance(hn::Mask<DoubleTag> closed, hn::Mask<DoubleTag> worse) {
    Doubles longest = splat(1);
    for (int j = 0; j < joints_; ++j) {
      const Doubles step = hn::IfThenElse(worse, get(step_[j]) * splat(0.5), correction(j));
      longest = hn::Max(longest, hn::Abs(step));
      put(step, step_[j]);
    }
    const Doubles scale = hn::IfThenZeroElse(closed, splat(1) / longest);
    const Doubles sign = hn::IfThenElse(worse, splat(1), splat(-1));
    for (int j = 0; j < joints_; ++j) {
      const Doubles step = get(step_[j]) * scale;
      put(step, step_[j]);
      put(hn::MulAdd(step, sign, get(q_[j])), q_[j]);
    }
  }

  void holdAtLimits() {
    for (int j = 0; j < joints_; ++j) {
      const Doubles wanted = get(q_[j]);
      const Doubles allowed = hn::Min(hn::Max(wanted, splat(closures_.lower[j])), splat(closures_.upper[j]));
      put(allowed, q_[j]);
      put(hn::IfThenElseZero(wanted == allowed, get(movable_[j])), movable_[j]);
    }
  }

  const LaneClosures& closures_;
  Lanes *const jacobian_, *const normal_, *const residual_, *const step_, *const movable_;
  Lanes* const q_;
  LanePose* const poses_;
  const int first_, joints_, rows_;
};

/// Two arms that hold one object are so common that their six equations get unrolled algebra.
constexpr int kOneGrasp = 6;

LOOPWRIGHT_FLATTEN void projectLanes(const LaneClosures& closures, LaneKinematics& kinematics,
                                     LaneProjector::Work& work, const LaneProjector::Options& options, int count,
                                     Lanes& errors) {
  for (int first = 0; first < count; first += kDoublesWidth)
    closures.rows == kOneGrasp ? Newton<kOneGrasp>(closures, kinematics, work, first).project(options, errors)
                               : Newton<0>(closures, kinematics, work, first).project(options, errors);
}

LOOPWRIGHT_FLATTEN void removeOpening(const LaneClosures& closures, LaneKinematics& kinematics,
                                      LaneProjector::Work& work, int count) {
  for (int first = 0; first < count; first += kDoublesWidth)
    closures.rows == kOneGrasp ? Newton<kOneGrasp>(closures, kinematics, work, first).removeOpening()
                               : Newton<0>(closures, kinematics, work, first).removeOpening();
}

}  // namespace loopwright::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace loopwright {

HWY_EXPORT(projectLanes);
HWY_EXPORT(removeOpening);

LaneProjector::LaneProjector(const LaneClosures& closures) : closures_(closures), kinematics_(closures.chain) {
  const size_t rows = LaneClosures::padded(closures.rows), joints = closures.chain.jointCount;
  work_.jacobian.resize(rows * joints);
  work_.normal.resize(rows * rows);
  work_.residual.resize(rows);
  work_.step.resize(joints);
  work_.movable.resize(joints);
  kinematics_.load(closures.lower.data(), 0, 1);  // Lays out its memory.
}

unsigned LaneProjector::project(VectorList& configs, int first, int count, const Options& options) {
  kinematics_.load(configs.data(first), configs.width(), count);
  Lanes errors;
  HWY_DYNAMIC_DISPATCH(projectLanes)(closures_, kinematics_, work_, options, count, errors);
  unsigned closed = 0;
  for (int lane = 0; lane < count; ++lane) {
    if (errors.lane[lane] <= options.tolerance * options.tolerance) closed |= 1U << lane;
    double* q = configs.data(first + lane);
    for (const Lanes& joint : kinematics_.joints()) *q++ = joint.lane[lane];
  }
  return closed;
}

void LaneProjector::alongLoops(const VectorList& configs, VectorList& directions) {
  const int count = configs.size(), joints = closures_.chain.jointCount;
  kinematics_.load(configs.data(), configs.width(), count);
  for (int lane = 0; lane < count; ++lane)
    for (int j = 0; j < joints; ++j) work_.step[j].lane[lane] = directions.data(lane)[j];
  HWY_DYNAMIC_DISPATCH(removeOpening)(closures_, kinematics_, work_, count);
  for (int lane = 0; lane < count; ++lane)
    for (int j = 0; j < joints; ++j) directions.data(lane)[j] = work_.step[j].lane[lane];
}

}  // namespace loopwright
#endif
