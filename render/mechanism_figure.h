#pragma once

#include <vector>

#include "core/model/kinematics.h"
#include "render/draw_list.h"
#include "render/mesh_library.h"

namespace loopwright {

enum class Geometry { Visual, Collision };

/// The bodies of a mechanism, ready to be put in a draw list in any pose. It keeps no reference to what it is made of.
class MechanismFigure {
 public:
  MechanismFigure() = default;
  /// Leaves out what the scene hides. Slow the first time that `meshes` meets a large mesh.
  MechanismFigure(const Scene& scene, const Mechanism& mechanism, Geometry geometry, MeshLibrary& meshes);

  /// Each solid's id is its frame.
  void draw(const FramePoses& poses, DrawList& list) const;
  /// Only the bodies that move.
  void drawGhost(const FramePoses& poses, const Color& color, DrawList& list) const;

  /// What a camera should show and the ground lie under: the bodies in all these poses, less the far reaches of an
  /// obstacle that dwarfs the mechanism, such as a floor.
  Bounds stage(const std::vector<FramePoses>& poses) const;

 private:
  struct Part {
    RenderMeshPtr mesh;
    int frame = 0;
    Pose frameFromMesh;
    Vector3 scale;
    std::optional<Color> color;
    Color Palette::*usualColor = nullptr;
    bool moves = false;
  };

  std::vector<Part> parts_;
};

}  // namespace loopwright
