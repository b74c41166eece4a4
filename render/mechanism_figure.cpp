#include "render/mechanism_figure.h"

#include "core/model/builder.h"
#include "core/model/scene.h"

namespace loopwright {
namespace {

constexpr size_t kMostFineBodies = 400;
constexpr float kGhostOpacity = 0.3F;
constexpr float kBarGhostOpacity = 0.48F;
constexpr double kFloorFlatness = 0.08;
// As shares of the size of what stands in the middle.
constexpr double kSurroundings = 2;
constexpr double kFloorMargin = 0.06;

bool isFloor(const Bounds& box) { return box.sizes().z() < kFloorFlatness * box.sizes().head<2>().minCoeff(); }

/// The part of `box` that is near `middle`, seen from above.
Bounds within(const Bounds& box, const Bounds& middle, double share) {
  if (box.isEmpty() || middle.isEmpty()) return box;
  const Vector3 room(share * middle.diagonal().norm(), share * middle.diagonal().norm(), HUGE_VAL);
  const Bounds near = box.intersection(Bounds(middle.min() - room, middle.max() + room));
  return near.isEmpty() ? Bounds() : near;
}

std::vector<bool> hiddenFrames(const Scene& scene, const Mechanism& mechanism) {
  std::vector<bool> hidden(mechanism.frames.size());
  for (size_t i = 0; i < hidden.size(); ++i) {
    if (mechanism.frames[i].group < 0) continue;
    const auto group = static_cast<size_t>(mechanism.frames[i].group);
    const size_t robots = scene.robots.size();
    hidden[i] = group < robots ? scene.robots[group].hidden : scene.linkages[group - robots].hidden;
  }
  for (const SceneObject& object : scene.objects) hidden[frameNamed(mechanism, object.name)] = object.hidden;
  return hidden;
}

/// Collision geometry stands in for a link without a visual, but not where that would wrap a part that has one.
void hideWrappers(const Scene& scene, const Mechanism& mechanism, std::vector<bool>& hidden) {
  std::set<int> partsWithVisuals;
  std::vector<int> bare;
  for (const SceneRobot& robot : scene.robots)
    for (const RobotLink& link : robot.model->links) {
      const auto frame = mechanism.frameByName.find(qualifiedName(robot.name, link.name));
      if (frame == mechanism.frameByName.end()) continue;
      if (link.visuals.empty())
        bare.push_back(frame->second);
      else
        partsWithVisuals.insert(mechanism.frames[frame->second].part);
    }
  for (const int frame : bare)
    if (partsWithVisuals.contains(mechanism.frames[frame].part)) hidden[frame] = true;
}

}  // namespace

MechanismFigure::MechanismFigure(const Scene& scene, const Mechanism& mechanism, Geometry geometry,
                                 MeshLibrary& meshes) {
  const std::vector<Body>& bodies = geometry == Geometry::Visual ? mechanism.visuals : mechanism.bodies;
  const Detail detail = bodies.size() > kMostFineBodies ? Detail::Coarse : Detail::Fine;
  std::vector<bool> hidden = hiddenFrames(scene, mechanism);
  if (geometry == Geometry::Visual) hideWrappers(scene, mechanism, hidden);
  for (const Body& body : bodies) {
    if (hidden[body.frame]) continue;
    const Frame& frame = mechanism.frames[body.frame];
    const auto usual = frame.group >= 0 ? &Palette::robot : frame.moves ? &Palette::held : &Palette::obstacle;
    // As in RViz, a mesh's own materials come before its link's; a colour chosen in the scene comes before both.
    const bool chosen = frame.group < 0 || frame.group >= std::ssize(scene.robots) || scene.robots[frame.group].color;
    for (const MeshLibrary::Piece& piece : meshes.piecesOf(body.shape, detail)) {
      const std::optional<Color>& color = body.color && (chosen || !piece.color) ? body.color : piece.color;
      parts_.push_back({piece.mesh, body.frame, body.frameFromShape * Eigen::Translation3d(piece.offset), piece.scale,
                        color, usual, frame.moves});
    }
  }
}

void MechanismFigure::draw(const FramePoses& poses, DrawList& list) const {
  // Trees and paths are light in the dark theme, and would fade against a light floor.
  const float floorShade = 1 - list.palette.obstacle.green / lightPalette().obstacle.green;
  for (const Part& part : parts_) {
    Color color = part.color.value_or(list.palette.*part.usualColor);
    const Pose worldFromMesh = poses[part.frame] * part.frameFromMesh;
    if (part.color && part.usualColor == &Palette::obstacle && isFloor(bounds(Box{part.scale}, worldFromMesh)))
      color = blend(color, rgb(0), floorShade);
    list.solids.push_back(makeSolid(part.mesh, worldFromMesh, part.scale, color, part.frame));
  }
}

void MechanismFigure::drawGhost(const FramePoses& poses, const Color& color, DrawList& list) const {
  for (const Part& part : parts_) {
    if (!part.moves) continue;
    // The thinner a bar, the less room it has for a glassy outline.
    const bool bar = part.usualColor == &Palette::robot && (part.mesh == unitCylinder() || part.mesh == unitSphere());
    const float opacity = parts_.size() > kMostFineBodies ? 1 : bar ? kBarGhostOpacity : kGhostOpacity;
    list.ghosts.push_back(makeSolid(part.mesh, poses[part.frame] * part.frameFromMesh, part.scale,
                                    withAlpha(color, color.alpha * opacity)));
  }
}

Bounds MechanismFigure::stage(const std::vector<FramePoses>& poses) const {
  Bounds mechanism, obstacles;
  std::vector<Bounds> floors;
  for (const FramePoses& worldFromFrame : poses)
    for (const Part& part : parts_) {
      const Bounds& own = part.mesh->bounds;
      if (own.isEmpty()) continue;
      const Eigen::Translation3d centre(own.center().cwiseProduct(part.scale));
      const Bounds box =
          bounds(Box{own.sizes().cwiseProduct(part.scale)}, worldFromFrame[part.frame] * part.frameFromMesh * centre);
      if (part.usualColor != &Palette::obstacle)
        mechanism.extend(box);
      else if (isFloor(box))
        floors.push_back(box);
      else
        obstacles.extend(box);
    }
  Bounds stage = mechanism.merged(within(obstacles, mechanism, kSurroundings));
  const Bounds standing = stage;
  for (const Bounds& floor : floors) stage.extend(within(floor, standing, kFloorMargin));
  return stage.isEmpty() ? DrawList().stage : stage;
}

}  // namespace loopwright
