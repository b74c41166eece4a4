#pragma once

#include <vector>

#include "core/model/projector.h"

namespace loopwright {

/// A line or a parabola in joint space, for parameters from 0 to `length`.
struct Guide {
  Config origin;
  Config direction;
  Config bend;  ///< The second derivative.
  double length = 0;

  /// By arc length. The two must differ.
  static Guide line(const Config& from, const Config& to);
  /// Leaves the line into `corner` `reach` before it, and joins the line out of it as far beyond.
  static Guide blend(const Config& corner, const Config& unitIn, const Config& unitOut, double reach);
  Config at(double s) const { return origin + s * (direction + s / 2 * bend); }
};

/// A guide projected onto the constraint, with its first two derivatives on an even grid.
struct CurvePiece {
  Guide guide;
  /// False where no projection is valid. The guide itself is followed then, and only its ends are closed.
  bool projected = true;
  bool endsAtRest = false;
  VectorList points{0}, tangents{0}, curvatures{0};

  int cellCount() const { return points.size() - 1; }
  double cellLength() const { return guide.length / cellCount(); }
};

/// Pieces end to end. The tangent is continuous, except after a piece that ends at rest.
using Curve = std::vector<CurvePiece>;

/// Puts guides on the constraint. One for each thread.
class CurveProjector {
 public:
  explicit CurveProjector(const Mechanism& mechanism);

  /// Closed to the last digits, so that differences of neighbours are not noise. A joint that passes a limit is put
  /// back, which opens the loops; whoever needs a valid configuration must prove it.
  Config closed(Config q);
  Config pointOf(const CurvePiece& piece, double s) {
    return piece.projected ? closed(piece.guide.at(s)) : piece.guide.at(s);
  }

  /// Fills in a grid of at least four cells. Returns whether it is fine enough for the derivatives to be trusted.
  bool tabulate(CurvePiece& piece, int cells);

 private:
  const Mechanism& mechanism_;
  Projector projector_;
};

}  // namespace loopwright
