// What the Properties tab shows for each kind of item.
#include <QGridLayout>
#include <QToolButton>

#include "core/formats/mesh_file.h"
#include "core/formats/point_cloud_file.h"
#include "core/formats/robot_file.h"
#include "ui/document.h"
#include "ui/editing/import_dialogs.h"
#include "ui/editing/reach.h"
#include "ui/editing/scene_edits.h"
#include "ui/files/scene_files.h"
#include "ui/main_window.h"
#include "ui/notices.h"
#include "ui/number_field.h"
#include "ui/panels/property_sheet.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

constexpr double kSmallestSize = 1e-6;
constexpr int kMostRowsListed = 200;

QLabel* fileLabel(const std::filesystem::path& file) {
  QLabel* label = note(toQt(file.filename()));
  label->setToolTip(plainTip(toQt(file)));
  return label;
}

void addAllowedContacts(PropertySheet& sheet) {
  sheet.addHeading("Allowed contacts");
  const std::vector<AllowedContact>& pairs = sheet.document().scene().allowedContacts;
  auto* list = new QWidget;
  QVBoxLayout* lines = column(list);
  lines->setContentsMargins(0, 0, 0, 0);
  lines->setSpacing(2);
  if (pairs.empty()) lines->addWidget(note("Pairs of bodies that are never tested against each other."));
  for (int i = 0; i < std::min<int>(std::ssize(pairs), kMostRowsListed); ++i) {
    auto* remove = new QAction(icon("close", "muted"), "Test this pair again", list);
    QObject::connect(remove, &QAction::triggered, &sheet, [&sheet, i] {
      sheet.edit("Forbid Contact",
                 [&](Scene& scene) { scene.allowedContacts.erase(scene.allowedContacts.begin() + i); });
    });
    lines->addLayout(row({note(toQt(pairs[i].first + " and " + pairs[i].second)), toolButton(remove)}));
  }
  if (pairs.size() > kMostRowsListed) lines->addWidget(note(countText(std::ssize(pairs) - kMostRowsListed) + " more"));
  const QStringList frames = frameNames(sheet.document().mechanism()).mid(1);
  QComboBox *first = comboBox(frames), *second = comboBox(frames);
  second->setCurrentIndex(second->count() - 1);
  QPushButton* allow = button("Allow This Pair", {}, [=, &sheet] {
    sheet.edit("Allow Contact", [&](Scene& scene) {
      allowContact(scene, first->currentText().toStdString(), second->currentText().toStdString());
    });
  });
  allow->setEnabled(frames.size() > 1);
  for (QWidget* part : std::initializer_list<QWidget*>{list, first, second, allow}) sheet.addRow(part);
}

void fillScene(PropertySheet& sheet) {
  const std::string& description = sheet.document().scene().description;
  if (!description.empty()) sheet.addRow(note(toQt(description).trimmed()));
  sheet.addNumber(
      "Clearance", Quantity::Length, [](Scene& scene) -> double& { return scene.clearance; }, 0);
  addAllowedContacts(sheet);
}

QWidget* limitsTable(PropertySheet& sheet) {
  const int robot = sheet.item().index;
  const Mechanism& mechanism = sheet.document().mechanism();
  const Group& group = mechanism.groups[robot];
  auto* table = new QWidget;
  auto* grid = new QGridLayout(table);
  grid->setContentsMargins(0, 0, 0, 0);
  grid->setSpacing(4);
  for (int line = 0; line < std::min(group.jointCount, kMostRowsListed); ++line) {
    const int index = group.firstJoint + line;
    const std::string name = mechanism.joints[index].name.substr(group.name.size() + 1);
    const auto present = [&sheet, index] {
      const Joint& joint = sheet.document().mechanism().joints[index];
      return Range{joint.lower, joint.upper};
    };
    const Quantity quantity = mechanism.joints[index].type == JointType::Prismatic ? Quantity::Length : Quantity::Angle;
    grid->addWidget(note(toQt(name) + " (" + sheet.window().units().symbol(quantity) + ")"), line, 0);
    for (const auto bound : {&Range::lower, &Range::upper}) {
      auto* field = new NumberField(sheet.window().units(), quantity, [=, &sheet](double value) {
        const Joint& joint = sheet.document().mechanism().joints[index];
        Range range{joint.drawLower, joint.drawUpper};  // A file gives both limits or neither.
        range.*bound = value;
        sheet.edit("Change Limit", [&](Scene& scene) { scene.robots[robot].limits[name] = range; });
      });
      field->setObjectName(toQt(name) + (bound == &Range::lower ? " lower" : " upper"));
      field->setPlaceholderText("none");
      field->setFixedWidth(66);
      sheet.follow([=](Scene&) { field->setValue(present().*bound); });
      grid->addWidget(field, line, bound == &Range::lower ? 1 : 2);
    }
  }
  QPushButton* reset = button("Use the Model's Limits", {}, [&sheet, robot] {
    sheet.edit("Reset Limits", [&](Scene& scene) { scene.robots[robot].limits.clear(); });
  });
  sheet.follow([=](Scene& scene) { reset->setEnabled(!scene.robots[robot].limits.empty()); });
  grid->addWidget(reset, grid->rowCount(), 0, 1, 3);
  return table;
}

void chooseSrdf(MainWindow& window, SceneRobot robot) {
  robot.srdf = window.files().askForFile("Choose an SRDF File", "SRDF (*.srdf)");
  if (robot.srdf.empty()) return;
  const LoadOptions options{.packagePaths = window.document().scene().packagePaths};
  window.document().editInBackground("Choose SRDF", [=]() -> SceneChange {
    return [=, model = loadModel(robot, options)](Scene& scene) {
      for (SceneRobot& same : scene.robots)
        if (same.name == robot.name) std::tie(same.srdf, same.model) = std::tie(robot.srdf, model);
    };
  });
}

void fillRobot(PropertySheet& sheet) {
  const int index = sheet.item().index;
  const SceneRobot& robot = sheet.document().scene().robots[index];
  sheet.addPlacement([index](Scene& scene) -> Placement& { return scene.robots[index].pose; });
  sheet.addLook();
  sheet.addHeading("Model");
  sheet.addRow("File", robot.table ? note("A Denavit-Hartenberg table") : fileLabel(robot.file));
  QPushButton* srdf =
      button({}, "An SRDF file lists pairs of links that need no test", [&window = sheet.window(), index] {
        QTimer::singleShot(0, &window,
                           [&window, chosen = window.document().scene().robots[index]] { chooseSrdf(window, chosen); });
      });
  sheet.follow([=](Scene& scene) { srdf->setText(scene.robots[index].srdf.empty() ? "Choose…" : "Replace…"); });
  srdf->setEnabled(!robot.table);
  sheet.addRow("SRDF", srdf);
  sheet.addHeading("Joint limits");
  sheet.addRow(limitsTable(sheet));
}

/// The file is read again, in the background.
void reshape(PropertySheet& sheet, const QString& title, const std::function<Shape()>& load) {
  const std::string name = nameOf(sheet.document().scene(), sheet.item());
  sheet.document().editInBackground(title, [=]() -> SceneChange {
    return [name, shape = load()](Scene& scene) {
      for (SceneObject& object : scene.objects)
        if (object.name == name) object.shape = shape;
    };
  });
}

template <class Form>
Form& shapeIn(Scene& scene, int object) {
  return std::get<Form>(scene.objects[object].shape);
}

void addMeshRows(PropertySheet& sheet, const MeshShape& mesh) {
  if (mesh.file.empty()) return;
  sheet.addRow("File", fileLabel(mesh.file));
  QStringList names;
  for (const LengthUnit& unit : kMeshUnits) names << unit.name;
  const auto read = [index = sheet.item().index](Scene& scene) -> QString {
    for (const LengthUnit& unit : kMeshUnits)
      if (shapeIn<MeshShape>(scene, index).scale == Vector3::Constant(unit.metres)) return unit.name;
    return {};
  };
  sheet.addChoice("Unit", names, read, [&sheet, names, file = mesh.file](const QString& name) {
    reshape(sheet, "Change Unit",
            [=] { return loadMesh(file, Vector3::Constant(kMeshUnits[names.indexOf(name)].metres)); });
  });
}

void addCloudRows(PropertySheet& sheet, const PointCloudShape& cloud) {
  sheet.addRow("File", fileLabel(cloud.file));
  auto* voxel = new NumberField(sheet.window().units(), Quantity::Length, [&sheet, file = cloud.file](double size) {
    reshape(sheet, "Change Voxel", [=] { return loadPointCloud(file, size); });
  });
  voxel->setRange(kSmallestSize);
  sheet.follow(
      [=, index = sheet.item().index](Scene& scene) { voxel->setValue(shapeIn<PointCloudShape>(scene, index).voxel); });
  sheet.addRow("Voxel", voxel, Quantity::Length);
}

void addShapeRows(PropertySheet& sheet) {
  const int index = sheet.item().index;
  const auto addSize = [&]<class Form>(const QString& label, double Form::*member) {
    sheet.addNumber(
        label, Quantity::Length, [=](Scene& scene) -> double& { return shapeIn<Form>(scene, index).*member; },
        kSmallestSize);
  };
  std::visit(Overloaded{[&](const Box&) {
                          sheet.addVector(
                              "Size", Quantity::Length,
                              [=](Scene& scene) -> Vector3& { return shapeIn<Box>(scene, index).size; }, kSmallestSize);
                        },
                        [&](const Sphere&) { addSize("Radius", &Sphere::radius); },
                        [&](const MeshShape& mesh) { addMeshRows(sheet, mesh); },
                        [&](const PointCloudShape& cloud) { addCloudRows(sheet, cloud); },
                        [&]<class Round>(const Round&) {
                          addSize("Radius", &Round::radius);
                          addSize("Length", &Round::length);
                        }},
             sheet.document().scene().objects[index].shape);
}

void fillObject(PropertySheet& sheet) {
  const int index = sheet.item().index;
  Document& document = sheet.document();
  const auto parent = [index](Scene& scene) {
    return scene.objects[index].attachedTo.empty() ? "world" : toQt(scene.objects[index].attachedTo);
  };
  sheet.addChoice(
      "Attached to", frameNames(document.mechanism()), parent, [&sheet, &document, index](const QString& frame) {
        const std::string name = document.scene().objects[index].name;
        sheet.edit("Attach", [&](Scene& scene) {
          attachObject(scene, document.mechanism(), document.poses(), index,
                       frameNamed(document.mechanism(), frame.toStdString()));
        });
        document.select(itemOfFrame(document.scene(), document.mechanism(), frameNamed(document.mechanism(), name)));
      });
  addShapeRows(sheet);
  sheet.addPlacement([index](Scene& scene) -> Placement& { return scene.objects[index].pose; });
  sheet.addLook();
}

void addClosingButtons(PropertySheet& sheet) {
  Document& document = sheet.document();
  sheet.addRow(button("Take the Present Pose", "Move side b's offset to where side a is now", [&sheet, &document] {
    sheet.edit("Retake Closure", [&](Scene& scene) {
      ClosureSpec& closure = scene.closures[sheet.item().index];
      const auto poseOf = [&](const FrameOffset& side) {
        return document.poses()[frameNamed(document.mechanism(), side.frame)];
      };
      closure.b.offset = tidyPlacement(poseOf(closure.b).inverse() * poseOf(closure.a) * closure.a.offset.pose());
    });
  }));
  auto* job = new Job(&sheet);
  QObject::connect(job, &Job::failed, &sheet.window().notices(), &Notices::postError);
  sheet.addRow(button("Move the Arms to Close It", "Look for a pose that closes every loop", [job, &document] {
    job->start([&document, world = document.world(), q = document.config()](const std::stop_token& stop) {
      const std::optional<Config> pose = closingPose(*world, q, {}, stop);
      if (!pose) throw InputError("no pose within the joint limits was found that closes every loop");
      return [&document, pose] { document.pose(*pose); };
    });
  }));
}

void fillClosure(PropertySheet& sheet) {
  const auto closure = [index = sheet.item().index](Scene& scene) -> ClosureSpec& { return scene.closures[index]; };
  const QStringList types{"Fixed", "Revolute", "Spherical"};
  sheet.addChoice(
      "Type", types, [=](Scene& scene) { return types[static_cast<int>(closure(scene).type)]; },
      [=, &sheet](const QString& type) {
        sheet.edit("Change Type",
                   [&](Scene& scene) { closure(scene).type = static_cast<ClosureType>(types.indexOf(type)); });
      });
  for (const auto side : {&ClosureSpec::a, &ClosureSpec::b}) {
    sheet.addHeading(side == &ClosureSpec::a ? "Side a" : "Side b");
    sheet.addChoice(
        "Frame", frameNames(sheet.document().mechanism()),
        [=](Scene& scene) { return toQt((closure(scene).*side).frame); },
        [=, &sheet](const QString& frame) {
          sheet.edit("Change Frame", [&](Scene& scene) { (closure(scene).*side).frame = frame.toStdString(); });
        });
    sheet.addPlacement([=](Scene& scene) -> Placement& { return (closure(scene).*side).offset; });
  }
  sheet.addHeading("When it is open");
  addClosingButtons(sheet);
}

void fillLinkage(PropertySheet& sheet) {
  const int index = sheet.item().index;
  const LinkageSpec& linkage = sheet.document().scene().linkages[index];
  sheet.addRow(note(countText(std::ssize(linkage.bars)) + " bars, " + countText(std::ssize(linkage.anchors)) +
                    (linkage.anchors.size() == 1 ? " anchored node, " : " anchored nodes, ") +
                    (linkage.dimension == 2 ? "pin joints in a plane." : "ball joints in space.")));
  sheet.addNumber(
      "Radius", Quantity::Length, [index](Scene& scene) -> double& { return scene.linkages[index].radius; },
      kSmallestSize);
  sheet.addLook();
}

}  // namespace

void fillSheet(PropertySheet& sheet) {
  sheet.addName();
  switch (sheet.item().kind) {
    case Item::Kind::None:
      return fillScene(sheet);
    case Item::Kind::Robot:
      return fillRobot(sheet);
    case Item::Kind::Object:
      return fillObject(sheet);
    case Item::Kind::Closure:
      return fillClosure(sheet);
    case Item::Kind::Linkage:
      return fillLinkage(sheet);
  }
}

}  // namespace loopwright::ui
