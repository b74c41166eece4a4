#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/model/mechanism.h"

namespace loopwright {

namespace ik {
class Decomposition;
}

/// Which solution of its passive chains a configuration is.
struct BranchLabel {
  /// Constant between singularities: three bits for each passive chain, and a hash of them past ten chains.
  unsigned number = 0;
  std::string text;   ///< Such as "shoulder +, elbow -, wrist +".
  double margin = 1;  ///< How far the nearest singularity is: 0 on it, and about 1 at the farthest.
};

/// The inverse-kinematics branches of a closed mechanism. A `choice` indexes `LoopReport::choices`.
/// Safe across threads, and keeps no reference to the mechanism.
class Branches {
 public:
  explicit Branches(const Mechanism& mechanism);

  /// 0 without loops or without a closed form.
  int choiceCount() const;
  BranchLabel labelOf(const ConfigView& q, int choice) const;
  /// The closed configurations within the limits that have the active joints of `q`, up to `most`. Their order depends
  /// only on those joints, and a closed `q` is among them. Contact is not tested.
  std::vector<Config> solutions(const ConfigView& q, int choice, int most = 256) const;
  /// The same without `q`, beginning with the one after it: taking the first again and again visits them all.
  std::vector<Config> others(const ConfigView& q, int choice, int most = 256) const;

 private:
  std::shared_ptr<const ik::Decomposition> decomposition_;
};

}  // namespace loopwright
