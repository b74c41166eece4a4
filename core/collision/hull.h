#pragma once

#include <vector>

#include "core/model/lane_chain.h"

namespace loopwright {

/// A few of a mesh's vertices whose convex hull, grown by `ball`, holds the whole mesh. How many there are depends on
/// the shape, not on how finely it is tessellated.
class Hull {
 public:
  explicit Hull(const std::vector<Vector3>& vertices);

  Vector3 support(const Vector3& direction) const;
  Vector3 inside() const { return centre_; }

  double ball = 0;

 private:
  void add(const Vector3& vertex);

  Vector3 centre_;
  std::vector<Vector3> vertices_;
  std::vector<float> lanes_;  // About the centre, in blocks of eight x, eight y and eight z.
};

}  // namespace loopwright
