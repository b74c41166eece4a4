#include "core/graph/resolution.h"

#include <fmt/format.h>

#include "core/base/random.h"

namespace loopwright::kg {
namespace {

constexpr int kSamples = 512;
constexpr double kStrideMargin = 1.04;  // For the configurations between the samples.
constexpr double kRadiansPerDegree = kPi / 180;
constexpr double kMegabyte = 1 << 20;
constexpr double kMostAutomaticNodes = 4e6;
constexpr double kCoarsestAutomaticDegrees = 5;
constexpr double kMostNodes = 2e9, kMostVertices = 1e8;  // Indices of nodes and of edges have 32 bits.
constexpr double kMostVoxelsPerStride = 500;             // The builder tells voxels apart modulo 1024.
constexpr double kFinest = 1e-9, kCoarsest = 1e9;
constexpr double kBytesPerNode = 4, kBytesPerVertex = 80, kBytesPerEdge = 14;
constexpr double kBytesPerSample = sizeof(Pose);

/// The numbers that people choose, numbered so that 1 is the 0th and 10 the 9th.
double roundNumber(int rank) {
  constexpr std::array kDecade{10, 15, 20, 25, 30, 40, 50, 60, 80};
  const int decade = static_cast<int>(std::floor(rank / 9.0)), exponent = decade - 1;
  const double digits = kDecade[rank - 9 * decade];
  return exponent < 0 ? digits / std::pow(10, -exponent) : digits * std::pow(10, exponent);
}

/// The rank of the least round number that is at least `value`.
int rankAbove(double value) {
  int rank = 9 * static_cast<int>(std::floor(std::log10(std::clamp(value, kFinest, kCoarsest))));
  while (roundNumber(rank) < std::min(value, kCoarsest)) ++rank;
  return rank;
}

double coarser(double value) { return roundNumber(rankAbove(value * (1 + 1e-9))); }

/// How many voxels the image of a grid cell passes through, on average, where cells are smaller than voxels.
double voxelsPerCell(const Matrix3& edges, int dimension) {
  if (dimension == 3) return std::abs(edges.determinant());
  if (dimension == 1) return edges.cwiseAbs().sum();
  double sum = 0;
  for (int i = 0; i < 3; ++i) sum += edges.col(i).cross(edges.col((i + 1) % 3)).cwiseAbs().sum();
  return sum;
}

void requirePositive(const std::optional<double>& value, std::string_view what, std::string_view unit, double fitting) {
  if (value && !(*value > 0 && std::isfinite(*value)))
    throw InputError(
        fmt::format("{} must be a number above 0, not {}; {} {} fits this robot", what, *value, fitting, unit));
}

bool fits(const GraphSize& size, double megabytes) {
  return size.bytes <= megabytes * kMegabyte && size.nodes <= kMostNodes && size.vertices <= kMostVertices;
}

}  // namespace

Sizer::Sizer(const ArmChain& chain) : chain_(chain) {
  Random random(1);
  Bounds workspace;
  for (int sample = 0; sample < kSamples; ++sample) {
    ArmConfig q = ArmConfig::Zero();
    for (int i = 0; i < chain.jointCount(); ++i) q[i] = random.uniform(chain.joints[i].lower, chain.joints[i].upper);
    workspace.extend(chain.position(q));
    const Matrix3& jacobian = jacobians_.emplace_back(chain.jacobian(q));
    for (int i = 0; i < chain.jointCount(); ++i)
      if (!chain.joints[i].slides) metresPerRadian_ = std::max(metresPerRadian_, jacobian.col(i).norm());
  }
  reach_ = workspace.sizes().maxCoeff() / 2;
  if (metresPerRadian_ == 0) metresPerRadian_ = reach_;
}

GraphSize Sizer::sizeAt(const Resolution& resolution) const {
  GraphSize size{.resolution = resolution, .nodes = 1};
  ArmConfig steps = ArmConfig::Zero();
  for (int i = 0; i < chain_.jointCount(); ++i) {
    const ArmChain::Joint& joint = chain_.joints[i];
    const double wanted = resolution.degrees * kRadiansPerDegree * (joint.slides ? metresPerRadian_ : 1);
    const double intervals = std::round((joint.upper - joint.lower) / wanted);
    size.counts[i] = joint.wraps ? std::max(intervals, 3.0) : std::max(intervals, 1.0) + 1;
    size.nodes *= size.counts[i];
    steps[i] = stepOf(joint, size.counts[i]);
  }
  double share = 0;
  for (const Matrix3& jacobian : jacobians_) {
    const Matrix3 edges = jacobian * steps.asDiagonal();
    size.stride = std::max(size.stride, kStrideMargin * edges.cwiseAbs().rowwise().sum().maxCoeff());
    share += std::min(1.0, voxelsPerCell(edges / resolution.metres, chain_.dimension)) / kSamples;
  }
  constexpr double kCutVoxels = 1.2;  // Those at the rim of the workspace and at joint limits are only partly swept.
  size.vertices = std::max(1.0, std::min(1.0, kCutVoxels * share) * size.nodes);
  const double edgesPerVertex = (std::pow(3, chain_.jointCount()) - 1) / 2;
  size.bytes = kBytesPerNode * size.nodes + (kBytesPerVertex + kBytesPerEdge * edgesPerVertex) * size.vertices;
  for (const ArmChain::Link& link : chain_.links) size.bytes += kBytesPerSample * size.counts[link.joint];
  return size;
}

double Sizer::degreesFor(double metres) const {
  int rank = rankAbove(kCoarsestAutomaticDegrees);
  while (roundNumber(rank) > kFinest && sizeAt({roundNumber(rank), metres}).mayHaveHoles()) --rank;
  return roundNumber(rank);
}

double Sizer::metresFor(double degrees) const { return roundNumber(rankAbove(sizeAt({degrees, 1}).stride)); }

Resolution Sizer::automatic() const {
  const double voxelsAlongReach = chain_.jointCount() == 3 ? 13 : 21;
  for (double metres = coarser(reach_ / voxelsAlongReach);; metres = coarser(metres)) {
    const Resolution resolution{degreesFor(metres), metres};
    if (sizeAt(resolution).nodes <= kMostAutomaticNodes || resolution.degrees == kCoarsestAutomaticDegrees)
      return resolution;
  }
}

GraphSize Sizer::choose(const WantedResolution& wanted) const {
  Resolution resolution = automatic();
  requirePositive(wanted.degrees, "the joint resolution", "degrees", resolution.degrees);
  requirePositive(wanted.metres, "the voxel size", "m", resolution.metres);
  if (wanted.degrees)
    resolution = {*wanted.degrees,
                  wanted.metres ? *wanted.metres : std::max(resolution.metres, metresFor(*wanted.degrees))};
  else if (wanted.metres)
    resolution = {degreesFor(*wanted.metres), *wanted.metres};
  return sizeAt(resolution);
}

Resolution Sizer::fitting(Resolution resolution, double megabytes) const {
  constexpr double kHalfTurn = 180;
  const double wantedMetres = resolution.metres;
  do {
    resolution.degrees = coarser(resolution.degrees);
    resolution.metres = std::max(wantedMetres, metresFor(resolution.degrees));
  } while (!fits(sizeAt(resolution), megabytes) && resolution.degrees < kHalfTurn);
  return resolution;
}

GraphSize Sizer::chooseWithin(const WantedResolution& wanted, double megabytes) const {
  const GraphSize size = choose(wanted);
  if (!fits(size, megabytes)) {
    const Resolution fit = fitting(size.resolution, megabytes);
    const std::string limit =
        size.bytes <= megabytes * kMegabyte
            ? fmt::format("{} nodes and {} vertices", countText(kMostNodes), countText(kMostVertices))
            : fmt::format("{} MB of memory", megabytes);
    throw InputError(
        fmt::format("at {} the grid has {} nodes and the graph needs about {}, past the limit of {}; a "
                    "resolution of {} fits, with {} nodes",
                    describe(size.resolution), countText(size.nodes), bytesText(size.bytes), limit, describe(fit),
                    countText(sizeAt(fit).nodes)));
  }
  if (size.stride > kMostVoxelsPerStride * size.resolution.metres)
    throw InputError(
        fmt::format("voxels of {} m are far too small for {} nodes that lie up to {:.3g} m apart; a "
                    "resolution of {} fits",
                    size.resolution.metres, countText(size.nodes), size.stride,
                    describe({size.resolution.degrees, metresFor(size.resolution.degrees)})));
  return size;
}

Warnings Sizer::warningsFor(const GraphSize& size) const {
  if (!size.mayHaveHoles()) return {};
  const auto [degrees, metres] = size.resolution;
  return {
      fmt::format("at {} the graph may have holes, voxels in reach that hold no node: neighbouring nodes lie up to "
                  "{:.3g} m apart. There are none at {}, or at {}",
                  describe(size.resolution), size.stride, describe({degreesFor(metres), metres}),
                  describe({degrees, metresFor(degrees)}))};
}

std::string countText(double count) {
  constexpr double kLongest = 1e15;
  if (!(count < kLongest)) return fmt::format("{:.2g}", count);
  const std::int64_t whole = std::llround(count), thousands = whole / 1000;
  if (thousands == 0) return std::to_string(whole);
  return fmt::format("{},{:03}", countText(static_cast<double>(thousands)), whole % 1000);
}

std::string bytesText(double bytes) {
  constexpr std::array kUnits{"kB", "MB", "GB", "TB"};
  constexpr double kFactor = 1024, kLargest = 999.5;
  size_t unit = 0;
  for (bytes /= kFactor; bytes >= kLargest && unit + 1 < kUnits.size(); bytes /= kFactor) ++unit;
  return fmt::format("{:.3g} {}", bytes, kUnits[unit]);
}

std::string describe(const Resolution& resolution) {
  return fmt::format("{} degree{} and {} m", resolution.degrees, resolution.degrees == 1 ? "" : "s", resolution.metres);
}

}  // namespace loopwright::kg
