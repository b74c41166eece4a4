#include <QImage>

#include "tests/export/motions.h"
#include "tests/support/suite.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

/// "codec,width,height,frames", the frames counted by decoding them.
QString probe(const std::filesystem::path& file) {
  const Output output = run("ffprobe", {"-v", "error", "-count_frames", "-show_entries",
                                        "stream=codec_name,width,height,nb_read_frames", "-of", "csv=p=0", file});
  return QString::fromStdString(output.out + output.err).trimmed();
}

QImage imageOf(const std::filesystem::path& file) { return QImage(QString::fromStdString(file)); }

/// The share of the pixels that differ by more than compression would make them.
double difference(const QImage& a, const QImage& b) {
  int count = 0;
  for (int y = 0; y < a.height(); ++y)
    for (int x = 0; x < a.width(); ++x) count += std::abs(qGray(a.pixel(x, y)) - qGray(b.pixel(x, y))) > 24;
  return 1.0 * count / (a.width() * a.height());
}

QImage pictureOf(const ExportCase& motion, std::vector<std::string> options) {
  options.insert(options.end(), {"--size", "96x64"});
  const Output output = motion.exportTo("picture.png", options);
  if (output.status != 0) qFatal("%s", output.err.c_str());
  return imageOf(motion.out("picture.png"));
}

}  // namespace

class PictureTest : public QObject {
  Q_OBJECT

 private slots:
  void videosHaveEveryFrameFromStartToGoal() {
    const ExportCase wheel;
    const QImage start = pictureOf(wheel, {"--still", "0"}), goal = pictureOf(wheel, {"--still", "99"});
    for (const auto& [name, codec] : {std::pair("v.mp4", "h264"), {"v.webm", "vp9"}, {"v.gif", "gif"}}) {
      VERIFY_DONE(wheel.exportTo(name, {"--size", "96x64", "--fps", "4", "--duration", "2"}));
      QCOMPARE(probe(wheel.out(name)), codec + QString(",96,64,8"));
      VERIFY_DONE(run("ffmpeg", {"-y", "-i", wheel.out(name), wheel.scratch.path("%d.png")}));
      const QImage first = imageOf(wheel.scratch.path("1.png")), last = imageOf(wheel.scratch.path("8.png"));
      QVERIFY(difference(first, last) > 0.02);
      QVERIFY(difference(first, start) < 0.005 && difference(last, goal) < 0.005);
    }
    QCOMPARE(wheel.written(), QStringList({"picture.png", "v.gif", "v.mp4", "v.webm"}));
  }

  void whatACodecCannotHoldIsAdjustedWithANote() {
    const ExportCase wheel;
    const std::vector<std::string> odd{"--size", "33x21", "--fps", "100", "--duration", "0.06"};
    QVERIFY(wheel.exportTo("v.mp4", odd).err.find("the size is 34x22") != std::string::npos);
    QCOMPARE(probe(wheel.out("v.mp4")), "h264,34,22,6");
    QVERIFY(wheel.exportTo("v.gif", odd).err.find("at most 50 frames") != std::string::npos);
    QCOMPARE(probe(wheel.out("v.gif")), "gif,33,21,3");
  }

  void framesAreNumberedAndMayBeTransparent() {
    const ExportCase wheel;
    VERIFY_DONE(wheel.exportTo("f.png", {"--size", "61x41", "--fps", "2", "--transparent", "--overlays", "none"}));
    QCOMPARE(wheel.written(), QStringList({"f_0000.png", "f_0001.png", "f_0002.png"}));
    const QImage frame = imageOf(wheel.out("f_0001.png"));
    QCOMPARE(frame.size(), QSize(61, 41));
    std::set<int> opacities;
    for (int i = 0; i < 61 * 41; ++i) opacities.insert(qAlpha(frame.pixel(i % 61, i / 61)));
    QVERIFY(opacities.contains(0) && opacities.contains(255));
    QVERIFY2(opacities.size() > 2, "edges are anti-aliased");
  }

  void everyChoiceChangesThePicture() {
    const ExportCase wheel;
    wheelScene(wheel.scratch,
               "cameras:\n  - {name: side, eye: [0, -2, 1], target: [0, 0, 0]}\n"
               "  - {name: top, eye: [0, -0.1, 2], target: [0, 0, 0]}\n"
               "queries: [{name: default, start: {wheel: [0, 0]}, goal: {wheel: [2, 0.3]}}]\n");
    VERIFY_DONE(test::loopwright({"plan", wheel.scene, "-o", wheel.result}));
    QList<QImage> seen{pictureOf(wheel, {"--still", "0.7"})};
    QCOMPARE(pictureOf(wheel, {"--still", "0.7", "--camera", "side"}), seen[0]);
    for (const char* choice : {"--camera=top", "--camera=fit", "--turntable", "--overlays=ground", "--dark", "--search",
                               "--view=configuration", "--collision-geometry"}) {
      seen << pictureOf(wheel, {"--still", "0.7", choice});
      QVERIFY2(seen.count(seen.back()) == 1, choice);
    }
    QVERIFY(difference(pictureOf(wheel, {"--strobe", "8"}), pictureOf(wheel, {"--strobe", "2"})) > 0.005);
  }
};

LOOPWRIGHT_SUITE(PictureTest)
#include "picture_test.moc"
