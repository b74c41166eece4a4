#include "core/graph/graph_file.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QXmlStreamReader>

#include "tests/graph/arms.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

using namespace loopwright;
using namespace loopwright::kg;
using namespace loopwright::test;

class GraphFileTest : public QObject {
  Q_OBJECT

  const std::filesystem::path fixture_ = sourcePath("tests/graph/fixtures/planar_arm_v1.kg");

  static QJsonObject json(const Output& output) { return QJsonDocument::fromJson(output.out.c_str()).object(); }

 private slots:
  void comesBackAsItWasSaved() {
    const GraphScene scene = GraphScene::fromText(scara());
    const auto built = scene.graph({6, 0.1});
    const auto read = parseGraph(graphBytes(*built), "a.kg", scene.positioning.chain);
    QVERIFY(read->vertexOfNode == built->vertexOfNode && read->adjacent == built->adjacent);
    QVERIFY(read->firstNeighbour == built->firstNeighbour && read->resolution == built->resolution);
    QVERIFY(graphBytes(*read) == graphBytes(*built));
  }

  void readsVersion1() {
    const GraphScene scene = GraphScene::fromText(planarArm());
    const auto read = loadGraph(fixture_, scene.positioning.chain), built = scene.graph({15, 0.4});
    QCOMPARE(read->grid.nodeCount(), 625U);
    QVERIFY(read->vertexOfNode == built->vertexOfNode && read->adjacent == built->adjacent);
    QVERIFY(read->vertices.back().position.isApprox(built->vertices.back().position));
  }

  void servesTheSameRobotAnywhereAndNoOther() {
    const auto refusalFor = [&](const std::string& yaml) {
      return refusalOf([&] { loadGraph(fixture_, GraphScene::fromText(yaml).positioning.chain); });
    };
    QCOMPARE(refusalFor(planarArm() + "    pose: {xyz: [1, 2, 3], rpy: [0.1, 0.2, 0.3]}\n"), "");
    QVERIFY(refusalFor(scara()).contains("another robot: it has 2 positioning joints"));
    QVERIFY(refusalFor(planarArm(true)).contains("another robot: the limits"));
    QVERIFY(refusalFor(QString(planarArm().c_str()).replace("0.4", "0.401").toStdString())
                .contains("another robot: the links"));
  }

  void anyDamageIsRefused() {
    const ArmChain chain = GraphScene::fromText(planarArm()).positioning.chain;
    const std::string whole = readFile(fixture_);
    const auto refusalFor = [&](const std::string& bytes) {
      return refusalOf([&] { parseGraph(bytes, "a.kg", chain); });
    };
    for (size_t at = 0; at < whole.size(); ++at) {
      std::string flipped = whole;
      flipped[at] = static_cast<char>(flipped[at] ^ 1 << at % 8);
      QVERIFY(refusalFor(flipped).startsWith("a.kg: ") && refusalFor(whole.substr(0, at)).startsWith("a.kg: "));
    }
    QVERIFY(refusalFor(whole + "x").contains("damaged"));
    QVERIFY(refusalFor(whole.substr(0, 8) + '\2' + whole.substr(9)).contains("version 2"));
    QVERIFY(refusalFor("<graphml/>").contains("only exported"));
  }

  void exportsGraphMl() {
    const auto graph = GraphScene::fromText(planarArm()).graph({15, 0.4});
    QXmlStreamReader xml(QByteArray::fromStdString(graphMl(*graph)));
    QSet<QString> keys, nodes;
    int edges = 0;
    while (!xml.atEnd()) {
      if (xml.readNext() != QXmlStreamReader::StartElement) continue;
      const auto attribute = [&](const char* name) { return xml.attributes().value(name).toString(); };
      if (xml.name() == u"key") keys << attribute("id");
      if (xml.name() == u"node") nodes << attribute("id");
      if (xml.name() == u"data") QVERIFY(keys.contains(attribute("key")));
      if (xml.name() == u"edge" && nodes.contains(attribute("source")) && nodes.contains(attribute("target"))) ++edges;
    }
    QVERIFY(!xml.hasError() && keys.contains("manipulability"));
    QCOMPARE(nodes.size(), graph->vertexCount());
    QCOMPARE(edges, graph->edgeCount());
  }

  void theCommandSavesAndPlanReuses() {
    const Scratch scratch;
    const std::string file = scratch.path("arm.kg");
    const QJsonObject size =
        json(test::loopwright({"graph", "planar_arm", "--c-res", "2", "--t-res", "0.1", "--json", "-o", file}));
    QCOMPARE(size.keys(), (QStringList{"build_seconds", "edges", "grid_nodes", "vertices"}));
    QCOMPARE(size["grid_nodes"].toInt(), 32761);
    const QJsonObject result = json(test::loopwright({"plan", "planar_arm_obstacle", "--graph", file}));
    QVERIFY(result["solved"].toBool() && result["strategy"] == "kg");
    QCOMPARE(result["stats"].toObject()["graph_vertices"].toInt(), size["vertices"].toInt());
    QCOMPARE(test::loopwright({"graph", "planar_arm", "--graph", file, "-o", scratch.path("arm.graphml")}).status, 0);
    QVERIFY(readFile(scratch.path("arm.graphml")).starts_with("<?xml"));

    for (const auto& [arguments, cause] : std::vector<std::pair<std::vector<std::string>, std::string>>{
             {{"plan", "clutter", "--graph", file}, "another robot"},
             {{"graph", "poles"}, "for open chains"},
             {{"plan", "poles", "--strategy", "kg"}, "for open chains"},
             {{"plan", "poles", "--planner", "astar"}, "for open chains"},
             {{"plan", "clutter", "--strategy", "kg", "--set", "c_res=0.01"}, "fits"},
             {{"graph", "clutter", "--t-res", "-1"}, "fits"}}) {
      const Output output = test::loopwright(arguments);
      QVERIFY2(output.status == 2 && output.err.find(cause) != std::string::npos, output.err.c_str());
    }
  }
};

LOOPWRIGHT_SUITE(GraphFileTest)
#include "graph_file_test.moc"
