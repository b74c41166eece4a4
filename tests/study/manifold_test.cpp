#include "core/study/manifold.h"

#include <map>

#include "core/formats/examples.h"
#include "core/formats/scene_file.h"
#include "core/ik/description.h"
#include "core/model/joint_space.h"
#include "core/problem/problem.h"
#include "core/strategies/metric.h"
#include "core/study/path_profile.h"
#include "tests/support/suite.h"

using namespace loopwright;

namespace {

using Kind = ViewAxis::Kind;

std::shared_ptr<const World> example(const std::string& name) { return buildWorld(loadScene(findScene(name))); }

ManifoldSamples finest(const World& world, ManifoldRequest request = {}) {
  request.freedoms = mobility(world.mechanism);
  ManifoldSamples last;
  sampleManifold(world, request, [&](const ManifoldSamples& stage) { last = stage; });
  return last;
}

bool allClosed(const Mechanism& mechanism, const VectorList& configs) {
  for (int i = 0; i < configs.size(); ++i)
    if (!withinLimits(mechanism, configs[i]) ||
        !widestGap(mechanism, forwardKinematics(mechanism, configs[i])).within(kGapAtWaypoints))
      return false;
  return !configs.empty();
}

/// The angle between the sides `a` and `b` of a triangle.
double cosineLaw(double a, double b, double opposite) {
  return std::acos((a * a + b * b - opposite * opposite) / (2 * a * b));
}

/// The choice of passive chain that leaves out a joint, or -1.
int choiceDrivenBy(const Mechanism& mechanism, int joint) {
  const LoopReport report = describeLoops(mechanism);
  for (int i = 0; i < std::ssize(report.choices); ++i)
    if (std::ranges::count(report.choices[i].front().joints, joint) == 0) return i;
  return -1;
}

}  // namespace

class ManifoldTest : public QObject {
  Q_OBJECT

 private slots:
  void theFourBarIsOneClosedCurveThatGetsFiner() {
    const auto world = example("four_bar");
    std::vector<ManifoldSamples> stages;
    sampleManifold(*world, {.freedoms = 1}, [&](const ManifoldSamples& stage) { stages.push_back(stage); });
    QVERIFY(stages.size() >= 3 && stages.back().configs.size() > 10 * stages.front().configs.size());
    for (const ManifoldSamples& stage : stages) {
      QVERIFY(allClosed(world->mechanism, stage.configs));
      std::vector<std::vector<int>> next(stage.configs.size());
      for (const auto& [a, b, none] : stage.cells) {
        next[a].push_back(b);
        next[b].push_back(a);
      }
      int steps = 0;
      for (int before = -1, at = 0; at != 0 || steps == 0; ++steps) {
        QCOMPARE(next[at].size(), 2U);
        before = std::exchange(at, next[at][next[at][0] == before ? 1 : 0]);
      }
      QCOMPARE(steps, stage.configs.size());
    }
  }

  // Figure 1 of Sintov, Borum and Bretl. With a crank driving, the coupler and the other crank lie in line.
  void theFourBarsSingularPointsAreWhereTheCosineLawPutsThem() {
    constexpr double kGround = 0.5, kCrank = 0.3, kCoupler = 0.35;
    const double reach = cosineLaw(kGround, kCrank, kCoupler + kCrank);
    const double rise = cosineLaw(kGround, kCoupler + kCrank, kCrank);
    const auto world = example("four_bar");
    const ManifoldSamples samples = finest(*world);
    for (const auto& [driven, other, straight] : {std::array{0, 3, 2}, std::array{3, 0, 1}}) {
      const int choice = choiceDrivenBy(world->mechanism, driven);
      QVERIFY(choice >= 0);
      const Manifold manifold = labelManifold(*world, samples, choice);
      QCOMPARE(manifold.branchNames.size(), 2U);
      QCOMPARE(manifold.singular.size(), 2U);
      double sides = 0;
      for (const auto& [point, same] : manifold.singular) {
        const Config q = manifold.configs[point];
        const double side = std::copysign(1.0, wrapAngle(q[driven]));
        VERIFY_NEAR(wrapAngle(q[driven]), side * reach, 1e-6);
        VERIFY_NEAR(wrapAngle(q[other]), side * rise, 1e-6);
        VERIFY_NEAR(wrapAngle(q[straight]), 0, 1e-6);
        sides += side;
      }
      QCOMPARE(sides, 0);
    }
  }

  void cellsAreCutWhereContactBegins() {
    const auto world = example("four_bar");
    const ManifoldSamples samples = finest(*world);
    const Manifold manifold = labelManifold(*world, samples, 0);
    int blocked = 0;
    for (const auto& [corners, label] : manifold.cells)
      for (const int corner : corners) {
        if (corner < 0 || corner >= samples.configs.size()) continue;
        QCOMPARE(label.free, !configFault(*world, manifold.configs[corner]));
        blocked += label.free ? 0 : 1;
      }
    QVERIFY(blocked > 10 && blocked < samples.configs.size());
  }

  void theFiveBarIsASurfaceWithoutHoles() {
    const auto world = example("five_bar");
    const ManifoldSamples samples = finest(*world, {.detail = 0.3});
    QCOMPARE(samples.dimension, 2);
    QVERIFY(allClosed(world->mechanism, samples.configs));
    std::map<std::pair<int, int>, int> uses;
    for (const auto& [a, b, c] : samples.cells)
      for (const auto& edge : {std::pair{a, b}, {a, c}, {b, c}}) ++uses[edge];
    QCOMPARE(std::ranges::count_if(uses, [](const auto& edge) { return edge.second < 2; }), 0);
    // A closed surface of low genus has about two triangles for each vertex.
    VERIFY_NEAR(1.0 * samples.cells.size() / samples.configs.size(), 2, 0.1);

    const int choice = 0;
    const int elbow = describeLoops(world->mechanism).choices[choice].front().joints[1];
    const Manifold manifold = labelManifold(*world, samples, choice);
    QVERIFY(manifold.singular.size() > 50);
    for (const auto& [from, to] : manifold.singular) VERIFY_NEAR(std::sin(manifold.configs[from][elbow]), 0, 0.03);
  }

  void aSliceHoldsAllButTwoFreedomsAndMovesTheAxes() {
    const auto world = example("poles");
    const Config start = makeProblem(world).start;
    const std::vector<ViewAxis> axes{{Kind::Joint, 0}, {Kind::Joint, 1}};
    const ManifoldSamples slice = finest(*world, {.sliceThrough = start, .axes = axes, .detail = 0.05});
    QCOMPARE(std::ssize(slice.held), mobility(world->mechanism) - 2);
    QVERIFY(slice.held.front() > 1 && !slice.cells.empty() && allClosed(world->mechanism, slice.configs));
    QVERIFY(jointMetric(world->mechanism).distance(slice.configs[0], start) < 1e-5);
    for (int i = 0; i < slice.configs.size(); ++i)
      for (const int joint : slice.held) VERIFY_NEAR(wrapAngle(slice.configs[i][joint] - start[joint]), 0, 1e-5);

    const ManifoldSamples cloud = finest(*world, {.detail = 0.01});
    QVERIFY(cloud.dimension == 0 && cloud.cells.empty() && allClosed(world->mechanism, cloud.configs));
  }

  void stoppingEndsTheSampling() {
    std::stop_source source;
    int stages = 0;
    const auto count = [&](const ManifoldSamples&) { stages += source.request_stop() ? 1 : 100; };
    sampleManifold(*example("five_bar"), {.freedoms = 2}, count, source.get_token());
    QCOMPARE(stages, 1);
  }

  void principalComponentsFindTheSpread() {
    Mechanism mechanism = example("four_bar")->mechanism;
    for (Joint& joint : mechanism.joints) joint.wraps = false;
    const Eigen::Vector4d wide(0.5, 0.5, 0.5, 0.5), narrow(0.5, -0.5, 0.5, -0.5), middle(1, 2, 3, 4);
    VectorList samples(4);
    for (const double a : {-3, 3})
      for (const double b : {-1, 1}) samples.append(middle + a * wide + b * narrow);
    const Projection projection(mechanism, {{Kind::Component, 0}, {Kind::Component, 1}}, samples);
    QCOMPARE(projection.scales()[0].name, "PC 1 (90%)");
    QCOMPARE(projection.scales()[1].name, "PC 2 (10%)");
    const Vector3 place = projection.place(middle + 2 * wide);
    VERIFY_NEAR(std::abs(place.x()) * projection.scales()[0].reach, 2, 1e-9);
    VERIFY_NEAR(place.y(), 0, 1e-9);
  }

  void anAngleIsCutWhereItHasNoSamples() {
    const auto world = example("four_bar");
    VectorList samples(4);
    for (double turn = 0; turn < kTurn; turn += 0.1) samples.append(Eigen::Vector4d(kPi + std::sin(turn), turn, 0, 0));
    const Projection projection(world->mechanism, {{Kind::Joint, 0}, {Kind::Joint, 1}}, samples);
    VERIFY_NEAR(projection.place(Eigen::Vector4d(-kPi, kTurn, 0, 0)).norm(), 0, 1e-2);
    QVERIFY(projection.scales()[0].reach < 1.1);
    QCOMPARE(projection.periods().y(), 2);
    QCOMPARE(projection.scales()[1].ticks(true), (std::vector{-kPi, -kPi / 2, 0.0, kPi / 2, kPi}));
  }

  void onlyKinematicsChangeTheSignature() {
    Scene scene = loadScene(findScene("four_bar"));
    const std::vector<double> before = manifoldSignature(compile(scene));
    scene.objects.pop_back();
    QVERIFY(manifoldSignature(compile(scene)) == before);
    scene.closures.clear();
    QVERIFY(manifoldSignature(compile(scene)) != before);
  }

  void aProfileHasTheTextbookManipulability() {
    constexpr double kUpper = 0.5, kLower = 0.4;
    const auto world = example("planar_arm");
    const auto bend = [](double seconds) -> Config { return Eigen::Vector2d(0.3, seconds); };
    const std::vector<Moment> moments = profileMotion(*world, bend, 2, 5);
    QCOMPARE(moments.size(), 5U);
    for (const Moment& moment : moments) {
      // By Cauchy and Binet: the squares of the 2x2 minors of the rows x, y and turn.
      const double area = kUpper * kLower * std::sin(moment.seconds);
      VERIFY_NEAR(moment.manipulability, std::hypot(area, kUpper), 1e-9);
    }
    QCOMPARE(profileTable(world->mechanism, moments).rows.back().size(), 7U);
  }

  void aProfileMeasuresClosureAndClearance() {
    const auto world = example("four_bar");
    const Config start = makeProblem(world).start;
    const auto twistFoot = [&](double seconds) -> Config { return start + seconds * Eigen::Vector4d::UnitW(); };
    const std::vector<Moment> moments = profileMotion(*world, twistFoot, 0.01, 2);
    VERIFY_NEAR(moments[1].gap.radians, 0.01, 1e-6);
    VERIFY_NEAR(moments[1].gap.metres, 0, 1e-6);
    QVERIFY(moments[0].clearance > 0 && moments[0].clearance < 0.1);
  }
};

LOOPWRIGHT_SUITE(ManifoldTest)
#include "manifold_test.moc"
