#include "core/formats/scene_file.h"
#include "core/model/closure.h"
#include "core/model/joint_space.h"
#include "core/model/linkage_shapes.h"
#include "core/model/posture.h"
#include "tests/linkage/linkages.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

const std::string kTriangle = "bars: [[0, 1, 0.4], [1, 2, 0.3], [2, 0, [0.2, 0.5]]], anchors: {0: [0, 0, 0]}";

QString refusal(const std::string& keys, const std::string& rest = {}) {
  return refusalOf([&] {
    const auto world = buildWorld(linkageScene(keys, rest));
    if (!rest.empty()) makeProblem(world);
  });
}

std::string startingAt(const std::string& points) {
  return "queries: [{start: {it: " + points + "}, goal: {it: rest}}]";
}

}  // namespace

class ModelTest : public QObject {
  Q_OBJECT

 private slots:
  void positionsSurviveTheJoints() {
    Random random(1);
    for (int i = 0; i < 80; ++i) {
      std::vector<Vector3> points;
      const Scene scene{.linkages = {randomLinkage(random, 2 + i % 2, i % 8 > 5, points)}};
      const Mechanism mechanism = compile(scene);
      const Config q = configFrom(scene, mechanism, {{{"it", {points}}}});
      QVERIFY(withinLimits(mechanism, q));
      QVERIFY(widestGap(mechanism, forwardKinematics(mechanism, q)).metres < 1e-12);
      const std::vector<Vector3> placed = nodesByFrames(mechanism, "it", q);
      const auto written = std::get<std::vector<Vector3>>(postureFrom(mechanism, q).groups.at("it").values);
      for (size_t node = 0; node < points.size(); ++node)
        QVERIFY((placed[node] - points[node]).norm() < 1e-12 && (written[node] - points[node]).norm() < 1e-12);
    }
  }

  void loopsAndMobilityAreCounted_data() {
    QTest::addColumn<QString>("keys");
    QTest::addColumn<int>("bars");
    QTest::addColumn<int>("loops");
    QTest::addColumn<int>("freedoms");
    QTest::newRow("triangle") << kTriangle.c_str() << 3 << 1 << 2;
    QTest::newRow("four-bar") << "bars: [[0, 1, 1], [1, 2, 2], [2, 3, 2], [3, 0, 2]], anchors: {0: [0, 0], 3: [2, 0]}"
                              << 4 << 1 << 1;
    QTest::newRow("chain") << "generate: {kind: chain, bars: 5}, dimension: 3, anchors: {0: [0, 0, 0]}" << 5 << 0 << 10;
    QTest::newRow("loop") << "generate: {kind: loop, bars: 7}, dimension: 3" << 7 << 1 << 14;
    QTest::newRow("ladder") << "generate: {kind: ladder, bars: 14, loops: 3}" << 14 << 3 << 10;
    QTest::newRow("strip") << "generate: {kind: strip, bars: 1024, loops: 256}" << 1024 << 256 << 514;
    QTest::newRow("honeycomb") << "generate: {kind: honeycomb, rings: 4}" << 132 << 37 << 60;
    QTest::newRow("braced twice") << "bars: [[0, 1, 3], [1, 2, 4], [2, 3, 3], [3, 0, 4], [0, 2, 5], [1, 3, 5]]" << 6
                                  << 3 << 3;
  }

  void loopsAndMobilityAreCounted() {
    QFETCH(QString, keys);
    const Scene scene = linkageScene(keys.toStdString());
    const Mechanism mechanism = compile(scene);
    QTEST(static_cast<int>(scene.linkages[0].bars.size()), "bars");
    QTEST(static_cast<int>(mechanism.closures.size()), "loops");
    QTEST(mobility(mechanism), "freedoms");
    QVERIFY(worstError(scene.linkages[0], nodesByFrames(mechanism, "it", restingConfig(mechanism))) < 1e-9);
  }

  void onlyBarsThatShareANodeMayTouch() {
    const Scene scene = linkageScene("bars: [[0, 1, 1], [1, 2, [0.2, 1]], [2, 3, 1], [3, 0, 1], [0, 4, 1]]");
    const Mechanism mechanism = compile(scene);
    const auto barOf = [&](const Body& body) {
      return scene.linkages[0].bars[mechanism.frames[body.frame].name.back() - '0'];
    };
    for (const Body& first : mechanism.bodies)
      for (const Body& second : mechanism.bodies) {
        const LinkageSpec::Bar a = barOf(first), b = barOf(second);
        QCOMPARE(testedForContact(mechanism, first.frame, second.frame),
                 (std::set{a.from, a.to, b.from, b.to}.size() == 4));
      }
  }

  void aTelescopeCoversItsBarAndNoMore() {
    const Mechanism mechanism = compile(linkageScene("bars: [[0, 1, [0.2, 0.9]]], radius: 0, anchors: {0: [0, 0]}"));
    for (const double length : {0.2, 0.5, 0.9}) {
      const FramePoses poses = forwardKinematics(mechanism, Eigen::Vector2d(0, length));
      double covered = 0;
      for (const Body& body : mechanism.bodies) {
        const Bounds box = bounds(body.shape, poses[body.frame] * body.frameFromShape);
        QVERIFY(box.min().x() > -1e-12 && box.min().x() < covered + 1e-12);
        covered = std::max(covered, box.max().x());
      }
      VERIFY_NEAR(covered, length, 1e-12);
    }
  }

  void fewDecimalsAreClosed() {
    const Scene scene = linkageScene(kTriangle, startingAt("[[0, 0, 0], [0.28, 0.28, 0], [0.07, 0.5, 0]]"));
    const Problem problem = makeProblem(buildWorld(scene));
    const std::vector<Vector3> nodes = nodesByFrames(problem.world->mechanism, "it", problem.start);
    QVERIFY(worstError(scene.linkages[0], nodes) < 1e-9);
    QVERIFY((nodes[2] - Vector3(0.07, 0.5, 0)).norm() < 0.01);
  }

  void draggingKeepsTheLoopsClosed() {
    const Scene scene = linkageScene("generate: {kind: honeycomb, rings: 2}, anchors: {0: [0, 0]}");
    const Mechanism mechanism = compile(scene);
    const LinkageLayout& layout = *mechanism.groups[0].linkage;
    Nodes nodes = *restingNodes(layout);
    const Vector3 near = nodes.col(23) - Vector3(0.05, 0.03, 0);
    for (const Vector3& target : {near, Vector3(5, 5, 0)}) {
      const double before = (nodes.col(23) - target).norm();
      dragNode(layout.graph, nodes, 23, target);
      QVERIFY((nodes.col(23) - target).norm() < (target == near ? 1e-9 : before));
      QVERIFY(worstError(scene.linkages[0], std::vector<Vector3>(nodes.colwise().begin(), nodes.colwise().end())) <
              1e-9);
    }
  }

  void aLoopThatCannotCloseNamesItsBar() {
    const QString message = refusalOf([] {
      compile(sceneOf("linkages:\n  - name: it\n    bars:\n      - [0, 1, 1]\n      - [1, 2, 5]\n      - [2, 0, 1]"));
    });
    VERIFY_CONTAINS(message,
                    "scene.yaml:6: in the linkage 'it', the loop through the nodes 1, 0, 2 cannot close: bar 1");
    VERIFY_CONTAINS(refusal("bars: [[0, 1, 1], [1, 2, 1]], anchors: {0: [0, 0], 2: [3, 0]}"),
                    "anchors 0 and 2 are 3 m apart");
    VERIFY_CONTAINS(refusal("bars: [[0, 1, 4], [1, 2, 1]], anchors: {0: [0, 0], 2: [1, 0]}"),
                    "bar 0 (node 0 to node 1) is too long");
    Scene comb = linkageScene("generate: {kind: honeycomb, rings: 3}");
    comb.linkages[0].bars[2].shortest = comb.linkages[0].bars[2].longest = 0.51;
    VERIFY_CONTAINS(refusalOf([&] { compile(comb); }), "bar 2 (node 2 to node 3) is too long");
    QCOMPARE(refusal("bars: [[0, 1, 0.1], [1, 2, 0.2], [2, 0, 0.3]]"), "");
  }

  void badInputIsNamed() {
    VERIFY_CONTAINS(refusal("bars: [[0, 1, -1]]"), "negative length");
    VERIFY_CONTAINS(refusal("bars: [[0, 1, [2, 1]]]"), "at least 2 long but at most 1");
    VERIFY_CONTAINS(refusal("bars: [[0, 1, 1], [1, 7, 1]]"), "unknown node, 7");
    VERIFY_CONTAINS(refusal("bars: [[0, 1, 1]], anchors: {4: [0, 0]}"), "unknown node, 4");
    VERIFY_CONTAINS(refusal("bars: [[0, 1, 1], [1, 2, 1]], limits: [[0, 1, 9, [0, 1]]]"), "unknown node, 9");
    VERIFY_CONTAINS(refusal("bars: [[0, 1, 1], [2, 3, 1]]"), "not connected");
    VERIFY_CONTAINS(refusal("bars: [[0, 1]]"), "a bar is [from, to, length]");
    VERIFY_CONTAINS(refusal("generate: {kind: lop, bars: 5}"), "did you mean 'loop'");
    VERIFY_CONTAINS(refusal("generate: {kind: loop, bars: 1e9}"), "from 3 to 200000");
    VERIFY_CONTAINS(refusal(kTriangle, startingAt("[[0, 0], [0.4, 0]]")), "3 nodes, but 2 positions");
    VERIFY_CONTAINS(refusal(kTriangle, startingAt("[[0, 0], [0.4, 0], [0.4, 0.4]]")), "a gap of 100 mm");
    VERIFY_CONTAINS(refusal(kTriangle, startingAt("[0, 0, 0, 0]")), "nodes' positions");
  }

  void savingLosesNothing() {
    Scene explicitBars = linkageScene(kTriangle + ", limits: [[0, 1, 2, [-1, 2]]], bend: 3");
    QCOMPARE(sceneOf(sceneText(explicitBars, {}).substr(14)).linkages[0].limits.at(0).upper, 2.0);
    for (const std::string name : {"walls", "restricted_tip", "letter_6"}) {
      const Scene scene = loadScene(sourcePath("assets/examples/" + name + ".yaml"));
      const Scratch scratch;
      saveScene(scene, scratch.path("copy.yaml"));
      const Scene copy = loadScene(scratch.path("copy.yaml"));
      QCOMPARE(sceneText(copy, {}), sceneText(scene, {}));
      QCOMPARE(copy.linkages[0].bars.size(), scene.linkages[0].bars.size());
      QCOMPARE(copy.queries.back().goal.index(), scene.queries.back().goal.index());
      QCOMPARE(copy.queries.back().restriction.has_value(), name == "restricted_tip");
    }
  }
};

LOOPWRIGHT_SUITE(ModelTest)
#include "model_test.moc"
