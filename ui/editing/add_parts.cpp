#include "ui/editing/add_parts.h"

#include <QFormLayout>
#include <QMenu>
#include <QToolBar>
#include <QToolButton>

#include "core/formats/examples.h"
#include "core/formats/mesh_file.h"
#include "core/formats/moveit_scene.h"
#include "core/formats/point_cloud_file.h"
#include "core/formats/robot_file.h"
#include "core/formats/text_file.h"
#include "ui/document.h"
#include "ui/editing/import_dialogs.h"
#include "ui/editing/scene_edits.h"
#include "ui/files/scene_files.h"
#include "ui/main_window.h"
#include "ui/notices.h"
#include "ui/panels/property_sheet.h"
#include "ui/scene_view.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/viewport.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

namespace fs = std::filesystem;

void inBackground(MainWindow& window, Job::Work work) {
  auto* job = new Job(&window);
  QObject::connect(job, &Job::failed, &window.notices(), &Notices::postError);
  QObject::connect(&window.document(), &Document::replaced, job, &Job::abandon);
  job->start(std::move(work));
  QObject::connect(job, &Job::busyChanged, job, &QObject::deleteLater);
}

/// Selects the newest part, ready to be moved.
void present(MainWindow& window, Item::Kind kind, bool fit) {
  const Scene& scene = window.document().scene();
  window.document().select(
      {kind, static_cast<int>(kind == Item::Kind::Robot ? scene.robots.size() : scene.objects.size()) - 1});
  window.command("Move").trigger();
  window.command("Properties tab").trigger();
  if (fit) window.sceneView().fit();
}

/// An arm's length beyond the last robot; the second one faces the first.
Placement placeForRobot(const Scene& scene) {
  if (scene.robots.empty()) return {};
  const SceneRobot& last = scene.robots.back();
  double reach = 0;
  for (const RobotJoint& joint : last.model->joints) reach += joint.parentFromJoint.translation().norm();
  return {last.pose.xyz + Vector3(std::max(std::round(reach * 10) / 10, 0.5), 0, 0),
          {0, 0, scene.robots.size() == 1 ? kPi : 0}};
}

void addRobot(MainWindow& window, const fs::path& file, const LoadOptions& options) {
  const auto load = [=, &window]() -> Job::Finish {
    const SceneRobot loaded = loadRobot(file, options);
    const SceneChange change = [=](Scene& scene) {
      SceneRobot robot = loaded;
      robot.name = unusedName(scene, robot.model->name.empty() ? file.stem().string() : robot.model->name);
      robot.pose = placeForRobot(scene);
      std::ranges::copy(robot.model->warnings, std::back_inserter(scene.warnings));
      scene.robots.push_back(std::move(robot));
    };
    return [=, &window] {
      window.document().editInBackground(
          "Add Robot", [=] { return change; }, [&window] { present(window, Item::Kind::Robot, true); });
    };
  };
  inBackground(window, [=, &window](const std::stop_token&) {
    return loadAskingForArguments(window, file, options, load,
                                  [=, &window](const LoadOptions& given) { addRobot(window, file, given); });
  });
}

void addRobot(MainWindow& window, const fs::path& file) {
  addRobot(window, file, {.packagePaths = window.document().scene().packagePaths});
}

void addObjects(MainWindow& window, const QString& title, const std::function<std::vector<SceneObject>()>& load) {
  const auto prepare = [load]() -> SceneChange {
    return [objects = load()](Scene& scene) {
      for (SceneObject object : objects) {
        object.name = unusedName(scene, object.name);
        scene.objects.push_back(std::move(object));
      }
    };
  };
  window.document().editInBackground(title, prepare, [&window] { present(window, Item::Kind::Object, true); });
}

void addCloud(MainWindow& window, const fs::path& file) {
  if (const std::optional<double> voxel = askVoxelSize(window, file))
    addObjects(window, "Add Point Cloud",
               [=] { return std::vector<SceneObject>{{.name = file.stem(), .shape = loadPointCloud(file, *voxel)}}; });
}

void addMesh(MainWindow& window, const fs::path& file, const MeshShape& unscaled) {
  if (const std::optional<double> unit = askMeshUnit(window, file, bounds(unscaled, Pose::Identity()).sizes()))
    addObjects(window, "Add Mesh", [=] {
      return std::vector<SceneObject>{
          {.name = file.stem(), .shape = *unit == 1 ? unscaled : loadMesh(file, Vector3::Constant(*unit))}};
    });
}

/// A PLY file may be either.
void addMeshOrCloud(MainWindow& window, const fs::path& file) {
  inBackground(window, [=, &window](const std::stop_token&) -> Job::Finish {
    if (isPointCloudFile(file)) return [=, &window] { addCloud(window, file); };
    return [=, &window, mesh = loadMesh(file)] { addMesh(window, file, mesh); };
  });
}

void addMoveItScene(MainWindow& window, const fs::path& file) {
  addObjects(window, "Add MoveIt Obstacles", [file] { return loadMoveItScene(file); });
}

/// `make` gets the grid's cell, which suits the scene's scale. The shape stands on the ground in the middle of the
/// view.
void addPrimitive(MainWindow& window, const QString& name, Shape (*make)(double cell)) {
  const auto add = [=, &window] {
    const double cell = gridCell(window.viewport().drawList().stage);
    SceneObject object{.shape = make(cell)};
    object.pose.xyz = (window.viewport().camera().target / cell).array().round() / (1 / cell);
    object.pose.xyz.z() = bounds(object.shape, Pose::Identity()).max().z();
    const auto change = [&](Scene& scene) {
      object.name = unusedName(scene, name.toLower().toStdString());
      scene.objects.push_back(object);
    };
    if (window.document().edit("Add " + name, change)) present(window, Item::Kind::Object, false);
  };
  window.addCommand(Menu::Add, {name, {}, name.toLower()}, add);
}

void addClosure(MainWindow& window) {
  Document& document = window.document();
  const QStringList frames = frameNames(document.mechanism());
  QComboBox *first = comboBox(frames), *second = comboBox(frames);
  first->setCurrentIndex(first->count() - 1);
  QFormLayout* rows = form();
  rows->addRow("Frame a", first);
  rows->addRow("Frame b", second);
  const auto change = [&](Scene& scene) {
    const auto chosen = [&](const QComboBox* box) {
      return frameNamed(document.mechanism(), box->currentText().toStdString());
    };
    closeHere(scene, document.mechanism(), document.poses(), chosen(first), chosen(second),
              document.poses()[chosen(first)]);
  };
  askInForm(window, "Add Closure", "The two frames keep the relative pose that they have now.", rows, "Add", [&] {
    if (document.edit("Add Closure", change))
      document.select({Item::Kind::Closure, static_cast<int>(document.scene().closures.size()) - 1});
  });
}

std::set<fs::path> bundledRobots() {
  const std::vector<Example> scenes = examples();
  if (scenes.empty()) return {};
  std::set<fs::path> files;
  std::error_code ignored;
  for (const fs::path& robot :
       fs::directory_iterator(scenes.front().file.parent_path().parent_path() / "robots", ignored))
    if (const fs::path file = robot / robot.filename().concat(".urdf"); fs::exists(file, ignored)) files.insert(file);
  return files;
}

void addBundledRobots(MainWindow& window) {
  QMenu* menu = window.menu(Menu::Add).addMenu("Bundled Ro&bot");
  (new Job(&window))->start([menu, &window](const std::stop_token&) -> Job::Finish {
    return [menu, &window, files = bundledRobots()] {
      for (const fs::path& file : files)
        menu->addAction(sentence(file.stem()).replace('_', ' '), [&window, file] { addRobot(window, file); });
    };
  });
}

}  // namespace

bool addPartFile(MainWindow& window, const fs::path& file) {
  static const std::set<std::string> kShapes{".stl", ".dae", ".obj", ".ply", ".gltf", ".glb", ".pcd", ".xyz", ".pts"};
  if (kShapes.contains(extensionOf(file)))
    addMeshOrCloud(window, file);
  else if (extensionOf(file) == ".scene")
    addMoveItScene(window, file);
  else
    return false;
  return true;
}

void addAddMenu(MainWindow& window) {
  QMenu& menu = window.menu(Menu::Add);
  const auto fromFile = [&](const ActionSpec& spec, const QString& filter, void (*add)(MainWindow&, const fs::path&)) {
    window.addCommand(Menu::Add, spec, [=, &window] {
      const fs::path file = window.files().askForFile("Add " + QString(spec.text).remove('&').remove(u'…'), filter);
      if (!file.empty()) add(window, file);
    });
  };
  fromFile({"&Robot…", QKeySequence("Ctrl+R"), "robot"}, "Robots (*.urdf *.xacro *.xml)", addRobot);
  addBundledRobots(window);
  menu.addSeparator();
  addPrimitive(window, "Box", [](double cell) -> Shape { return Box{Vector3::Constant(2 * cell)}; });
  addPrimitive(window, "Sphere", [](double cell) -> Shape { return Sphere{cell}; });
  addPrimitive(window, "Cylinder", [](double cell) -> Shape { return Cylinder{cell / 2, 4 * cell}; });
  addPrimitive(window, "Capsule", [](double cell) -> Shape { return Capsule{cell / 2, 2 * cell}; });
  menu.addSeparator();
  fromFile({"&Mesh…", {}, "mesh"}, "Meshes (*.stl *.dae *.obj *.ply *.gltf *.glb)", addMeshOrCloud);
  fromFile({"&Point Cloud…", {}, "cloud"}, "Point clouds (*.pcd *.ply *.xyz *.pts)", addCloud);
  fromFile({"MoveIt &Obstacles…", {}, "scene"}, "MoveIt scenes (*.scene)", addMoveItScene);
  menu.addSeparator();
  window.addCommand(Menu::Add, {"C&losure…", {}, "loop"}, [&window] { addClosure(window); });

  QToolButton* add = toolButton(new QAction(icon("add"), "Add", &window), true);
  add->setMenu(&menu);
  window.toolBar().addWidget(add);
}

}  // namespace loopwright::ui
