#include "core/planners/nearest.h"

#include "core/base/random.h"
#include "tests/model/instruction_sets.h"
#include "tests/support/suite.h"

using namespace loopwright;

class NearestTest : public QObject {
  Q_OBJECT

 private slots:
  void equalsBruteForceWithWrappingWeightsAndRemovals() {
    const Metric metric{(Eigen::VectorXd(5) << 1, 2, 0, 0.5, 1).finished(), {1, 4}};
    Random random(1);
    const auto drawn = [&] { return State(State::NullaryExpr(5, [&] { return random.uniform(-7, 7); })); };
    NearestNeighbours index(metric);
    QCOMPARE(index.nearest(drawn()), -1);
    std::map<int, State> points;
    const State repeated = drawn();
    for (int id = 0; id < 1500; ++id) index.add(id, points[id] = id < 300 ? repeated : drawn());
    for (int id = 0; id < 1500; id += 3) {
      index.remove(id);
      points.erase(id);
    }
    QCOMPARE(index.size(), 1000);
    test::onEveryInstructionSet([&] {
      for (int trial = 0; trial < 20; ++trial) {
        const State query = drawn();
        std::vector<double> expected;
        for (const auto& [id, point] : points) expected.push_back(metric.distance(query, point));
        std::ranges::sort(expected);
        VERIFY_NEAR(metric.distance(query, points.at(index.nearest(query))), expected[0], 1e-5);
        std::vector<NearestNeighbours::Neighbour> found;
        index.nearest(query, 10, HUGE_VAL, found);
        QCOMPARE(found.size(), 10U);
        for (size_t i = 0; i < found.size(); ++i)
          VERIFY_NEAR(metric.distance(query, points.at(found[i].id)), expected[i], 1e-5);
        index.nearest(query, 10, expected[0] * 0.999, found);
        QVERIFY(found.empty());
      }
    });
  }
};

LOOPWRIGHT_SUITE(NearestTest)
#include "nearest_test.moc"
