#include "render/renderer.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/error.h"
#include "render/gpu_buffers.h"
#include "render/opengl.h"
#include "render/program.h"

namespace loopwright {
namespace {

constexpr int kShadowSize = 768;
constexpr int kSamples = 4;  // The most that OpenGL 3.3 promises.
constexpr int kShadowUnit = 0;
constexpr int kItemColorUnit = 1;

using SolidList = std::vector<const DrawnSolid*>;

Vector3 sunDirection() { return Vector3(-0.28, -0.36, 0.89).normalized(); }

double radiusOf(const Bounds& stage) { return std::max(stage.diagonal().norm() / 2, 1e-3); }

/// Those that `wanted` accepts, with the solids of one mesh together and in an order that no address decides.
template <class Test>
SolidList groupedByMesh(const std::vector<DrawnSolid>& solids, Test wanted) {
  std::map<const RenderMesh*, size_t> groupOf;
  std::vector<SolidList> groups;
  for (const DrawnSolid& solid : solids) {
    if (solid.mesh->indices.empty() || !wanted(solid)) continue;
    const auto [entry, isNew] = groupOf.try_emplace(solid.mesh.get(), groups.size());
    if (isNew) groups.emplace_back();
    groups[entry->second].push_back(&solid);
  }
  SolidList all;
  for (const SolidList& group : groups) all.insert(all.end(), group.begin(), group.end());
  return all;
}

/// What the passes of one picture share.
struct Shot {
  const DrawList& list;
  const Canvas& canvas;
  Eigen::Matrix4d clipFromWorld;
  Eigen::Matrix4d shadowFromWorld;
  Eigen::Vector4d eye;
};

Shot makeShot(const DrawList& list, const Camera& camera, const Canvas& canvas) {
  const double radius = radiusOf(list.stage);
  const Vector3 sun = sunDirection();
  const Camera light{.target = list.stage.center(),
                     .distance = 1.25 * radius,
                     .yaw = std::atan2(sun.y(), sun.x()),
                     .pitch = std::asin(sun.z()),
                     .fieldOfView = kPi / 2,
                     .orthographic = true};
  const double depth = (camera.target - list.stage.center()).norm() + 20 * radius;
  Shot shot{list, canvas, camera.clipFromWorld(static_cast<double>(canvas.width) / canvas.height, depth),
            light.clipFromWorld(1, 3 * radius), camera.eye().homogeneous()};
  if (camera.orthographic) shot.eye << camera.axes().col(2), 0;
  return shot;
}

/// Half the sides of a box round the solid, along the world's axes.
Eigen::Vector3f reachOf(const DrawnSolid& solid) {
  return solid.worldFromMesh.leftCols<3>().cwiseAbs() * solid.mesh->bounds.sizes().cast<float>() / 2;
}

/// False only for a solid that lies wholly beyond a side of the picture.
bool mayShow(const Shot& shot, const DrawnSolid& solid) {
  const Eigen::Vector3f centre = solid.worldFromMesh * solid.mesh->bounds.center().cast<float>().homogeneous();
  const Vector3 reach = reachOf(solid).cast<double>();
  for (int side = 0; side < 4; ++side) {
    const Eigen::Vector4d plane = shot.clipFromWorld.row(3) + (side < 2 ? 1 : -1) * shot.clipFromWorld.row(side % 2);
    if (plane.dot(centre.cast<double>().homogeneous()) + plane.head<3>().cwiseAbs().dot(reach) < 0) return false;
  }
  return true;
}

void straightenAlpha(std::vector<std::uint8_t>& pixels) {
  for (size_t i = 0; i < pixels.size(); i += 4) {
    const int alpha = pixels[i + 3];
    for (size_t k = i; k < i + 3 && alpha > 0 && alpha < 255; ++k)
      pixels[k] = static_cast<std::uint8_t>(std::min(255, (pixels[k] * 255 + alpha / 2) / alpha));
  }
}

}  // namespace

class Renderer::Passes {
 public:
  Passes() {
    glBindTexture(GL_TEXTURE_2D, shadowMap_);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT16, kShadowSize, kShadowSize, 0, GL_DEPTH_COMPONENT,
                 GL_UNSIGNED_SHORT, nullptr);
    for (const GLenum filter : {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER})
      glTexParameteri(GL_TEXTURE_2D, filter, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glBindFramebuffer(GL_FRAMEBUFFER, shadowFramebuffer_);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, shadowMap_, 0);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
  }

  void draw(const Shot& shot, GLuint framebuffer) {
    meshes_.dropUnused();
    marks_.dropUnused();
    const auto opaque = [&](const DrawnSolid& solid) { return solid.color.alpha >= 1 && mayShow(shot, solid); };
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glDepthMask(GL_TRUE);
    glDisable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    if (shot.list.shadows) castShadows(shot);

    const int width = shot.canvas.width, height = shot.canvas.height;
    Framebuffer& picture = shot.canvas.draft ? draft_ : smooth_;
    picture.bind(width, height, shot.canvas.draft ? 0 : kSamples);
    glClear(GL_DEPTH_BUFFER_BIT);
    glActiveTexture(GL_TEXTURE0 + kShadowUnit);
    glBindTexture(GL_TEXTURE_2D, shadowMap_);
    drawLit(shot, groupedByMesh(shot.list.solids, opaque));
    glDepthMask(GL_FALSE);
    drawBackdrop(shot);
    glEnable(GL_BLEND);
    drawStrokes(shot);
    drawGhosts(shot);
    drawLit(shot, groupedByMesh(shot.list.solids, [](const DrawnSolid& solid) { return solid.color.alpha < 1; }));

    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer);
    glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glBindVertexArray(0);
    glDepthMask(GL_TRUE);
  }

  Framebuffer captured;
  size_t markBytesSent = 0;

 private:
  static void use(const Program& program, const Shot& shot) {
    program.use();
    program.set("clipFromWorld", shot.clipFromWorld);
    program.set("eye", shot.eye);
    program.set("shadowFromWorld", shot.shadowFromWorld);
    program.set("shadowMap", kShadowUnit);
    program.set("shadowTaps", !shot.list.shadows ? 0 : shot.canvas.draft ? 2 : 4);
  }

  void drawSolids(const SolidList& solids) {
    for (auto first = solids.begin(); first != solids.end();) {
      const RenderMeshPtr& mesh = (*first)->mesh;
      const auto last = std::find_if(first, solids.end(), [&](const DrawnSolid* solid) { return solid->mesh != mesh; });
      meshes_.of(mesh).draw({first, last});
      first = last;
    }
  }

  void castShadows(const Shot& shot) {
    // What is far smaller than a cell of the shadow map leaves no mark on it.
    const double least = radiusOf(shot.list.stage) / kShadowSize / 2;
    const auto casts = [&](const DrawnSolid& solid) {
      return solid.color.alpha >= 1 && reachOf(solid).maxCoeff() > least;
    };
    glBindFramebuffer(GL_FRAMEBUFFER, shadowFramebuffer_);
    glViewport(0, 0, kShadowSize, kShadowSize);
    glClear(GL_DEPTH_BUFFER_BIT);
    depth_.use();
    depth_.set("clipFromWorld", shot.shadowFromWorld);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(2, 4);
    drawSolids(groupedByMesh(shot.list.solids, casts));
    glDisable(GL_POLYGON_OFFSET_FILL);
  }

  void drawLit(const Shot& shot, const SolidList& solids) {
    use(solid_, shot);
    solid_.set("sun", sunDirection());
    solid_.set("shadowBias", 9 * radiusOf(shot.list.stage) / kShadowSize);
    drawSolids(solids);
  }

  void drawBackdrop(const Shot& shot) {
    const DrawList& list = shot.list;
    const float opacity = list.transparentBackground ? 0 : 1;
    const Vector3 centre = list.stage.center();
    use(backdrop_, shot);
    backdrop_.set("worldFromClip", Eigen::Matrix4d(shot.clipFromWorld.inverse()));
    backdrop_.set("topColor", withAlpha(list.palette.skyTop, opacity));
    backdrop_.set("bottomColor", withAlpha(list.palette.skyBottom, opacity));
    backdrop_.set("gridColor", list.palette.grid);
    backdrop_.set("shadowOpacity", list.palette.shadowOpacity);
    backdrop_.set("ground", Eigen::Vector4d(centre.x(), centre.y(), list.stage.min().z(),
                                            list.ground ? 3.2 * radiusOf(list.stage) : 0));
    backdrop_.set("cell", gridCell(list.stage));
    backdrop_.set("pixelRatio", shot.canvas.pixelRatio);
    glBindVertexArray(noVertices_);
    glDrawArrays(GL_TRIANGLES, 0, 3);
  }

  void drawStrokes(const Shot& shot) {
    use(strokes_, shot);
    strokes_.set("itemColors", kItemColorUnit);
    strokes_.set("halfScreen", Eigen::Vector2d(shot.canvas.width / 2.0, shot.canvas.height / 2.0));
    glActiveTexture(GL_TEXTURE0 + kItemColorUnit);
    markBytesSent = 0;
    for (const Strokes& strokes : shot.list.strokes) {
      GpuMarks& marks = marks_.of(strokes.marks);
      markBytesSent += marks.update();
      strokes_.set("radius", strokes.width * shot.canvas.pixelRatio / 2);
      for (const bool hidden : {true, false}) {
        if (hidden && strokes.hiddenOpacity == 0) continue;
        glDepthFunc(hidden ? GL_GREATER : GL_LEQUAL);
        strokes_.set("opacity", hidden ? strokes.hiddenOpacity : 1.0);
        marks.draw(strokes.itemCount);
      }
    }
    glActiveTexture(GL_TEXTURE0);
  }

  /// Only the nearest surface shows, or the inner parts of a robot would clutter its outline.
  void drawGhosts(const Shot& shot) {
    const SolidList ghosts =
        groupedByMesh(shot.list.ghosts, [&](const DrawnSolid& ghost) { return mayShow(shot, ghost); });
    // Pushed back a little, a ghost vanishes inside a solid in the same pose.
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(1, 64);
    for (const bool depthOnly : {true, false}) {
      glColorMask(!depthOnly, !depthOnly, !depthOnly, !depthOnly);
      glDepthMask(depthOnly);
      use(depthOnly ? depth_ : ghost_, shot);
      drawSolids(ghosts);
    }
    glDisable(GL_POLYGON_OFFSET_FILL);
  }

  Program depth_{"solid.vert", "depth.frag"};
  Program solid_{"solid.vert", "solid.frag"};
  Program ghost_{"solid.vert", "ghost.frag"};
  Program backdrop_{"backdrop.vert", "backdrop.frag"};
  Program strokes_{"marks.vert", "marks.geom", "marks.frag"};
  GlName shadowMap_{glGenTextures, glDeleteTextures};
  GlName shadowFramebuffer_{glGenFramebuffers, glDeleteFramebuffers};
  GlName noVertices_{glGenVertexArrays, glDeleteVertexArrays};
  Framebuffer smooth_, draft_;
  GpuCopies<RenderMesh, GpuMesh> meshes_;
  GpuCopies<Marks, GpuMarks> marks_;
};

Renderer::Renderer() : passes_(std::make_unique<Passes>()) {}

Renderer::~Renderer() = default;

void Renderer::draw(const DrawList& list, const Camera& camera, const Canvas& canvas, unsigned framebuffer) {
  passes_->draw(makeShot(list, camera, canvas), framebuffer);
}

std::vector<std::uint8_t> Renderer::capture(const DrawList& list, const Camera& camera, const Canvas& canvas) {
  GLint largest = 0;
  glGetIntegerv(GL_MAX_RENDERBUFFER_SIZE, &largest);
  if (std::min(canvas.width, canvas.height) < 1 || std::max(canvas.width, canvas.height) > largest)
    throw InputError(
        fmt::format("a picture's sides must be from 1 to {} pixels, not {}x{}", largest, canvas.width, canvas.height));
  glGetError();  // Forgets an earlier one.
  passes_->captured.bind(canvas.width, canvas.height, 0);
  draw(list, camera, canvas, passes_->captured.name());
  if (const GLenum error = glGetError(); error == GL_OUT_OF_MEMORY || error == GL_INVALID_FRAMEBUFFER_OPERATION)
    throw InputError(fmt::format("the graphics driver has no room for {}x{} pixels", canvas.width, canvas.height));

  const std::ptrdiff_t row = std::ptrdiff_t{4} * canvas.width;
  std::vector<std::uint8_t> pixels(row * canvas.height);
  glReadPixels(0, 0, canvas.width, canvas.height, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
  for (int y = 0; y < canvas.height / 2; ++y)
    std::swap_ranges(pixels.begin() + y * row, pixels.begin() + (y + 1) * row, pixels.end() - (y + 1) * row);
  if (list.transparentBackground) straightenAlpha(pixels);
  return pixels;
}

size_t Renderer::markBytesSent() const { return passes_->markBytesSent; }

}  // namespace loopwright
