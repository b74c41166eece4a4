#pragma once

#include <memory>

#include "core/model/kinematics.h"

namespace loopwright::test {

/// Contact tests by FCL behind a bounding-box filter. It shares no geometry code with the product.
class FclJudge {
 public:
  explicit FclJudge(const Mechanism& mechanism);
  ~FclJudge();

  bool isFree(const FramePoses& poses) const;
  /// The least distance between tested bodies; not positive when some touch.
  double distance(const FramePoses& poses) const;

 private:
  struct Bodies;
  const Mechanism& mechanism_;
  std::unique_ptr<Bodies> bodies_;
};

}  // namespace loopwright::test
