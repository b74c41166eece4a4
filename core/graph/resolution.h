#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/base/error.h"
#include "core/graph/grid.h"

namespace loopwright::kg {

inline constexpr double kDefaultMegabytes = 2048;

struct Resolution {
  double degrees = 0;  ///< Between the samples of a joint. A sliding joint moves the point as far as a turning one can.
  double metres = 0;   ///< The edge of a voxel.

  bool operator==(const Resolution&) const = default;
};

/// What the user asks for; the rest is chosen.
struct WantedResolution {
  std::optional<double> degrees;
  std::optional<double> metres;
};

/// What a graph will take, known before it is built.
struct GraphSize {
  Resolution resolution;
  std::array<double, kMostJoints> counts{1, 1,
                                         1};  ///< Real numbers, because a careless resolution overflows any other.
  double nodes = 0;
  double vertices = 0;  ///< An estimate, like the bytes.
  double bytes = 0;
  double stride = 0;  ///< The farthest that the point moves along x, y or z between neighbouring nodes.

  /// Some node is within half a stride of every reachable point, so a voxel as wide as the stride is never empty.
  bool mayHaveHoles() const { return stride > resolution.metres; }
};

/// Chooses and judges resolutions for one arm, from its Jacobian at a few hundred configurations.
class Sizer {
 public:
  explicit Sizer(const ArmChain& chain);

  /// Fills in what is not given so that there are no holes. Throws InputError for a resolution that is not positive.
  GraphSize choose(const WantedResolution& wanted) const;
  /// The same, but a graph that would pass the limit is refused too, with its size and a resolution that fits.
  GraphSize chooseWithin(const WantedResolution& wanted, double megabytes = kDefaultMegabytes) const;
  GraphSize sizeAt(const Resolution& resolution) const;
  /// About holes, with the resolutions that have none.
  Warnings warningsFor(const GraphSize& size) const;

 private:
  double degreesFor(double metres) const;
  double metresFor(double degrees) const;
  Resolution automatic() const;
  Resolution fitting(Resolution resolution, double megabytes) const;

  ArmChain chain_;
  std::vector<Matrix3> jacobians_;
  double reach_ = 0;
  double metresPerRadian_ = 0;  // Of a sliding joint.
};

/// "1,676,766", or "3.1e+18" for what is too long to read.
std::string countText(double count);
/// "12 MB", "3.4 GB".
std::string bytesText(double bytes);
/// "2 degrees and 0.05 m".
std::string describe(const Resolution& resolution);

}  // namespace loopwright::kg
