#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "render/render_mesh.h"

namespace loopwright {

/// Turns shapes into meshes to draw, shading each file's triangles once for as long as they live. Thread-safe.
class MeshLibrary {
 public:
  struct Piece {
    RenderMeshPtr mesh;
    Vector3 offset = Vector3::Zero();  ///< In the shape's frame.
    Vector3 scale = Vector3::Ones();
    std::optional<Color> color;
  };

  /// None for a missing mesh.
  std::vector<Piece> piecesOf(const Shape& shape, Detail detail = Detail::Fine);

 private:
  template <class Make>
  std::vector<Piece> remembered(const std::shared_ptr<const void>& source, Make make);

  std::mutex mutex_;
  std::map<std::weak_ptr<const void>, std::vector<Piece>, std::owner_less<>> pieces_;
};

}  // namespace loopwright
