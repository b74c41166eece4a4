#include "core/formats/linkage_text.h"
#include "core/model/linkage_rules.h"
#include "core/paths/check.h"
#include "core/problem/linkage_task.h"
#include "tests/linkage/linkages.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

using Stroke = std::vector<Vector3>;

Problem drawingProblem(const std::string& keys, const std::string& goal, const std::string& objects = {}) {
  return makeProblem(
      buildWorld(linkageScene(keys, objects + "\nqueries: [{start: {it: rest}, goal: {" + goal + "}}]")));
}

double lengthOf(const Stroke& line) {
  double length = 0;
  for (size_t i = 1; i < line.size(); ++i) length += (line[i] - line[i - 1]).norm();
  return length;
}

/// A pen that passes each corner in turn, and goes no farther than the stroke is long, has traced it.
QString untraced(const Problem& problem, const Result& result) {
  if (QString fault = faultOf(problem, result); !fault.isEmpty()) return fault;
  const LinkageLayout& layout = *drawingLinkage(problem.world->mechanism);
  const std::vector<std::pair<int, int>> spans = tracedStrokes(layout, result.path);
  for (size_t s = 0; s < spans.size(); ++s) {
    const Stroke& stroke = layout.drawing->strokes[s];
    Stroke pen;
    size_t passed = 0;
    for (int i = spans[s].first; i <= spans[s].second; ++i) {
      pen.push_back(nodePositions(layout, result.path[i]).col(layout.drawing->pen));
      if (passed < stroke.size() && (pen.back() - stroke[passed]).norm() < 2e-5) ++passed;
    }
    if (passed < stroke.size() || std::abs(lengthOf(pen) - lengthOf(stroke)) > 1e-4) return QString("stroke %1").arg(s);
  }
  return {};
}

const std::string kPlanarArm = "generate: {kind: chain, bars: 4, length: 0.25}, anchors: {0: [0, 0]}";

}  // namespace

class DrawingTest : public QObject {
  Q_OBJECT

 private slots:
  void theLetterIsDrawn_data() {
    QTest::addColumn<QString>("example");
    QTest::addColumn<QString>("query");
    for (const char* example : {"letter_6", "letter_100"})
      for (const char* query : {"plane", "outside_corner", "inside_corner"})
        QTest::addRow("%s %s", example, query) << example << query;
  }

  void theLetterIsDrawn() {
    QFETCH(QString, example);
    QFETCH(QString, query);
    const Problem problem = exampleProblem(example.toStdString(), query.toStdString());
    QCOMPARE(untraced(problem, plan(problem, {.timeout = 600})), "");
  }

  void aClosedLoopDrawsToo() {
    const Problem problem =
        drawingProblem("bars: [[0, 1, 0.3], [1, 2, 0.4], [2, 3, 0.4], [3, 4, 0.3]], anchors: {0: [0, 0], 4: [0.3, 0]}",
                       "frame: it/node_2, strokes: [[[0.1, 0.45], [0.2, 0.45], [0.2, 0.55]], [[0.1, 0.5]]]");
    QCOMPARE(untraced(problem, plan(problem, {.timeout = 600})), "");
  }

  void anObstacleMakesItReshape() {
    // No one shape passes both over the hurdle and under the lintel.
    const Problem problem = makeProblem(
        buildWorld(linkageScene(kPlanarArm + ", dimension: 3",
                                "objects:\n"
                                "  - {name: hurdle, pose: {xyz: [0.3, 0.55, -0.4]}, box: {size: [0.1, 1, 1]}}\n"
                                "  - {name: lintel, pose: {xyz: [0.3, -0.55, 0.4]}, box: {size: [0.1, 1, 1]}}\n"
                                "queries:\n"
                                "  - start: {it: [[0, 0], [0.25, 0], [0.5, 0], [0.75, 0], [1, 0]]}\n"
                                "    goal: {frame: it/node_4, strokes: [[[0.6, 0.6], [0.6, -0.6]]]}")));
    const Result result = plan(problem, {.timeout = 600});
    QCOMPARE(untraced(problem, result), "");
    QVERIFY(result.stats.extra.at(1).first == "reshapings" && result.stats.extra[1].second > 0);
  }

  void theCheckFindsACutCorner() {
    const Problem problem = drawingProblem(kPlanarArm, "frame: it/node_4, strokes: [[[0.5, 0], [0.7, 0], [0.7, 0.2]]]");
    Path path = plan(problem).path;
    const auto [first, last] = tracedStrokes(*drawingLinkage(problem.world->mechanism), path).at(0);
    path.erase(path.begin() + first + 1, path.begin() + last);
    VERIFY_CONTAINS(pathFault(problem, path).value().message.c_str(), "does not trace stroke 1");
  }

  void strokesWrapRoundACorner() {
    for (const bool inside : {false, true}) {
      const DrawingSpec spec{.strokes = {{{-0.2, -0.1, 0}, {0.2, -0.1, 0}, {0.1, 0.2, 0}, {-0.2, 0.1, 0}}},
                             .box = Vector3(1, 2, 3),
                             .inside = inside};
      const Stroke stroke = strokesInWorld(spec).at(0);
      QVERIFY(stroke.size() > 5);
      for (size_t i = 1; i < stroke.size(); ++i)
        VERIFY_NEAR(((stroke[i - 1] + stroke[i]) / (inside ? -2 : 2) - *spec.box / 2).maxCoeff(), 0, 1e-12);
    }
  }

  void strokesComeFromATable() {
    const Scratch scratch;
    const auto gaps = loadStrokes(scratch.write("gaps.csv", "0,0\n1,0\n\n2,2\n"));
    QVERIFY(gaps == std::vector<Stroke>({{{0, 0, 0}, {1, 0, 0}}, {{2, 2, 0}}}));
    QVERIFY(gaps == loadStrokes(scratch.write("named.csv", "stroke;y;x\na;0;0\na;0;1\nb;2;2\n")));
    const Problem problem = drawingProblem(
        kPlanarArm, "frame: it/node_4, strokes: " + scratch.write("line.csv", "0.5,0\n0.6,0.1\n").string());
    QCOMPARE(untraced(problem, plan(problem)), "");
  }

  void badStrokesAreNamed() {
    const auto refusal = [](const std::string& keys, const std::string& goal) {
      return refusalOf([&] { drawingProblem(keys, goal); });
    };
    VERIFY_CONTAINS(refusal(kPlanarArm, "frame: it/node_4, strokes: [[[0.5, 0]], [[0.5, 0], [1.2, 0]]]"),
                    "stroke 2 is out of reach at [1.2, 0, 0]");
    VERIFY_CONTAINS(refusal("bars: [[0, 1, 1], [1, 2, 0.3]], anchors: {0: [0, 0]}",
                            "frame: it/node_2, strokes: [[[1, 0], [-1, 0]]]"),
                    "reaches from 0.7 to 1.3 m");
    VERIFY_CONTAINS(refusal(kPlanarArm, "frame: it/bar_1, strokes: [[[0.5, 0]]]"), "a moving node");
    VERIFY_CONTAINS(refusal(kPlanarArm, "frame: it/node_4, strokes: [[0.5, 0]]"), "a list of points");
    VERIFY_CONTAINS(refusal(kPlanarArm, "frame: it/node_4, strokes: absent.csv"), "no file of strokes");
  }
};

LOOPWRIGHT_SUITE(DrawingTest)
#include "drawing_test.moc"
