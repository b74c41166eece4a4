#include "core/graph/build.h"

#include "tests/graph/arms.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

using namespace loopwright;
using namespace loopwright::kg;
using namespace loopwright::test;

namespace {

/// Algorithm 1 as printed, with sets and scans. It shares only the samples' values with the product.
class Transcription {
 public:
  using Cluster = std::set<Node>;

  Transcription(const GraphScene& scene, const Grid& grid, double edge) : chain_(scene.positioning.chain), grid_(grid) {
    for (Node node = 0; node < grid.nodeCount(); ++node) positions.push_back(scene.pointAt(grid.config(node)));
    for (Cluster nodes : approximateTaskSpace(edge))
      while (!nodes.empty()) clusters.push_back(takeCluster(nodes));
    std::map<Node, Node> firstOfCluster;
    for (const Cluster& cluster : clusters)
      for (const Node node : cluster) firstOfCluster[node] = *cluster.begin();
    for (const auto& [node, first] : firstOfCluster)
      for (const Node other : neighbours(node))
        if (firstOfCluster[other] != first) edges.emplace(first, firstOfCluster[other]);
  }

  std::vector<Vector3> positions;
  std::vector<Cluster> clusters;
  std::set<std::pair<Node, Node>> edges;  ///< Both ways, between the clusters' first nodes.

 private:
  std::vector<Cluster> approximateTaskSpace(double edge) const {
    const int half = static_cast<int>(1.1 / edge) + 1, side = 2 * half + 1;
    std::vector<Cluster> voxels(static_cast<size_t>(side) * side * side);
    for (Node node = 0; node < positions.size(); ++node) {
      const double* at = positions[node].data();
      const auto holds = [&](int axis, int index) { return std::abs(at[axis] - (index - half) * edge) <= edge / 2; };
      for (int voxel = 0; voxel < side * side * side; ++voxel)
        if (holds(0, voxel % side) && holds(1, voxel / side % side) && holds(2, voxel / side / side))
          voxels[voxel].insert(node);
    }
    return voxels;
  }

  Cluster takeCluster(Cluster& nodes) const {
    Cluster cluster, open{*nodes.begin()};
    while (!open.empty()) {
      const Node node = open.extract(open.begin()).value();
      nodes.erase(node);
      cluster.insert(node);
      for (const Node other : neighbours(node))
        if (nodes.contains(other)) open.insert(other);
    }
    return cluster;
  }

  Cluster neighbours(Node node) const {
    Cluster found;
    for (int move = 0; move < 27; ++move) {
      GridIndex at = grid_.indexOf(node);
      bool inside = true;
      for (int i = 0, digits = move; i < 3; ++i, digits /= 3) {
        const int count = grid_.counts()[i];
        at[i] += digits % 3 - 1;
        if (i < chain_.jointCount() && chain_.joints[i].wraps) at[i] = (at[i] + count) % count;
        inside = inside && at[i] >= 0 && at[i] < count;
      }
      if (inside) found.insert(grid_.nodeAt(at));
    }
    return found;
  }

  const ArmChain& chain_;
  const Grid& grid_;
};

}  // namespace

class BuildTest : public QObject {
  Q_OBJECT

 private slots:
  void reproducesTable1() {
    struct Row {
      double degrees, metres, nodes, vertices, edges;
    };
    const std::vector<Row> table{
        {2, 0.1, 32761, 581, 1745},      {2, 0.05, 32761, 2441, 7289},     {2, 0.03, 32761, 6579, 23153},
        {2, 0.01, 32761, 30561, 120303}, {1, 0.1, 130321, 601, 1760},      {1, 0.05, 130321, 2389, 7134},
        {1, 0.03, 130321, 6534, 19597},  {1, 0.01, 130321, 64348, 237516}, {0.5, 0.1, 519841, 577, 1704},
        {0.5, 0.05, 519841, 2353, 7031}, {0.5, 0.03, 519841, 6510, 19635}, {0.5, 0.01, 519841, 57827, 183843}};
    const GraphScene scene = GraphScene::fromExample("planar_arm");
    for (const Row& row : table) {
      const auto graph = scene.graph({row.degrees, row.metres});
      VERIFY_NEAR(graph->grid.nodeCount(), row.nodes, 0);
      VERIFY_NEAR(graph->vertexCount(), row.vertices, 0.02 * row.vertices);
      VERIFY_NEAR(graph->edgeCount(), row.edges, 0.02 * row.edges);
      VERIFY_NEAR(Sizer(graph->chain).sizeAt(graph->resolution).vertices, row.vertices, 0.25 * row.vertices);
    }
  }

  void equalsPlainTranscription() {
    // These voxels put no node on a face, where the paper breaks ties arbitrarily.
    for (const auto& [yaml, degrees, metres] : {std::tuple{planarArm(), 9.0, 0.237},
                                                {planarArm(true), 9.0, 0.237},
                                                {scara(), 18.0, 0.271},
                                                {offsetWristArm(), 30.0, 0.413}}) {
      const GraphScene scene = GraphScene::fromText(yaml);
      const auto graph = scene.graph({degrees, metres});
      const Transcription plain(scene, graph->grid, metres);
      QCOMPARE(graph->vertices.size(), plain.clusters.size());
      QCOMPARE(graph->adjacent.size(), plain.edges.size());
      for (const Transcription::Cluster& cluster : plain.clusters) {
        const std::uint32_t index = graph->vertexOfNode[*cluster.begin()];
        const Vertex& vertex = graph->vertices[index];
        Vector3 sum = Vector3::Zero();
        for (const Node node : cluster) {
          QCOMPARE(graph->vertexOfNode[node], index);
          sum += plain.positions[node];
        }
        QCOMPARE(vertex.nodeCount, cluster.size());
        QVERIFY(cluster.contains(vertex.centre));
        VERIFY_NEAR((vertex.position.cast<double>() - sum / vertex.nodeCount).norm(), 0, 1e-6);
      }
      for (const auto& [a, b] : plain.edges)
        QVERIFY(std::ranges::binary_search(graph->neighbours(static_cast<int>(graph->vertexOfNode[a])),
                                           graph->vertexOfNode[b]));
    }
  }

  void verticesHoldTheTextbookValues() {
    const auto graph = GraphScene::fromText(planarArm()).graph({4, 0.1});
    std::vector<std::array<double, 4>> sums(graph->vertices.size());
    for (Node node = 0; node < graph->grid.nodeCount(); ++node) {
      const ArmConfig q = graph->grid.config(node);
      auto& sum = sums[graph->vertexOfNode[node]];
      sum = {sum[0] + q[0], sum[1] + q[1], sum[2] + 0.5 * std::cos(q[0]), sum[3] + 0.5 * std::sin(q[0])};
    }
    for (size_t i = 0; i < sums.size(); ++i) {
      const Vertex& vertex = graph->vertices[i];
      const std::array held{vertex.config[0], vertex.config[1], vertex.elbow[0], vertex.elbow[1]};
      for (int k = 0; k < 4; ++k) VERIFY_NEAR(held[k], sums[i][k] / vertex.nodeCount, 1e-6);
      VERIFY_NEAR(vertex.manipulability, 0.5 * 0.4 * std::abs(std::sin(vertex.config[1])), 1e-6);
    }
  }

  void clustersStraddleTheSeamOfAContinuousJoint() {
    const auto graph = GraphScene::fromText(planarArm(true)).graph({2, 0.1});
    QCOMPARE(graph->grid.nodeCount(), 180U * 180U);
    const int vertex = graph->vertexAt({kPi - 0.03, 1.5, 0});
    QCOMPARE(graph->vertexAt({0.01 - kPi, 1.5, 0}), vertex);
    QVERIFY(std::abs(graph->vertices[vertex].config[0]) > 2.9);
  }

  void findsTheWristCentre() {
    const GraphScene spherical = GraphScene::fromExample("clutter");
    QCOMPARE(spherical.positioning.joints, (std::vector{0, 1, 2}));
    VERIFY_NEAR((spherical.pointAt({0, 0, 0}) - Vector3(0.302, 0, 0.63)).norm(), 0, 1e-9);
    const GraphScene offset = GraphScene::fromText(offsetWristArm());
    QCOMPARE(offset.positioning.joints, (std::vector{0, 1, 2}));
    VERIFY_NEAR((offset.pointAt({0, 0, 0}) - Vector3(-0.817, -0.109, 0.089)).norm(), 0, 1e-9);
    const GraphScene gantryLike = GraphScene::fromText(scara());
    QCOMPARE(gantryLike.positioning.joints, (std::vector{0, 1, 2}));
    VERIFY_NEAR(gantryLike.pointAt({0, 0, 0}).x(), 0.6, 1e-9);
    QCOMPARE(GraphScene::fromText(planarArm() + "        - {a: 0.1}\n").positioning.joints, (std::vector{0, 1}));
  }

  void followsANamedFrame() {
    const GraphScene elbow = GraphScene::fromText(planarArm() + "kinematic_graph: {frame: arm/link_2}\n");
    QCOMPARE(elbow.positioning.joints, std::vector{0});
    VERIFY_NEAR(elbow.graph()->vertices.front().position.norm(), 0.5, 0.01);
    const GraphScene tool = GraphScene::fromText(offsetWristArm() + "kinematic_graph: {frame: arm/tool}\n");
    QCOMPARE(tool.positioning.heldJoints, (std::vector{3, 4}));
    const ArmConfig q(0.3, -1, 2);
    VERIFY_NEAR((tool.positioning.chain.position(q) - tool.pointAt(q)).norm(), 0, 1e-12);
    QVERIFY(refusalOf([] {
              GraphScene::fromText(planarArm() + "kinematic_graph: {frame: arm/base}\n");
            }).contains("no joint moves"));
  }

  void findsThePositioningJointsOfVendorArms() {
    SKIP_WITHOUT_SHARED();
    for (const auto& [model, joints] : {std::pair{"abb_irb120_support/urdf/irb120_3_58.urdf", std::vector{0, 1, 2}},
                                        {"ur_description/urdf/ur5e.urdf", {0, 1, 2}},
                                        {"comau_ns16hand_support/urdf/comau_ns16hand.urdf", {0, 1, 2}},
                                        {"kuka_lbr_iiwa_support/urdf/lbr_iiwa_14_r820.urdf", {0, 1, 3}},
                                        {"franka_description/robots/panda/panda.urdf", {0, 1, 3}}}) {
      const std::string file = sharedPath(std::string("robots/") + model).string();
      QCOMPARE(GraphScene::fromText("loopwright: 1\nrobots: [{name: arm, model: '" + file + "'}]").positioning.joints,
               joints);
    }
  }

  void automaticResolutionsLeaveNoHoles() {
    Random random(5);
    for (const GraphScene& scene :
         {GraphScene::fromText(planarArm()), GraphScene::fromText(scara()), GraphScene::fromExample("clutter")}) {
      const auto graph = scene.graph();
      const Sizer sizer(graph->chain);
      QVERIFY(sizer.warningsFor(sizer.sizeAt(graph->resolution)).empty());
      // A voxel centred on any reachable point would hold the nearest node.
      for (int trial = 0; trial < 1000; ++trial) {
        const ArmConfig q = graph->drawIn(random.index(graph->vertexCount()), random);
        const Vector3 away =
            graph->chain.position(q) - graph->chain.position(graph->grid.config(graph->grid.nearest(q)));
        QVERIFY(away.lpNorm<Eigen::Infinity>() <= graph->resolution.metres / 2);
      }
    }
  }

  void badResolutionsAreRefusedWithOneThatFits() {
    const Sizer sizer(GraphScene::fromExample("clutter").positioning.chain);
    QVERIFY(sizer.warningsFor(sizer.sizeAt({5, 0.02})).at(0).find("holes") != std::string::npos);
    for (const WantedResolution& wanted :
         {WantedResolution{0, 0.1}, {-1, {}}, {2, 0}, {NAN, 0.1}, {{}, HUGE_VAL}, {2, 1e-7}, {1e-300, 1e-300}})
      QVERIFY(refusalOf([&] { sizer.chooseWithin(wanted); }).contains("fits"));
    const QString refusal = refusalOf([&] { sizer.chooseWithin({0.1, 0.05}, 100); });
    QVERIFY2(refusal.contains("13,085,") && refusal.contains("100 MB"), qPrintable(refusal));
    const QStringList offer = refusal.section("resolution of ", 1).split(' ');
    QVERIFY(sizer.chooseWithin({offer[0].toDouble(), offer[3].toDouble()}, 100).bytes <= 100 << 20);
  }

  void reportsProgressAndStops() {
    const ArmChain chain = GraphScene::fromText(planarArm()).positioning.chain;
    const std::stop_source stop;
    std::vector<double> shares;
    QVERIFY(!buildGraph(chain, Sizer(chain).chooseWithin({0.5, 0.05}), Deadline(HUGE_VAL, stop.get_token()),
                        [&](double share) {
                          shares.push_back(share);
                          if (share > 0.5) stop.request_stop();
                        }));
    QVERIFY(shares.size() > 4 && std::ranges::is_sorted(shares) && shares.back() < 0.7);
  }
};

LOOPWRIGHT_SUITE(BuildTest)
#include "build_test.moc"
