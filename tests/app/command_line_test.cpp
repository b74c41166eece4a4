#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QRegularExpression>
#include <csignal>

#include "tests/support/files.h"
#include "tests/support/suite.h"

using namespace loopwright;

namespace {

QJsonObject parsed(const std::string& text) {
  return QJsonDocument::fromJson(QByteArray::fromStdString(text)).object();
}

/// The example `poles` with one piece of its text replaced, and the line on which that stands.
struct Edited {
  std::string file;
  qsizetype line = 0;
};

Edited editedPoles(const test::Scratch& scratch, const QString& from, const QString& to) {
  QString text = QString::fromStdString(test::readFile(test::sourcePath("assets/examples/poles.yaml")));
  text.replace("../robots", test::sourcePath("assets/robots").c_str());
  const qsizetype at = text.indexOf(from);
  if (at < 0) qFatal("the example lacks '%s'", qPrintable(from));
  return {scratch.write("cell.yaml", text.replace(at, from.size(), to).toStdString()), text.left(at).count('\n') + 1};
}

}  // namespace

class CommandLineTest : public QObject {
  Q_OBJECT

 private slots:
  void helpAndVersionNeedNoDisplay() {
    QVERIFY(test::loopwright({"--version"}).out.starts_with("loopwright 0."));
    for (const char* command : {"plan", "check", "inspect", "sample", "examples"}) {
      QVERIFY(test::loopwright({"--help"}).out.find(command) != std::string::npos);
      QCOMPARE(test::loopwright({command, "--help"}).status, 0);
    }
  }

  void planWritesJsonThatRepeatsAndChecks() {
    const test::Output first = test::loopwright({"plan", "poles", "--seed", "7"});
    QCOMPARE(first.status, 0);
    const QJsonObject result = parsed(first.out);
    QCOMPARE(result["loopwright"].toInt(), 1);
    QCOMPARE(result["seed"].toInt(), 7);
    QCOMPARE(result["joint_names"][0].toString(), "left/joint_1");
    for (const char* key :
         {"setup_seconds", "planning_seconds", "smoothing_seconds", "samples", "nodes", "collision_checks"})
      QVERIFY2(result["stats"][key].toDouble() > 0, key);

    const auto withoutTimes = [](const std::string& text) {
      return QString::fromStdString(text).remove(QRegularExpression("_seconds\": *[-+.e0-9]+"));
    };
    QCOMPARE(withoutTimes(test::loopwright({"plan", "poles", "--seed", "7"}).out), withoutTimes(first.out));

    const test::Scratch scratch;
    QCOMPARE(test::loopwright({"check", "poles", scratch.write("good.json", first.out)}).status, 0);
    QJsonObject cut = result;
    cut["path"] = QJsonArray{result["path"].toArray().first(), result["path"].toArray().last()};
    const test::Output verdict =
        test::loopwright({"check", "poles", scratch.write("cut.json", QJsonDocument(cut).toJson().toStdString())});
    QCOMPARE(verdict.status, 1);
    QVERIFY(verdict.out.starts_with("invalid: between waypoints 0 and 1"));
  }

  void sampleDrawsAsManyAsAsked() {
    const QJsonObject set = parsed(test::loopwright({"sample", "poles", "--count", "25"}).out);
    QCOMPARE(set["samples"].toArray().size(), 25);
    QVERIFY(set["stats"]["attempts"].toInt() >= 25);
  }

  void aTimeoutOrCtrlCEndsASearchUnsolved() {
    const test::Scratch scratch;
    const std::string scene =
        editedPoles(scratch, "goal:", "goal: {frame: rod, xyz: [9, 9, 9]}\n  - name: other\n    start: {}\n    goal:")
            .file;
    const test::Output timedOut = test::loopwright({"plan", scene, "--timeout", "0.2"});
    QCOMPARE(timedOut.status, 1);
    QVERIFY(parsed(timedOut.out)["solved"] == false && parsed(timedOut.out)["path"] == QJsonArray());

    QProcess process;
    process.start(test::programPath().c_str(), {"plan", scene.c_str(), "--timeout", "800"});
    QVERIFY(process.waitForStarted());
    const auto catchesInterrupt = [&] {
      const QString status = test::readFile("/proc/" + std::to_string(process.processId()) + "/status").c_str();
      return (status.section("SigCgt:", 1).section('\n', 0, 0).toULongLong(nullptr, 16) >> (SIGINT - 1) & 1U) != 0;
    };
    QTRY_VERIFY_WITH_TIMEOUT(catchesInterrupt(), 60000);
    kill(static_cast<pid_t>(process.processId()), SIGINT);
    QVERIFY(process.waitForFinished(60000));
    QCOMPARE(process.exitCode(), 1);
    QCOMPARE(parsed(process.readAllStandardOutput().toStdString())["reason"].toString(), "cancelled");
  }

  void badUsageIsRefused_data() {
    QTest::addColumn<QString>("words");
    QTest::addColumn<QString>("cause");
    QTest::newRow("no scene") << "plan"
                              << "SCENE is required";
    QTest::newRow("missing file") << "plan nowhere.yaml"
                                  << "nowhere.yaml";
    QTest::newRow("option") << "plan poles --fast"
                            << "--fast";
    QTest::newRow("seed") << "plan poles --seed -1"
                          << "--seed takes a whole number";
    QTest::newRow("timeout") << "plan poles --timeout nan"
                             << "--timeout takes a number";
    QTest::newRow("threads") << "plan poles --threads 0"
                             << "threads must be from 1";
    QTest::newRow("strategy") << "plan poles --strategy pcz"
                              << "did you mean 'pcs'?";
    QTest::newRow("pair") << "plan poles --strategy nr --planner astar"
                          << "These can: nr with birrt";
    QTest::newRow("setting") << "plan poles --set range"
                             << "KEY=VALUE";
    QTest::newRow("query") << "plan poles --query other"
                           << "there is no query 'other'";
    QTest::newRow("count") << "sample poles --count 0"
                           << "at least 1";
  }

  void badUsageIsRefused() {
    QFETCH(QString, words);
    QFETCH(QString, cause);
    std::vector<std::string> arguments;
    for (const QString& word : words.split(' ')) arguments.push_back(word.toStdString());
    const test::Output output = test::loopwright(arguments);
    QCOMPARE(output.status, 2);
    QVERIFY2(output.out.empty() && QString::fromStdString(output.err).contains(cause), output.err.c_str());
  }

  void badScenesAreRefusedWithFileLineAndCause_data() {
    QTest::addColumn<QString>("from");
    QTest::addColumn<QString>("to");
    QTest::addColumn<QString>("cause");
    QTest::addColumn<bool>("onThatLine");
    const QString start = "left: [0.5236, 1.7453,";
    QTest::newRow("key") << "closures:"
                         << "closure:"
                         << "did you mean 'closures'" << true;
    QTest::newRow("frame") << "b: {frame: right/flange}"
                           << "b: {frame: right/flang}"
                           << "no frame 'right/flang'" << false;
    QTest::newRow("count") << start << "left: [1.7453,"
                           << "has 6 joints" << true;
    QTest::newRow("nan") << start << "left: [.nan, 1.7453,"
                         << "nan" << true;
    QTest::newRow("limit") << start << "left: [3.5, 1.7453,"
                           << "'left/joint_1' is at 3.5, past its limit" << true;
    QTest::newRow("open") << start << "left: [0.7, 1.7453,"
                          << "'right_grasp' is open, with a gap of" << false;
    QTest::newRow("contact") << "box: {size: [1.5, 1.05, 0.04]}"
                             << "box: {size: [1.5, 1.05, 0.9]}"
                             << "and 'table' collide" << false;
    QTest::newRow("mesh") << "box: {size: [1.5, 1.05, 0.04]}"
                          << "mesh: {file: lost.stl}"
                          << "lost.stl" << false;
  }

  void badScenesAreRefusedWithFileLineAndCause() {
    QFETCH(QString, from);
    QFETCH(QString, to);
    QFETCH(QString, cause);
    QFETCH(bool, onThatLine);
    const test::Scratch scratch;
    const Edited scene = editedPoles(scratch, from, to);
    for (const char* command : {"plan", "check"}) {
      const test::Output output = test::loopwright({command, scene.file});
      const QString message = QString::fromStdString(output.err).trimmed();
      QCOMPARE(output.status, 2);
      const QRegularExpression place(
          "^loopwright: .*cell\\.yaml:" + (onThatLine ? QString::number(scene.line) : "\\d+") + ": ");
      QVERIFY2(message.contains(place) && message.contains(cause) && !message.contains('\n'), qPrintable(message));
    }
  }
};

LOOPWRIGHT_SUITE(CommandLineTest)
#include "command_line_test.moc"
