// The dialogs that make a linkage and restrict one of its nodes.
#include <QCheckBox>
#include <QFormLayout>
#include <QMenu>
#include <QSpinBox>

#include "core/model/linkage_generator.h"
#include "ui/document.h"
#include "ui/editing/import_dialogs.h"
#include "ui/editing/scene_edits.h"
#include "ui/linkage/current_linkage.h"
#include "ui/main_window.h"
#include "ui/number_field.h"
#include "ui/scene_view.h"
#include "ui/text.h"
#include "ui/widgets.h"

namespace loopwright::ui {
namespace {

QSpinBox* addCount(QFormLayout* rows, const QString& label, int least, int most, int value) {
  QSpinBox* field = countBox(least, most, value);
  field->setObjectName(label);
  rows->addRow(label, field);
  return field;
}

NumberField* addLength(MainWindow& window, QFormLayout* rows, const QString& label, double value) {
  auto* field = new NumberField(window.units(), Quantity::Length);
  field->setObjectName(label);
  field->setRange(1e-6);
  field->setValue(value);
  rows->addRow(label + " (" + window.units().symbol(Quantity::Length) + ")", field);
  return field;
}

QComboBox* addChoice(QFormLayout* rows, const QString& label, const QStringList& items) {
  QComboBox* field = comboBox(items);
  field->setObjectName(label);
  rows->addRow(label, field);
  return field;
}

std::optional<LinkageSpec> askLinkage(MainWindow& window) {
  QFormLayout* rows = form();
  QStringList kinds;
  for (const GeneratorInfo& info : linkageGenerators()) kinds << sentence(info.kind);
  QComboBox* kind = addChoice(rows, "Kind", kinds);
  QLabel* description = note();
  rows->addRow("", description);
  const std::map<std::string, QSpinBox*> counts{{"bars", addCount(rows, "Bars", 1, kMostBars, 14)},
                                                {"loops", addCount(rows, "Loops", 1, kMostBars / 3, 3)},
                                                {"rings", addCount(rows, "Rings", 1, 100, 2)}};
  const NumberField* length = addLength(window, rows, "Bar length", 0.1);
  const NumberField* radius = addLength(window, rows, "Bar radius", 0.008);
  const QComboBox* joints = addChoice(rows, "Joints", {"Pins, in a plane", "Balls, in space"});
  const QComboBox* base = addChoice(rows, "Base", {"Anchored at node 0", "Floating"});
  const auto chosen = [kind]() -> const GeneratorInfo& { return linkageGenerators()[kind->currentIndex()]; };
  const auto showKind = [&] {
    description->setText(toQt(chosen().description));
    for (const auto& [key, field] : counts) rows->setRowVisible(field, std::ranges::count(chosen().counts, key) > 0);
  };
  QObject::connect(kind, &QComboBox::currentIndexChanged, description, showKind);
  kind->setCurrentText("Loop");
  std::optional<LinkageSpec> spec;
  askInForm(window, "New Linkage", "Bars between joints, of any number.", rows, "Add", [&] {
    spec = {chosen().kind, 2 + joints->currentIndex(), radius->value()};
    spec->generator = {chosen().kind, {{"length", length->value()}}};
    for (const std::string& key : chosen().counts) spec->generator->values[key] = counts.at(key)->value();
    if (base->currentIndex() == 0) spec->anchors[0] = Vector3::Zero();
  });
  return spec;
}

void addLinkage(MainWindow& window) {
  const std::optional<LinkageSpec> spec = askLinkage(window);
  if (!spec) return;
  const auto generate = [spec]() -> SceneChange {
    return [spec, bars = generateBars(*spec->generator)](Scene& scene) {
      LinkageSpec linkage = *spec;
      linkage.name = unusedName(scene, linkage.name);
      linkage.bars = bars;
      scene.linkages.push_back(std::move(linkage));
    };
  };
  Document& document = window.document();
  document.editInBackground("New Linkage", generate, [&window, &document] {
    document.select({Item::Kind::Linkage, static_cast<int>(document.scene().linkages.size()) - 1});
    window.sceneView().fit();
  });
}

void restrictNode(MainWindow& window) {
  Document& document = window.document();
  const std::shared_ptr<const World> world = document.world();
  const LinkageLayout& layout = *currentLinkage(document);
  QFormLayout* rows = form();
  const QSpinBox* node = addCount(rows, "Node", 0, layout.graph.nodeCount - 1, tipOf(layout));
  QComboBox* region = addChoice(rows, "Region", {"Box", "Sphere", "Point", "None"});
  const double usual = 3 * layout.graph.meanLength();
  const std::array sides{addLength(window, rows, "Size x", usual), addLength(window, rows, "Size y", usual),
                         addLength(window, rows, "Size z", usual)};
  NumberField* radius = addLength(window, rows, "Radius", usual / 2);
  auto* keepsDirection = new QCheckBox("Its bar keeps its direction");
  rows->addRow("", keepsDirection);
  const auto showRegion = [&] {
    for (NumberField* side : sides) rows->setRowVisible(side, region->currentText() == "Box");
    rows->setRowVisible(radius, region->currentText() == "Sphere");
  };
  QObject::connect(region, &QComboBox::currentIndexChanged, radius, showRegion);
  showRegion();
  std::optional<RestrictionSpec> spec;
  const auto read = [&] {
    if (region->currentText() == "None") return;
    const int frame = layout.nodeFrames[node->value()];
    const Placement here = tidyPlacement(forwardKinematics(world->mechanism, document.config())[frame]);
    spec = {world->mechanism.frames[frame].name, {here.xyz}};
    if (region->currentText() == "Box") spec->region = Box{{sides[0]->value(), sides[1]->value(), sides[2]->value()}};
    if (region->currentText() == "Sphere") spec->region = Sphere{radius->value()};
    if (keepsDirection->isChecked()) spec->rpy = here.rpy;
  };
  if (!askInForm(window, "Restrict Node", "All through this query, the node stays in a region round where it is now.",
                 rows, "Restrict", read))
    return;
  document.edit("Restrict Node", [&](Scene& scene) {
    if (scene.queries.empty()) throw InputError("a restriction belongs to a query: set a start first");
    scene.queries[document.queryIndex()].restriction = spec;
  });
}

}  // namespace

void addLinkageDialogs(MainWindow& window) {
  window.addCommand(Menu::Add, {"New Lin&kage…", {}, "linkage", "Add a chain, a loop or many loops of bars"},
                    [&window] { addLinkage(window); });
  needingLinkage(window.addCommand(Menu::Pose, {"Restrict &Node…", {}, {}, "Keep a linkage's node in a region"},
                                   [&window] { restrictNode(window); }),
                 window.document());
}

}  // namespace loopwright::ui
