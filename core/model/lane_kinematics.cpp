#include "core/model/lane_chain.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/model/lane_kinematics.cpp"
#include <hwy/foreach_target.h>

#include "core/model/lane_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace loopwright::HWY_NAMESPACE {

/// Whole vectors are stored, since a vector load waits long for separate stores of its lanes.
void gatherJoints(const double* configs, int stride, int count, std::vector<Lanes>& joints) {
  const double* q[kLanes];
  for (int lane = 0; lane < kLanes; ++lane) q[lane] = configs + static_cast<size_t>(std::min(lane, count - 1)) * stride;
  for (size_t i = 0; i < joints.size(); ++i)
    joints[i] = {{q[0][i], q[1][i], q[2][i], q[3][i], q[4][i], q[5][i], q[6][i], q[7][i]}};
}

void moveAllLinks(const LaneChain& chain, const Lanes* joints, LanePose* poses, int count) {
  for (int first = 0; first < count; first += kDoublesWidth) moveLinks(chain, joints, poses, first);
}

}  // namespace loopwright::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace loopwright {

HWY_EXPORT(gatherJoints);
HWY_EXPORT(moveAllLinks);

void LaneKinematics::load(const double* first, int stride, int count) {
  if (poses_.empty()) {  // Not before it is needed: a long linkage takes megabytes.
    joints_.resize(chain_.jointCount);
    poses_.resize(chain_.links.size());
    for (const int diagonal : {0, 4, 8}) std::ranges::fill(poses_[0].entry[diagonal].lane, 1.0);
  }
  HWY_DYNAMIC_DISPATCH(gatherJoints)(first, stride, count, joints_);
}

void LaneKinematics::compute(int count) {
  HWY_DYNAMIC_DISPATCH(moveAllLinks)(chain_, joints_.data(), poses_.data(), count);
}

}  // namespace loopwright
#endif
