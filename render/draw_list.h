#pragma once

#include <functional>
#include <limits>
#include <memory>
#include <vector>

#include "render/marks.h"
#include "render/palette.h"
#include "render/render_mesh.h"

namespace loopwright {

/// One placed mesh. Solids that share a mesh are drawn in one call.
struct DrawnSolid {
  RenderMeshPtr mesh;
  Eigen::Matrix<float, 3, 4> worldFromMesh;
  Color color;
  int id = -1;  ///< What picking reports; a mechanism's solids carry their frame. Negative ones cannot be picked.
};

DrawnSolid makeSolid(RenderMeshPtr mesh, const Pose& worldFromMesh, const Vector3& scale, const Color& color,
                     int id = -1);

/// Lines or points, with how to draw them.
struct Strokes {
  std::shared_ptr<const Marks> marks;
  float width = 1.5;                                ///< In logical pixels.
  int itemCount = std::numeric_limits<int>::max();  ///< Only so many of the first items are drawn.
  float hiddenOpacity = 0;                          ///< How well they show through solids, from 0 to 1.
};

/// Everything in one picture. Cheap to make anew for each frame.
struct DrawList {
  Palette palette = lightPalette();
  /// Where the action is. The ground lies under it, and shadows are cast within it.
  Bounds stage{Vector3(-0.5, -0.5, 0), Vector3(0.5, 0.5, 0.5)};
  bool ground = true;
  bool shadows = true;
  bool transparentBackground = false;

  std::vector<DrawnSolid> solids;  ///< Lit; translucent where their colour is.
  std::vector<DrawnSolid> ghosts;  ///< Glassy outlines that cast no shadow.
  std::vector<Strokes> strokes;
};

/// The side of the ground grid's small squares, in metres.
double gridCell(const Bounds& stage);

/// Blends the colour of each solid whose id is chosen toward `color`.
void tint(DrawList& list, const std::function<bool(int id)>& chosen, const Color& color, float fraction);

}  // namespace loopwright
