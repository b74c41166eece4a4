#include "core/formats/moveit_scene.h"
#include "core/formats/result_file.h"
#include "core/model/posture.h"
#include "tests/formats/helpers.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

std::filesystem::path fixture(const std::string& name) { return sourcePath("tests/formats/version_1/" + name); }
QString sceneRefusal(const std::string& rest) { return refusalOf("s.yaml", "loopwright: 1\n" + rest); }
QString objectRefusal(const std::string& keys) { return sceneRefusal("objects:\n  - {name: a, " + keys + "}"); }

}  // namespace

class SceneTest : public QObject {
  Q_OBJECT

 private slots:
  void theFirstVersionOpensWithEveryValue() {
    const Scene scene = loadScene(fixture("scene.yaml"));
    const Mechanism mechanism = compile(scene);
    QCOMPARE(scene.clearance, 0.002);
    QCOMPARE(mechanism.joints[0].upper, 1.5);
    QCOMPARE(mechanism.joints[0].maxSpeed, 2.0);
    QCOMPARE(mechanism.joints[1].maxAcceleration, 4.0);
    QCOMPARE(mechanism.closures[0].type, ClosureType::Spherical);
    QCOMPARE(scene.robots[0].color->red, 1.0F);
    QVERIFY(near(boundsOf(scene.objects[4].shape).min(), {0, -4, 0}));
    QVERIFY(near(boundsOf(scene.objects[6].shape).max(), {0.4, 0.1, 0.1}));
    QCOMPARE(configFrom(scene, mechanism, scene.queries[0].start)[2], -0.5);
    QCOMPARE(configFrom(scene, mechanism, std::get<Posture>(scene.queries[0].goal))[1], 0.25);
    QVERIFY(std::get<FrameGoalSpec>(scene.queries[1].goal).rpy.has_value());
  }

  void savingChangesNothing() {
    const Scene scene = loadScene(fixture("scene.yaml"));
    QCOMPARE(sceneText(scene, fixture("")).c_str(), readFile(fixture("scene.yaml")).c_str());
    const Scratch scratch;
    saveScene(scene, scratch.path("elsewhere.yaml"));
    QCOMPARE(sceneText(loadScene(scratch.path("elsewhere.yaml")), fixture("")), readFile(fixture("scene.yaml")));
  }

  void anyNameSurvivesSaving() {
    for (const char* name :
         {"null", "no", "1e3", "a: b", "- [x", " pad ", "<<", "*a &b #c", "\"q\\\n\t", "é<b>", "~"}) {
      Scene scene{.name = name, .objects = {{.name = name, .shape = Sphere{1}}}};
      scene.queries.push_back({.name = name, .start = {{{name, {}}}}});
      const Scene again = sceneOf("s.yaml", sceneText(scene, "."));
      QCOMPARE(again.name, name);
      QCOMPARE(again.objects[0].name, name);
      QVERIFY(again.queries[0].start.groups.contains(name));
    }
  }

  void aRobotFileIsNeverTheScenesFile() {
    const Scene scene = loadScene(fixture("arm.urdf"));
    QVERIFY(scene.file.empty());
    QCOMPARE(compile(sceneOf("s.yaml", sceneText(scene, "/"))).joints[1].name, "slide");
  }

  void faultsNameTheirLineAndCause() {
    VERIFY_SAYS(sceneRefusal("\nobjetcs: []"), "s.yaml:3: unknown key 'objetcs'; did you mean 'objects'?");
    VERIFY_SAYS(sceneRefusal("name: a\nname: b"), ":3: the key 'name' is given twice");
    VERIFY_SAYS(sceneRefusal("name: [a\n"), "not valid YAML");
    VERIFY_SAYS(sceneRefusal("\nname: 'a\nobjects: []\n"), "s.yaml:3: a quotation mark is not closed");
    VERIFY_SAYS(sceneRefusal("name: \"C:\\Users\""), "in single quotes");
    VERIFY_SAYS(sceneRefusal("objects:\n\t- name: a"), "spaces, not tabs");
    VERIFY_SAYS(sceneRefusal("---\nname: b"), ":3: a second YAML document");
    VERIFY_SAYS(sceneRefusal("clearance: 0,5"), "write decimals with a point");
    VERIFY_SAYS(sceneRefusal("robots:\n  - {name: a, model: gone.urdf}"), ":3: cannot find the robot file 'gone.urdf'");
    VERIFY_SAYS(objectRefusal("sphere: {radius: .nan}"), ":3: in 'radius', '.nan' is not a finite number");
    VERIFY_SAYS(objectRefusal("sphere: {radius: 1,5}"), "write decimals with a point");
    VERIFY_SAYS(objectRefusal("box: {size: [1, 2]}"), "three numbers, not 2");
    VERIFY_SAYS(objectRefusal("cylinder: {radius: 1}"), "'length' is missing");
    VERIFY_SAYS(objectRefusal("sphere: {radius: 1}, box: {size: [1, 1, 1]}"), "exactly one shape");
    VERIFY_SAYS(refusalOf("s.yaml", "loopwright: 2\nnovelty: 1"), "newer version");
    VERIFY_SAYS(refusalOf("s.yaml", "name: x"), "'loopwright' is missing");
    VERIFY_SAYS(refusalOf("s.yaml", ""), "no scene");
  }

  void anchorsMergesAndDegreesWork() {
    const Scene scene = sceneOf("s.yaml",
                                "loopwright: 1\nobjects:\n"
                                "  - &a {name: a, sphere: {radius: .5}, pose: {rpy: [!degrees 90, 1e-3, +2.]}}\n"
                                "  - {<<: *a, name: b}");
    QCOMPARE(scene.objects[1].name, "b");
    QVERIFY(near(scene.objects[1].pose.rpy, {kPi / 2, 0.001, 2}));
  }

  void bothTableConventionsMatchTheirClosedForm() {
    const std::string start = "loopwright: 1\nrobots:\n  - name: r\n    dh: ";
    const Scene classic =
        sceneOf("s.yaml", start + "{joints: [{d: 0.3, alpha: !degrees 90}, {a: 0.5}, {a: 0.4, theta: 0.1}]}");
    const Scene modified = sceneOf("s.yaml", start +
                                                 "{convention: modified, joints: [{d: 0.3}, {alpha: !degrees 90}, "
                                                 "{a: 0.5, theta: 0.1}, {type: fixed, a: 0.4}]}");
    const double reach = 0.5 * std::cos(0.6) + 0.4 * std::cos(-0.2);
    const Vector3 tool(reach * std::cos(1), reach * std::sin(1), 0.3 + 0.5 * std::sin(0.6) + 0.4 * std::sin(-0.2));
    QVERIFY(near(poseOf(classic, "r/tool", {1, 0.6, -0.9}).translation(), tool));
    QVERIFY(near(poseOf(modified, "r/tool", {1, 0.6, -0.9}).translation(), tool));
    QCOMPARE(compile(classic).bodies.size(), 3U);
  }

  void moveItScenesOpenInBothLayouts() {
    const std::string box = "1\nbox\n1 2 3\n1 0 0\n0 0 0 1\n1 0 0 1\n";
    const Scene old = sceneOf("a.scene", "(noname)+\n* my box\n" + box + ".\n");
    QCOMPARE(old.objects[0].name, "my box");
    QVERIFY(near(boundsOf(old.objects[0].shape).sizes(), {1, 2, 3}));
    const std::string rest = "0 0 0\n0 0 0 1\n0 0 0 0\n";
    const Scene scene =
        sceneOf("a.scene", "x\n* a\n0 0 0,5\n0 0 1 1\n" + box + "1\ntip\n0 0 0\n0 0 0 1\n* a\n0 0 0\n0 0 0 1\n3\n" +
                               "mesh\n3 1\n0 0 0\n1 0 0\n0 1 0\n0 1 2\n" + rest + "cone\n1 4\n" + rest +
                               "plane\n0 0 2 -1\n" + rest + "0\n.\n");
    QVERIFY(near(scene.objects[0].pose.xyz, {0, 1, 0.5}));
    QCOMPARE(scene.objects[3].name, "a_4");
    VERIFY_NEAR(bounds(scene.objects[3].shape, scene.objects[3].pose.pose()).max().z(), 0.5, 1e-12);
    VERIFY_NEAR(boundsOf(sceneOf("s.yaml", sceneText(scene, ".")).objects[2].shape).max().z(), 2, 0);
    VERIFY_SAYS(refusalOf("a.scene", "x\n* a\n1\nbox\n1 2 x\n"), "a.scene:5: 'x' is not a finite number");
    VERIFY_SAYS(refusalOf("a.scene", "x\n* a\n" + box), "cut short");

    const Scratch scratch;
    scratch.write("a.scene", "x\n* a\n" + box + ".");
    const auto file =
        scratch.write("s.yaml", "loopwright: 1\nobjects: [{moveit_scene: a.scene, pose: {xyz: [0, 2, 0]}}]");
    QVERIFY(near(loadScene(file).objects[0].pose.xyz, {1, 2, 0}));
  }

  void resultsOfTheFirstVersionOpenAndSaveUnchanged() {
    const Mechanism mechanism = compile(loadScene(fixture("arm.urdf")));
    const Result result = loadResult(fixture("result.json"), mechanism);
    QCOMPARE(result.stats.collisionChecks, 2100);
    QCOMPARE(resultJson(result, mechanism).c_str(), readFile(fixture("result.json")).c_str());
  }

  void resultsAreMatchedToTheJointsByName() {
    const Mechanism mechanism = compile(loadScene(fixture("arm.urdf")));
    const auto read = [&](std::string text) {
      std::ranges::replace(text, '\'', '"');
      return loadResult(Scratch().write("r.json", text), mechanism);
    };
    QCOMPARE(read("{'joint_names': ['slide', 'shoulder'], 'path': [[1, 2]]}").path[0][0], 2.0);
    VERIFY_SAYS(refusal([&] { read("{'joint_names': ['slide'], 'path': []}"); }), "lacks the scene's joint 'shoulder'");
    VERIFY_SAYS(refusal([&] { read("{\n'path': [[1, 2], [1]]}"); }), "r.json:2: waypoint 1 must be a list of 2");
    VERIFY_SAYS(refusal([&] { read("{'path':\n[[1, NaN]]}"); }), "r.json:2: this is not valid JSON");
    VERIFY_SAYS(refusal([&] { read("{'loopwright': 2, 'path': []}"); }), "newer version");
    VERIFY_SAYS(refusal([&] { read(repeated("[", 100000)); }), "nest past the limit");
  }
};

LOOPWRIGHT_SUITE(SceneTest)
#include "scene_test.moc"
