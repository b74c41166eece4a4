#include "tests/support/files.h"
#include "tests/support/suite.h"

using namespace loopwright;

class RefereeTest : public QObject {
  Q_OBJECT

 private slots:
  void acceptsEveryPath_data() {
    QTest::addColumn<QString>("name");
    for (const std::string& name : test::sharedScenes()) QTest::newRow(name.c_str()) << name.c_str();
  }

  void acceptsEveryPath() {
    SKIP_WITHOUT_SHARED();
    QFETCH(QString, name);
    const std::filesystem::path scene = test::sharedPath("scenes/" + name.toStdString() + ".yaml");
    const test::Scratch scratch;
    const std::filesystem::path result = scratch.path("result.json");
    for (int seed = 1; seed <= 10; ++seed) {
      std::vector<std::string> words{"plan",  scene,    "--strategy",         "nr", "--planner",
                                     "birrt", "--seed", std::to_string(seed), "-o", result};
      if (seed % 5 == 0) words.emplace_back("--no-smooth");
      QCOMPARE(test::loopwright(words).status, 0);
      const test::Output verdict = test::referee(scene, result);
      QVERIFY2(verdict.status == 0, (verdict.out + verdict.err).c_str());
    }
    QCOMPARE(test::loopwright({"check", scene, result}).status, 0);
  }
};

LOOPWRIGHT_SUITE(RefereeTest)
#include "referee_test.moc"
