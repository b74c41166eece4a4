#pragma once

#include <string>
#include <vector>

#include "core/model/mechanism.h"

namespace loopwright {

/// One coordinate of a view of the configuration space.
struct ViewAxis {
  /// A joint; x, y or z of the traced frame; or a principal component of the samples.
  enum class Kind { Joint, Position, Component };

  Kind kind = Kind::Joint;
  int index = 0;

  bool operator==(const ViewAxis&) const = default;
};

/// Two or three axes that show a mechanism with so many degrees of freedom well.
std::vector<ViewAxis> usualAxes(const Mechanism& mechanism, int freedoms);
std::string axisName(const Mechanism& mechanism, const ViewAxis& axis);
/// How the axes change with the joints at `q`. The traced frame's position stands in for principal components.
std::vector<Eigen::VectorXd> axisGradients(const Mechanism& mechanism, const std::vector<ViewAxis>& axes,
                                           const ConfigView& q);

/// Places configurations in a box that reaches from -1 to 1 along each of two or three axes.
/// Safe across threads. The mechanism must outlive it.
class Projection {
 public:
  struct Scale {
    enum class Unit { None, Metres, Radians };

    std::string name;
    Unit unit = Unit::None;
    double centre = 0;  ///< The value in the middle of the box.
    double reach = 1;   ///< From there to a face.
    bool wraps = false;

    double place(double value) const { return (wraps ? wrapAngle(value - centre) : value - centre) / reach; }
    /// A few round values within the box.
    std::vector<double> ticks(bool inDegrees) const;
  };

  /// The box holds the samples and `others`. An angle without limits is cut where it has no samples, if anywhere.
  Projection(const Mechanism& mechanism, std::vector<ViewAxis> axes, const VectorList& samples,
             const Path& others = {});

  const std::vector<Scale>& scales() const { return scales_; }
  bool flat() const { return axes_.size() < 3; }
  Vector3 place(const ConfigView& q) const;
  /// The length of a whole turn along each axis that wraps, and 0 along the others.
  Vector3 periods() const;

 private:
  Vector3 valuesOf(const ConfigView& q) const;
  Eigen::VectorXd featuresOf(const ConfigView& q) const;
  /// Returns each one's share of the variance.
  std::vector<double> findComponents(const VectorList& samples, int count);

  const Mechanism* mechanism_;
  std::vector<ViewAxis> axes_;
  int frame_;
  Eigen::VectorXd meanFeatures_;
  std::vector<Eigen::VectorXd> components_;
  std::vector<Scale> scales_;
};

}  // namespace loopwright
