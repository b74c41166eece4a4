#include "core/model/lane_projector.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/model/lane_projector.cpp"
#include <hwy/foreach_target.h>

#include "core/model/lane_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace loopwright::HWY_NAMESPACE {

/// Newton-Raphson on the one vector of lanes that begins at `first`.
class Newton {
 public:
  Newton(const LaneClosures& closures, LaneKinematics& kinematics, LaneProjector::Work& work, int first)
      : closures_(closures),
        work_(work),
        q_(kinematics.joints().data()),
        poses_(kinematics.poses().data()),
        first_(first),
        joints_(closures.chain.jointCount),
        rows_(static_cast<int>(closures.rows.size())) {}

  /// Leaves the squared error of each lane in `errors`.
  void project(const LaneProjector::Options& options, Lanes& errors) {
    for (int j = 0; j < joints_; ++j) {
      put(splat(1), work_.movable[j]);
      put(splat(0), work_.step[j]);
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
      differentiate();
      solve(error * splat(1e-3));
      const auto worse = error > previous;
      advance(closed, worse);
      previous = hn::IfThenElse(worse, previous * splat(1.5), error);
      if (options.keepLimits) holdAtLimits();
    }
  }

  /// Takes from `work.step` the part that would open a loop.
  void removeOpening() {
    measure();
    differentiate();
    for (int r = 0; r < rows_; ++r) put(rowTimes(r, work_.step.data(), closures_.rows[r]), work_.residual[r]);
    solve(splat(0));
    for (int j = 0; j < joints_; ++j) put(get(work_.step[j]) - correction(j), work_.step[j]);
  }

 private:
  HWY_INLINE Doubles get(const Lanes& lanes) const { return load(lanes, first_); }
  HWY_INLINE void put(Doubles value, Lanes& lanes) const { store(value, lanes, first_); }
  HWY_INLINE Lanes* row(int index) const { return work_.jacobian.data() + static_cast<size_t>(index) * joints_; }
  HWY_INLINE PoseLanes place(const LaneChain::Anchor& anchor) const {
    return composeLanes(poses_[anchor.link], first_, anchor.linkFromAnchor);
  }

  Doubles measure() {
    moveLinks(closures_.chain, q_, poses_, first_);
    Doubles error = splat(0);
    for (const LaneClosures::Loop& loop : closures_.loops) {
      const PoseLanes a = place(loop.a), b = place(loop.b);
      Lanes* residual = work_.residual.data() + loop.firstRow;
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

  void differentiate() {
    for (int r = 0; r < rows_; ++r)
      for (int j = closures_.rows[r].first; j < closures_.rows[r].last; ++j) put(splat(0), row(r)[j]);
    for (const LaneClosures::Loop& loop : closures_.loops) {
      const Doubles3 tipA = place(loop.a).origin;
      const PoseLanes b = place(loop.b);
      for (const LaneClosures::Term& term : loop.terms) {
        const LaneChain::Link& link = closures_.chain.links[term.link];
        const auto add = [&](int r, Doubles value) {
          Lanes& entry = row(loop.firstRow + r)[link.joint];
          put(get(entry) + value, entry);
        };
        const Doubles gain = splat(term.gain) * get(work_.movable[link.joint]);
        const Doubles3 axis = times(loadColumn(poses_[term.link], 2, first_), gain);
        const Doubles3 lever = minus(term.movesA ? tipA : b.origin, loadColumn(poses_[term.link], 3, first_));
        const Doubles3 velocity = link.slides ? axis : cross(axis, lever);
        add(0, velocity.x);
        add(1, velocity.y);
        add(2, velocity.z);
        if (link.slides || loop.rows == 3) continue;
        add(3, loop.rows == 6 ? axis.x : dot(axis, b.x));
        add(4, loop.rows == 6 ? axis.y : dot(axis, b.y));
        if (loop.rows == 6) add(5, axis.z);
      }
    }
  }

  HWY_INLINE Doubles rowTimes(int r, const Lanes* vector, LaneClosures::Span span) const {
    const Lanes* entries = row(r);
    Doubles sum = splat(0);
    for (int j = span.first; j < span.last; ++j) sum = hn::MulAdd(get(entries[j]), get(vector[j]), sum);
    return sum;
  }

  /// Overwrites the residual r with the solution of (J J' + damping) x = r, by an LDL' factorisation.
  void solve(Doubles damping) {
    Lanes* x = work_.residual.data();
    // Below the diagonal L, on it 1 / D, above it L D.
    const auto at = [&](int r, int s) -> Lanes& { return work_.normal[r * rows_ + s]; };
    for (int r = 0; r < rows_; ++r) {
      const LaneClosures::Span own = closures_.rows[r];
      Doubles forward = get(x[r]);
      for (int s = 0; s <= r; ++s) {
        const LaneClosures::Span other = closures_.rows[s];
        Doubles sum = rowTimes(r, row(s), {std::max(own.first, other.first), std::min(own.last, other.last)});
        // The floor keeps the matrix definite when equations repeat each other.
        const Doubles floor = hn::MulAdd(sum, splat(1e-11), splat(1e-11));
        for (int k = 0; k < s; ++k) sum = hn::NegMulAdd(get(at(r, k)), get(at(k, s)), sum);
        if (s == r) {
          put(splat(1) / hn::Max(sum + damping, floor), at(r, r));
        } else {
          const Doubles factor = sum * get(at(s, s));
          put(sum, at(s, r));
          put(factor, at(r, s));
          forward = hn::NegMulAdd(factor, get(x[s]), forward);
        }
      }
      put(forward, x[r]);
    }
    for (int r = rows_ - 1; r >= 0; --r) {
      Doubles value = get(x[r]) * get(at(r, r));
      for (int s = rows_ - 1; s > r; --s) value = hn::NegMulAdd(get(at(s, r)), get(x[s]), value);
      put(value, x[r]);
    }
  }

  HWY_INLINE Doubles correction(int joint) const {
    Doubles sum = splat(0);
    for (int r = 0; r < rows_; ++r) sum = hn::MulAdd(get(row(r)[joint]), get(work_.residual[r]), sum);
    return sum;
  }

  /// Takes the Newton step, at most 1 in any joint. A lane that got worse takes back half of its last step instead.
  void advance(hn::Mask<DoubleTag> closed, hn::Mask<DoubleTag> worse) {
    Doubles longest = splat(1);
    for (int j = 0; j < joints_; ++j) {
      const Doubles step = hn::IfThenElse(worse, get(work_.step[j]) * splat(0.5), correction(j));
      longest = hn::Max(longest, hn::Abs(step));
      put(step, work_.step[j]);
    }
    const Doubles scale = hn::IfThenZeroElse(closed, splat(1) / longest);
    const Doubles sign = hn::IfThenElse(worse, splat(1), splat(-1));
    for (int j = 0; j < joints_; ++j) {
      const Doubles step = get(work_.step[j]) * scale;
      put(step, work_.step[j]);
      put(hn::MulAdd(step, sign, get(q_[j])), q_[j]);
    }
  }

  void holdAtLimits() {
    for (int j = 0; j < joints_; ++j) {
      const Doubles wanted = get(q_[j]);
      const Doubles allowed = hn::Min(hn::Max(wanted, splat(closures_.lower[j])), splat(closures_.upper[j]));
      put(allowed, q_[j]);
      put(hn::IfThenElseZero(wanted == allowed, get(work_.movable[j])), work_.movable[j]);
    }
  }

  const LaneClosures& closures_;
  LaneProjector::Work& work_;
  Lanes* const q_;
  LanePose* const poses_;
  const int first_, joints_, rows_;
};

HWY_FLATTEN void projectLanes(const LaneClosures& closures, LaneKinematics& kinematics, LaneProjector::Work& work,
                              const LaneProjector::Options& options, int count, Lanes& errors) {
  for (int first = 0; first < count; first += kDoublesWidth)
    Newton(closures, kinematics, work, first).project(options, errors);
}

HWY_FLATTEN void removeOpening(const LaneClosures& closures, LaneKinematics& kinematics, LaneProjector::Work& work) {
  Newton(closures, kinematics, work, 0).removeOpening();
}

}  // namespace loopwright::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace loopwright {

HWY_EXPORT(projectLanes);
HWY_EXPORT(removeOpening);

LaneProjector::LaneProjector(const LaneClosures& closures) : closures_(closures), kinematics_(closures.chain) {
  const size_t rows = closures.rows.size(), joints = closures.chain.jointCount;
  work_.jacobian.resize(rows * joints);
  work_.normal.resize(rows * rows);
  work_.residual.resize(rows);
  work_.step.resize(joints);
  work_.movable.resize(joints);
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

void LaneProjector::alongLoops(const ConfigView& q, ConfigRef direction) {
  kinematics_.load(q.data(), 0, 1);
  for (int j = 0; j < closures_.chain.jointCount; ++j) {
    const bool held = direction[j] < 0 ? q[j] <= closures_.lower[j] : q[j] >= closures_.upper[j];
    work_.movable[j].lane[0] = held ? 0 : 1;
    work_.step[j].lane[0] = held ? 0 : direction[j];
  }
  HWY_DYNAMIC_DISPATCH(removeOpening)(closures_, kinematics_, work_);
  for (int j = 0; j < closures_.chain.jointCount; ++j) direction[j] = work_.step[j].lane[0];
}

}  // namespace loopwright
#endif
