#include <unistd.h>

#include <QProcess>

#include "core/base/cancelled.h"
#include "core/formats/atomic_file.h"
#include "render/film/export_motion.h"
#include "tests/export/motions.h"
#include "tests/support/suite.h"

using namespace loopwright;
using namespace loopwright::test;

namespace fs = std::filesystem;

#define VERIFY_UNTOUCHED(motion, name)               \
  QCOMPARE((motion).written(), QStringList{(name)}); \
  QCOMPARE(readFile((motion).out(name)), "earlier")

class FailureTest : public QObject {
  Q_OBJECT

  const std::vector<std::string> tiny_{"--size", "64x48", "--fps", "4"};

 private slots:
  void aMissingOrFailingFfmpegIsNamed() {
    const ExportCase wheel;
    writeFile(wheel.out("v.mp4"), "earlier");
    const std::string setup = "PATH='" + wheel.scratch.path("bin").string() + "'";
    VERIFY_REFUSED(wheel.exportAfter(setup, "v.mp4", tiny_), "videos need ffmpeg");
    fs::permissions(wheel.scratch.write("bin/ffmpeg", "#!/bin/sh\necho Unknown encoder >&2\nexit 1\n"),
                    fs::perms::owner_all);
    VERIFY_REFUSED(wheel.exportAfter(setup, "v.mp4", tiny_), "v.mp4: ffmpeg failed: Unknown encoder");
    VERIFY_UNTOUCHED(wheel, "v.mp4");
  }

  void runningOutOfRoomKeepsTheEarlierFile() {
    for (const char* name : {"v.mp4", "v.webm", "v.gif", "v.png", "v.glb", "v.csv", "v.yaml"}) {
      const ExportCase wheel;
      writeFile(wheel.out(name), "earlier");
      VERIFY_REFUSED(wheel.exportAfter("export MESA_SHADER_CACHE_DISABLE=true; ulimit -f 1", name,
                                       {"--size", "64x48", "--fps", "16"}),
                     "cannot be written: File too large");
      VERIFY_UNTOUCHED(wheel, name);
    }
  }

  void anUnwritableFolderIsNamed() {
    const ExportCase wheel;
    for (const char* name : {"no/v.mp4", "no/v.png", "no/v.glb", "no/v.csv"})
      VERIFY_REFUSED(wheel.exportTo(name, tiny_), name + std::string(": cannot be written: No such file"));
    if (::geteuid() == 0) return;  // No folder is closed to root.
    fs::permissions(wheel.out(), fs::perms::owner_write, fs::perm_options::remove);
    VERIFY_REFUSED(wheel.exportTo("v.gif", tiny_), "v.gif: cannot be written: Permission denied");
  }

  void aCancelLeavesNothingBehind() {
    for (const char* name : {"v.mp4", "v.gif", "v.png"}) {
      const ExportCase wheel;
      writeFile(wheel.out(name), "earlier");
      std::stop_source stop;
      int frames = 0;
      const auto stopAtThird = [&](int done, int) {
        if ((frames = done) == 3) stop.request_stop();
      };
      const ExportRequest request{.file = wheel.out(name), .width = 32, .height = 32};
      QVERIFY_THROWS_EXCEPTION(Cancelled, exportMotion(worldOf(wheel.scene), wheelPath({{0, 0}, {2, 0}}), request,
                                                       stopAtThird, stop.get_token()));
      QCOMPARE(frames, 3);
      VERIFY_UNTOUCHED(wheel, name);
    }
  }

  void anInterruptIsACancel() {
    const ExportCase wheel;
    writeFile(wheel.out("v.mp4"), "earlier");
    QStringList arguments;
    for (const std::string& word : wheel.arguments("v.mp4", {"--size", "32x32", "--duration", "9000"}))
      arguments << QString::fromStdString(word);
    QProcess process;
    process.start(QString::fromStdString(programPath()), arguments);
    QTRY_VERIFY_WITH_TIMEOUT(wheel.written().size() > 1, 120'000);
    process.terminate();
    QVERIFY(process.waitForFinished(120'000));
    QVERIFY(process.readAllStandardError().contains("cancelled"));
    VERIFY_UNTOUCHED(wheel, "v.mp4");
  }

  void fileNamesAreOnlyNames() {
    const ExportCase wheel;
    const QStringList names{"-y.gif", "a b;$(c) 'd' %03d.mp4", "pipe:1.webm"};
    for (const QString& name : names)
      VERIFY_DONE(run("env", {"-C", wheel.out(), programPath(), "export", wheel.scene, wheel.result, "--size=32x32",
                              "--fps=2", "-o", name.toStdString()}));
    QCOMPARE(wheel.written(), names);
  }

  void aResultThatDoesNotFitIsRefused() {
    const ExportCase wheel;
    const auto exported = [&](const std::string& result) {
      writeFile(wheel.result, result);
      return wheel.exportTo("v.csv");
    };
    VERIFY_REFUSED(exported("{\"joint_names\": [\"arm/a\"], \"path\": [[0]]}"), "the scene has no joint 'arm/a'");
    VERIFY_REFUSED(exported("{\"solved\": false, \"reason\": \"no time\", \"path\": []}"), "it holds no path: no time");
    VERIFY_REFUSED(exported("{\"path\": [[0, 0], [0, 3]]}"), "does not fit the scene: at waypoint 1");
    QVERIFY(wheel.written().isEmpty());
  }

  void badOptionsAreRefused() {
    const ExportCase wheel;
    VERIFY_REFUSED(wheel.exportTo("v.avi"), "must end in one of .mp4");
    for (const auto& [option, cause] : {std::pair("--fps=0", "the rate must be"),
                                        {"--fps=fast", "--fps takes a number"},
                                        {"--duration=-1", "the duration must be"},
                                        {"--duration=900000", "pass the limit"},
                                        {"--size=12", "--size takes"},
                                        {"--size=0x10", "the width must be"},
                                        {"--camera=roof", "no camera 'roof'"},
                                        {"--overlays=paths", "--overlays takes"},
                                        {"--transparent", "only .png and .webm"},
                                        {"--strobe=5", "must be a .png"},
                                        {"--search", "no search to show"},
                                        {"--per-robot", "only .csv and .yaml"}})
      VERIFY_REFUSED(wheel.exportTo("v.mp4", {option}), cause);
    QVERIFY(wheel.written().isEmpty());
  }
};

LOOPWRIGHT_SUITE(FailureTest)
#include "failure_test.moc"
