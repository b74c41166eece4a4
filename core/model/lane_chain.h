#pragma once

#include <vector>

#include "core/model/mechanism.h"

namespace loopwright {

/// How many configurations are computed side by side, in as many SIMD vectors as that takes on this processor.
inline constexpr int kLanes = 8;

/// A pose without its last row: three axes and an origin, as twelve consecutive numbers.
using Rigid = Eigen::Matrix<double, 3, 4>;

inline Rigid rigidOf(const Pose& pose) { return pose.matrix().topRows<3>(); }

inline Rigid compose(const Rigid& aFromB, const Rigid& bFromC) {
  Rigid aFromC = aFromB.leftCols<3>() * bFromC;
  aFromC.col(3) += aFromB.col(3);
  return aFromC;
}

/// The pose of `b` seen from `a`.
inline Rigid relative(const Rigid& worldFromA, Rigid worldFromB) {
  worldFromB.col(3) -= worldFromA.col(3);
  return worldFromA.leftCols<3>().transpose() * worldFromB;
}

struct alignas(64) Lanes {
  double lane[kLanes] = {};
};

struct LanePose {
  Lanes entry[12];

  Rigid operator[](int lane) const {
    Rigid pose;
    for (int i = 0; i < 12; ++i) pose(i) = entry[i].lane[lane];
    return pose;
  }
};

/// The kinematic tree reduced for speed: fixed frames are merged away, and every joint moves about or along z.
struct LaneChain {
  struct Link {
    int parent = 0;
    Rigid parentFromJoint = Rigid::Identity();
    int joint = -1;
    double multiplier = 1;
    double offset = 0;
    bool slides = false;
    double distance = 0;  ///< From the parent's origin.
    /// 1 or -1 when it turns about an axis parallel to that of the turning joint before it; otherwise 0.
    int alignment = 0;

    double value(const double* q) const { return multiplier * q[joint] + offset; }
  };

  /// A frame fixed in a link.
  struct Anchor {
    int link = 0;
    Rigid linkFromAnchor = Rigid::Identity();
  };

  explicit LaneChain(const Mechanism& mechanism);

  Anchor anchor(int frame, const Pose& offset) const;
  /// The pose of a link in its parent.
  Rigid parentFromLink(int link, double value) const;
  int commonAncestor(int a, int b) const;

  std::vector<Link> links;     ///< Link 0 is the world.
  std::vector<Anchor> frames;  ///< Indexed like `Mechanism::frames`.
  int jointCount = 0;
};

/// Forward kinematics of up to `kLanes` configurations at once. One for each thread.
class LaneKinematics {
 public:
  explicit LaneKinematics(const LaneChain& chain) : chain_(chain) {}

  /// Reads `count` configurations that lie `stride` numbers apart. Spare lanes repeat the last.
  void load(const double* first, int stride, int count);
  /// Computes at least the first `count` lanes.
  void compute(int count);

  const LaneChain& chain() const { return chain_; }
  std::vector<Lanes>& joints() { return joints_; }
  std::vector<LanePose>& poses() { return poses_; }
  const std::vector<LanePose>& poses() const { return poses_; }
  Rigid pose(const LaneChain::Anchor& anchor, int lane) const {
    return compose(poses_[anchor.link][lane], anchor.linkFromAnchor);
  }

 private:
  const LaneChain& chain_;
  std::vector<Lanes> joints_;
  std::vector<LanePose> poses_;
};

/// Bounds on how a link moves while the joints go linearly from one configuration to another in unit time.
struct LinkRates {
  double spin = 0;          ///< A vector fixed in the link has an n-th derivative of at most its length times spin^n.
  double acceleration = 0;  ///< Of the origin.
  double jerk = 0;
  double alignedSpin = 0;  ///< The signed share of `spin` that comes from the latest run of parallel axes.

  double accelerationAt(double radius) const { return acceleration + spin * spin * radius; }
  double jerkAt(double radius) const { return jerk + spin * spin * spin * radius; }
};

void boundRates(const LaneChain& chain, const double* from, const double* to, std::vector<LinkRates>& rates);

}  // namespace loopwright
