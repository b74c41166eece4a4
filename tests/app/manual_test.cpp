#include <QRegularExpression>

#include "tests/support/files.h"
#include "tests/support/suite.h"

using namespace loopwright;

namespace {

QString pageText(const QString& page) { return test::readFile(test::sourcePath(page.toStdString())).c_str(); }

QStringList matches(const QString& text, const QString& pattern) {
  QStringList found;
  for (const auto& match :
       QRegularExpression(pattern, QRegularExpression::DotMatchesEverythingOption).globalMatch(text))
    found << match.captured(1);
  return found;
}

/// Studies and pictures as small as they go: what is tested is that the words work.
QString shrunk(QString line) {
  line.replace(QRegularExpression("--count \\d{3,}"), "--count 20");
  if (line.contains(QRegularExpression("\\.(mp4|png)")))
    return line.remove(QRegularExpression("--size \\S+")) + " --size 64x48" + (line.contains("mp4") ? " --fps 2" : "");
  if (!line.contains(" bench ") || line.contains(QRegularExpression("--merge|--count"))) return line;
  return line.remove(QRegularExpression("--runs \\d+")) + " --runs 2 --timeout 0.2";
}

}  // namespace

/// Commands in `sh` blocks run as they stand, in order. Blocks that name the reader's own files carry no language.
class ManualTest : public QObject {
  Q_OBJECT

  static void addPages() {
    QTest::addColumn<QString>("page");
    QTest::newRow("README.md") << "README.md";
    for (const auto& entry : std::filesystem::directory_iterator(test::sourcePath("docs")))
      if (entry.is_regular_file())
        QTest::newRow(entry.path().filename().c_str()) << QString("docs/") + entry.path().filename().c_str();
  }

 private slots:
  void commandsRun_data() { addPages(); }
  void commandsRun() {
    QFETCH(QString, page);
    const test::Scratch scratch;
    for (const QString& block : matches(pageText(page), "```sh\n(.*?)```"))
      for (const QString& line : block.split('\n').filter(QRegularExpression("^loopwright "))) {
        const std::string script = "cd \"$0\" && PATH=$1:$PATH && " + shrunk(line).toStdString();
        const test::Output output =
            test::run("bash", {"-c", script, scratch.path(), test::programPath().parent_path()});
        QVERIFY2(output.status == 0, (script + "\n" + output.err).c_str());
      }
  }

  void scenesLoad_data() { addPages(); }
  void scenesLoad() {
    QFETCH(QString, page);
    const test::Scratch scratch;
    std::filesystem::copy(test::sourcePath("assets/robots/small_arm"), scratch.path(),
                          std::filesystem::copy_options::recursive);
    std::filesystem::rename(scratch.path("small_arm.urdf"), scratch.path("arm.urdf"));
    for (const QString& block : matches(pageText(page), "```yaml\n((?:loopwright|robots|linkages):.*?)```")) {
      const QString scene = block.startsWith("loopwright") ? block : "loopwright: 1\n" + block;
      const test::Output output = test::loopwright({"check", scratch.write("scene.yaml", scene.toStdString())});
      QVERIFY2(output.status == 0, output.err.c_str());
    }
  }

  void linksLeadSomewhere_data() { addPages(); }
  void linksLeadSomewhere() {
    QFETCH(QString, page);
    for (const QString& link : matches(pageText(page), "\\]\\(([\\w/.-]+\\.(?:md|png|gif|jpg))[)#]"))
      QVERIFY2(std::filesystem::exists(test::sourcePath(page.toStdString()).parent_path() / link.toStdString()),
               qPrintable(link));
  }
};

LOOPWRIGHT_SUITE(ManualTest)
#include "manual_test.moc"
