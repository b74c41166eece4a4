#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "core/model/linkage_spec.h"
#include "core/model/robot_model.h"

namespace loopwright {

struct Range {
  double lower = 0;
  double upper = 0;
};

/// A robot given as a Denavit-Hartenberg table in place of a file.
struct DhTable {
  struct Row {
    std::string name;
    JointType type = JointType::Revolute;
    double a = 0;
    double alpha = 0;
    double d = 0;
    double theta = 0;
    std::optional<Range> limits;
  };

  bool modified = false;
  double radius = 0.03;  ///< Of the capsules that stand for its links.
  std::vector<Row> rows;
};

struct SceneRobot {
  std::string name;
  std::filesystem::path file;  ///< Absolute, like every path in a Scene. Empty with a table.
  std::map<std::string, std::string> args;
  std::filesystem::path srdf;
  std::optional<DhTable> table;
  Placement pose;
  // Overrides of the model's values, by joint name.
  std::map<std::string, Range> limits;
  std::map<std::string, double> speeds;
  std::map<std::string, double> accelerations;
  std::optional<Color> color;
  bool hidden = false;  ///< Not drawn; still an obstacle.
  std::shared_ptr<const RobotModel> model;
  Place place;
};

struct SceneObject {
  std::string name;
  std::string attachedTo;  ///< A robot's link or an earlier object; empty for the world.
  Placement pose;
  Shape shape;
  std::optional<Color> color;
  bool hidden = false;
  Place place;
};

/// The values of one robot or linkage: in joint order, by joint name, as node positions, or as a named state.
struct GroupValues {
  std::variant<std::vector<double>, std::map<std::string, double>, std::vector<Vector3>, std::string> values;
  Place place;
};

/// A configuration as users write it, by the name of the robot or linkage.
struct Posture {
  std::map<std::string, GroupValues> groups;
  Place place;
};

/// Any configuration that puts `frame` at this position and, if given, this orientation.
struct FrameGoalSpec {
  std::string frame;
  Vector3 xyz = Vector3::Zero();
  std::optional<Vector3> rpy;
  Place place;
};

/// Keeps a frame's origin in a region, and perhaps its orientation fixed, all through a query.
struct RestrictionSpec {
  std::string frame;
  Placement pose;
  std::optional<Shape> region;  ///< A box or a sphere at `pose`; none for the point itself.
  std::optional<Vector3> rpy;
  Place place;
};

/// Lines that a frame's origin is to trace, in order.
struct DrawingSpec {
  std::string frame;
  std::vector<std::vector<Vector3>> strokes;
  std::filesystem::path file;  ///< Where the strokes were read from, if not from the scene.
  Placement canvas;            ///< The strokes' frame; the pen lifts along its z.
  std::optional<Vector3> box;  ///< The size of a box at `canvas` whose faces are drawn on.
  bool inside = false;
  double lift = 0.02;
  Place place;
};

struct Query {
  std::string name;
  Posture start;
  std::variant<Posture, FrameGoalSpec, DrawingSpec> goal;
  std::optional<RestrictionSpec> restriction;
  Place place;
};

struct SavedCamera {
  std::string name;
  Vector3 eye = Vector3::Ones();
  Vector3 target = Vector3::Zero();
  double fieldOfView = 0.6;  ///< Vertical, in radians.
};

/// What the user edits and saves. Cheap to copy: models and meshes are shared and never change.
struct Scene {
  std::filesystem::path file;  ///< Empty until it is saved.
  std::string name;
  std::string description;
  double clearance = 0;
  std::vector<std::filesystem::path> packagePaths;
  std::vector<SceneRobot> robots;
  std::vector<SceneObject> objects;
  std::vector<ClosureSpec> closures;
  std::vector<AllowedContact> allowedContacts;
  std::vector<LinkageSpec> linkages;
  std::vector<Query> queries;
  std::vector<SavedCamera> cameras;
  std::string graphFrame;  ///< The point that the kinematic graph follows; empty for the wrist centre.
  Warnings warnings;
};

}  // namespace loopwright
