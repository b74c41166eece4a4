#include "core/study/manifold_samples.h"

#include <algorithm>

#include "core/model/joint_space.h"
#include "core/model/projector.h"
#include "core/planners/nearest.h"
#include "core/planning/sample.h"
#include "core/study/manifold_surface.h"
#include "core/study/manifold_tangents.h"

namespace loopwright {
namespace {

constexpr std::array kSamplesWanted{8000, 1200, 9000};  // By dimension.
constexpr int kMostCloudValues = 2'000'000;
constexpr int kFirstBatch = 250;
constexpr double kBatchSeconds = 2;

// Lengths are in spacings, but for the first spacing itself.
constexpr double kFirstSpacing = 0.4;
constexpr double kStride = 1.12;
constexpr double kSpacingAtLimit = 0.45;  // Closer, so that an edge of the surface comes out straight.
constexpr int kNeighboursJoined = 20;
constexpr int kDirectionsOnSurface = 10;
constexpr int kRandomSeeds = 60;
constexpr int kMostStages = 9;

using OnStage = std::function<void(const ManifoldSamples&)>;

/// Covers curves or a surface evenly, by stepping from each sample along its tangents to wherever there is room.
class Cover {
 public:
  Cover(const Mechanism& mechanism, ManifoldSamples& samples, int most, std::stop_token stop)
      : mechanism_(mechanism),
        samples_(samples),
        most_(most),
        stop_(std::move(stop)),
        metric_(jointMetric(mechanism)),
        nearest_(metric_),
        projector_(mechanism) {
    for (const int joint : samples.held) projector_.hold(joint);
  }

  /// Fills the room that a new spacing leaves, and whatever parts are reached only from the seeds.
  void fill(double spacing, const Path& seeds) {
    spacing_ = spacing;
    int next = 0;
    const auto spread = [&] {
      while (next < samples_.configs.size() && !stop_.stop_requested()) surround(next++);
    };
    spread();
    for (const Config& seed : seeds) {
      offer(seed);
      spread();
    }
  }

  void join() {
    std::vector<Corners>& cells = samples_.cells;
    cells.clear();
    Config offset(mechanism_.jointCount());
    std::vector<TangentNeighbour> around;
    for (int i = 0; i < samples_.configs.size() && !stop_.stop_requested(); ++i) {
      nearest_.nearest(samples_.configs[i], kNeighboursJoined, kLongestEdge * spacing_, found_);
      around.clear();
      for (const NearestNeighbours::Neighbour& neighbour : found_) {
        if (neighbour.id == i) continue;
        metric_.difference(samples_.configs[i], samples_.configs[neighbour.id], offset);
        offset /= spacing_;
        const double across = samples_.dimension == 2 ? tangents_[i].col(1).dot(offset) : 0;
        around.push_back({neighbour.id, {tangents_[i].col(0).dot(offset), across}, offset.norm()});
      }
      (samples_.dimension == 2 ? addTrianglesAround : addSegmentsAround)(i, around, cells);
    }
    std::ranges::sort(cells);
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
    if (samples_.dimension == 2) removeFlaps(cells);
  }

 private:
  void surround(int index) {
    const bool onSurface = samples_.dimension == 2;
    const int directions = onSurface ? kDirectionsOnSurface : 2;
    const double phase = onSurface ? random_.uniform(0, kTurn) : 0;
    for (int i = 0; i < directions; ++i) {
      const double angle = phase + kTurn * i / directions;
      Config step = tangents_[index].col(0) * std::cos(angle);
      if (onSurface) step += tangents_[index].col(1) * std::sin(angle);
      offer(samples_.configs[index] + kStride * spacing_ * step);
    }
  }

  void offer(Config q) {
    clampToLimits(mechanism_, q);
    if (samples_.configs.size() >= most_ || !hasRoom(q) || !projector_.project(q) || !hasRoom(q)) return;
    for (const int joint : metric_.wrapping) q[joint] = wrapAngle(q[joint]);
    nearest_.add(samples_.configs.size(), q);
    samples_.configs.append(q);
    tangents_.push_back(tangentBasis(mechanism_, q, samples_.dimension, samples_.held));
  }

  bool hasRoom(const Config& q) {
    bool atLimit = false;
    for (int i = 0; i < mechanism_.jointCount(); ++i)
      atLimit |= (q[i] == mechanism_.joints[i].lower || q[i] == mechanism_.joints[i].upper) &&
                 !std::ranges::binary_search(samples_.held, i);
    nearest_.nearest(q, 1, spacing_ * (atLimit ? kSpacingAtLimit : 1), found_);
    return found_.empty();
  }

  const Mechanism& mechanism_;
  ManifoldSamples& samples_;
  int most_;
  std::stop_token stop_;
  Metric metric_;
  NearestNeighbours nearest_;
  Projector projector_;
  Random random_{1};
  double spacing_ = 0;
  std::vector<Eigen::MatrixXd> tangents_;
  std::vector<NearestNeighbours::Neighbour> found_;
};

void sampleCells(const Mechanism& mechanism, const ManifoldRequest& request, const OnStage& onStage,
                 const std::stop_token& stop) {
  const bool sliced = request.freedoms > 2;
  ManifoldSamples samples{.dimension = std::min(request.freedoms, 2), .configs = VectorList(mechanism.jointCount())};
  Path seeds = request.seeds;
  Random random(1);
  for (int i = 0; i < kRandomSeeds; ++i) drawJoints(mechanism, random, seeds.emplace_back(mechanism.jointCount()));
  if (sliced) {
    Config& q = (seeds = {*request.sliceThrough}).front();
    Projector(mechanism).project(q);
    samples.held = jointsHeldBySlice(mechanism, q, request.freedoms, axisGradients(mechanism, request.axes, q));
  }
  const double wanted = request.detail * kSamplesWanted[samples.dimension];
  Cover cover(mechanism, samples, static_cast<int>(3 * wanted), stop);
  double spacing = kFirstSpacing;
  for (int stage = 0; stage < kMostStages; ++stage) {
    cover.fill(spacing, seeds);
    cover.join();
    if (stop.stop_requested()) return;
    onStage(samples);
    const double shortfall = wanted / std::max(samples.configs.size(), 1);
    if (shortfall < 2 || samples.configs.empty()) return;
    spacing /= std::pow(std::min(shortfall, 6.0), 1.0 / samples.dimension);
  }
}

void sampleCloud(const World& world, double detail, const OnStage& onStage, const std::stop_token& stop) {
  const int joints = world.mechanism.jointCount();
  const int wanted = static_cast<int>(detail * std::min(kSamplesWanted[0], kMostCloudValues / joints));
  ManifoldSamples samples{.configs = VectorList(joints)};
  for (int stage = 0; stage < kMostStages && samples.configs.size() < wanted; ++stage) {
    const int count = std::min(std::max(kFirstBatch, 2 * samples.configs.size()), wanted - samples.configs.size());
    const SampleRequest batch{.count = count, .seed = stage + 1U, .timeout = kBatchSeconds, .testCollision = false};
    for (const Config& q : sample(world, batch, stop).samples) samples.configs.append(q);
    if (stop.stop_requested()) return;
    onStage(samples);
  }
}

}  // namespace

bool canSlice(const Mechanism& mechanism, int freedoms) {
  return freedoms > 2 && mechanism.jointCount() <= kMostJointsForTangents;
}

void sampleManifold(const World& world, const ManifoldRequest& request, const OnStage& onStage,
                    const std::stop_token& stop) {
  const Mechanism& mechanism = world.mechanism;
  if (mechanism.joints.empty()) return onStage({});
  const bool low = request.freedoms >= 1 && request.freedoms <= 2 && mechanism.jointCount() <= kMostJointsForTangents;
  if (low || (request.sliceThrough && canSlice(mechanism, request.freedoms)))
    sampleCells(mechanism, request, onStage, stop);
  else
    sampleCloud(world, request.detail, onStage, stop);
}

std::vector<double> manifoldSignature(const Mechanism& mechanism) {
  const FramePoses poses = forwardKinematics(mechanism, Config::Constant(mechanism.jointCount(), 0.37));
  std::vector<double> numbers;
  const auto addPose = [&](const Pose& pose) { numbers.insert(numbers.end(), pose.data(), pose.data() + 16); };
  for (const Joint& joint : mechanism.joints) {
    numbers.insert(numbers.end(), {joint.lower, joint.upper, joint.drawLower, joint.drawUpper});
    addPose(poses[joint.frame]);
  }
  for (const Closure& closure : mechanism.closures) {
    numbers.push_back(static_cast<double>(closure.type));
    addPose(poses[closure.frameA] * closure.offsetA);
    addPose(poses[closure.frameB] * closure.offsetB);
  }
  return numbers;
}

}  // namespace loopwright
