#include "tests/support/files.h"
#include "tests/support/suite.h"

using namespace loopwright;

class InstallTest : public QObject {
  Q_OBJECT

  test::Scratch scratch_;
  const std::filesystem::path prefix_ = scratch_.path("moved here");

  static QString failureOf(const test::Output& output) {
    return output.status == 0 ? "" : ("failed: " + output.out + output.err).c_str();
  }

 private slots:
  void initTestCase() {
    const std::filesystem::path first = scratch_.path("installed");
    QCOMPARE(failureOf(test::run("cmake", {"--install", test::programPath().parent_path(), "--prefix", first})), "");
    std::filesystem::rename(first, prefix_);
  }

  void theProgramFindsItsOwnExamples() {
    QCOMPARE(failureOf(test::run(prefix_ / "bin/loopwright", {"plan", "poles"})), "");
    std::filesystem::remove(prefix_ / "share/loopwright/examples/narrow.yaml");
    QCOMPARE(test::run(prefix_ / "bin/loopwright", {"plan", "narrow"}).status, 2);
  }

  void aProgramBuildsAgainstTheLibraryAndPlans() {
    const std::filesystem::path build = scratch_.path("consumer"), source = test::sourcePath("tests/package/consumer");
    QCOMPARE(failureOf(test::run(
                 "cmake", {"-S", source, "-B", build, "-G", "Ninja", "-DCMAKE_PREFIX_PATH=" + prefix_.string()})),
             "");
    QCOMPARE(failureOf(test::run("cmake", {"--build", build})), "");
    const test::Output output = test::run(build / "consumer", {prefix_ / "share/loopwright/examples/poles.yaml"});
    QCOMPARE(failureOf(output), "");
    QVERIFY2(output.out.find("the way back is valid") != std::string::npos, output.out.c_str());
    QCOMPARE(test::run(build / "consumer", {"nowhere.yaml"}).status, 2);
    QVERIFY(test::run("ldd", {build / "consumer"}).out.find("Qt") == std::string::npos);
    QVERIFY(test::readFile(test::sourcePath("docs/library.md")).find(test::readFile(source / "main.cpp")) !=
            std::string::npos);
  }

  void bashCompletesCommandsOptionsAndNames() {
    const auto complete = [&](const std::string& words, int index) {
      const std::string script = "source \"$0\"; COMP_WORDS=(loopwright " + words +
                                 "); COMP_CWORD=" + std::to_string(index) + "; _loopwright; echo ${COMPREPLY[@]}";
      return test::run("bash", {"-c", script, prefix_ / "share/bash-completion/completions/loopwright"}).out;
    };
    QCOMPARE(complete("pl", 1), "plan\n");
    QCOMPARE(complete("plan poles --no-", 3), "--no-smooth\n");
    QCOMPARE(complete("plan poles --strategy p", 4), "pcs\n");
  }

  void theManualPageNamesTheOptions() {
    const std::string page = test::run("gzip", {"-dc", prefix_ / "share/man/man1/loopwright.1.gz"}).out;
    QVERIFY(page.find(".SS plan") != std::string::npos && page.find("\\-\\-no\\-smooth") != std::string::npos);
  }
};

LOOPWRIGHT_SUITE(InstallTest)
#include "install_test.moc"
