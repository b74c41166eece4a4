// Random edits, with the whole window listening: each can be undone, and the result survives saving.
#include "core/base/random.h"
#include "core/formats/scene_file.h"
#include "tests/support/suite.h"
#include "tests/ui/driver.h"
#include "ui/editing/scene_edits.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

using Kind = ui::Item::Kind;

Vector3 randomVector(Random& random) {
  return {random.uniform(-0.1, 0.1), random.uniform(-0.1, 0.1), random.uniform(-0.1, 0.1)};
}

ui::Item randomItem(const Scene& scene, Random& random) {
  std::vector<ui::Item> items;
  for (const Kind kind : {Kind::Robot, Kind::Object, Kind::Closure})
    for (int i = 0; ui::exists(scene, {kind, i}); ++i) items.push_back({kind, i});
  return items.empty() ? ui::Item() : items[random.index(static_cast<int>(items.size()))];
}

/// Some are refused, and must then change nothing.
void editAtRandom(ui::Document& document, Random& random) {
  const std::shared_ptr<const World> world = document.world();
  const Mechanism& mechanism = world->mechanism;
  const FramePoses poses = document.poses();
  const ui::Item item = randomItem(*world->scene, random);
  const auto frame = [&] { return random.index(static_cast<int>(mechanism.frames.size())); };
  const std::array<std::string, 7> names{"rod", "a: b", "<b>x</b>", "007", "é #1", "true", "left"};
  const std::vector<ui::SceneChange> changes{
      [&](Scene& scene) {
        scene.objects.push_back(
            {ui::unusedName(scene, "ball"), "", {randomVector(random)}, Sphere{random.uniform(0.01, 0.1)}});
      },
      [&](Scene& scene) {
        if (Placement* placement = ui::placementOf(scene, item))
          *placement = {placement->xyz + randomVector(random), randomVector(random)};
      },
      [&](Scene& scene) { ui::renameItem(scene, item, names[random.index(names.size())]); },
      [&](Scene& scene) { ui::duplicateItem(scene, item, randomVector(random)); },
      [&](Scene& scene) { ui::removeItem(scene, mechanism, poses, item); },
      [&](Scene& scene) { ui::toggleHidden(scene, item); },
      [&](Scene& scene) {
        ui::visitLook(scene, item, [&](auto& thing) { thing.color = rgb(random.next() & 0xffffff); });
      },
      [&](Scene& scene) {
        if (item.kind == Kind::Object) ui::attachObject(scene, mechanism, poses, item.index, frame());
      },
      [&](Scene& scene) {
        const int a = frame();
        ui::closeHere(scene, mechanism, poses, a, frame(), poses[a]);
      },
      [&](Scene& scene) {
        const std::string first = mechanism.frames[frame()].name;
        ui::allowContact(scene, first, mechanism.frames[frame()].name);
      },
      [&](Scene& scene) {
        if (item.kind == Kind::Robot) scene.robots[item.index].limits["joint_1"] = {-2, random.uniform(1.5, 2.5)};
      }};
  document.select(item);
  const int choice = random.index(static_cast<int>(changes.size()) + 1);
  if (choice < std::ssize(changes))
    document.edit("Random", changes[choice]);
  else if (!mechanism.joints.empty())
    document.setEnd(random.chance(0.5) ? ui::End::Start : ui::End::Goal, Config(document.config()));
}

}  // namespace

class HistoryTest : public QObject {
  Q_OBJECT

 private slots:
  void randomEditsAreUndoneRedoneAndSaved() {
    const Scratch folder;
    Driver user;
    ui::Document& document = user.document();
    QUndoStack& history = document.history();
    const auto text = [&] { return sceneText(document.scene(), folder.path()); };
    QStringList refusals;
    connect(&document, &ui::Document::failed, [&](const QString& message) { refusals << message; });
    for (std::uint64_t seed = 1; seed <= 6; ++seed) {
      user.open("poles");
      Random random(seed);
      std::vector<std::string> stages{text()};
      for (int i = 0; i < 40; ++i) {
        editAtRandom(document, random);
        if (history.count() == std::ssize(stages)) stages.push_back(text());
        QCOMPARE(text(), stages.back());
        if (document.query()) QVERIFY(document.end(ui::End::Start) && document.end(ui::End::Goal));
      }
      QVERIFY(stages.size() > 25);

      saveScene(document.scene(), folder.path("edited.yaml"));
      const Scene reopened = loadScene(folder.path("edited.yaml"));
      QCOMPARE(sceneText(reopened, folder.path()), text());
      const FramePoses poses = forwardKinematics(compile(reopened), document.config());
      for (size_t i = 0; i < poses.size(); ++i) QVERIFY(poses[i].matrix() == document.poses()[i].matrix());

      for (; history.canUndo(); history.undo()) QCOMPARE(text(), stages[history.index()]);
      QCOMPARE(text(), stages.front());
      QVERIFY(!document.modified());
      for (; history.canRedo(); history.redo()) QCOMPARE(text(), stages[history.index()]);
      QCOMPARE(text(), stages.back());
      document.markSaved({});
    }
    QVERIFY2(refusals.filter("no frame").isEmpty(), "an edit left a reference to something that is gone");
  }
};

LOOPWRIGHT_SUITE(HistoryTest)
#include "history_test.moc"
