#include "render/renderer.h"

#include <QImage>

#include "render/offscreen_context.h"
#include "tests/support/suite.h"

using namespace loopwright;

class RendererTest : public QObject {
  Q_OBJECT

  QImage picture(const DrawList& list, const Canvas& canvas = {160, 120}) {
    const std::vector<std::uint8_t> pixels = renderer_.capture(list, camera_, canvas);
    return QImage(pixels.data(), canvas.width, canvas.height, QImage::Format_RGBA8888).copy();
  }

  QColor at(const QImage& image, const Vector3& point) const {
    const Pixel pixel = *camera_.project(point, Pixel(image.width(), image.height()));
    return image.pixelColor(static_cast<int>(pixel.x()), static_cast<int>(pixel.y()));
  }

  static DrawList withBall(const Vector3& centre, double radius) {
    DrawList list;
    list.solids.push_back(
        makeSolid(unitSphere(), Pose(Eigen::Translation3d(centre)), Vector3::Constant(radius), rgb(0xff0000)));
    return list;
  }

  static bool isRed(const QColor& color) { return color.red() > color.green() + 60 && color.red() > color.blue() + 60; }

  OffscreenContext context_;
  Renderer renderer_;
  Camera camera_{.target = {0, 0, 0.2}, .distance = 2.2};

 private slots:
  void aSolidIsLitWhereTheCameraProjectsIt() {
    const Vector3 centre(0.3, 0.1, 0.4);
    const QImage image = picture(withBall(centre, 0.15));
    QVERIFY(isRed(at(image, centre)));
    QVERIFY(!isRed(at(image, {-0.3, 0.1, 0.4})));
    QVERIFY(at(image, centre + Vector3(0, 0, 0.11)).red() > at(image, centre - Vector3(0, 0, 0.11)).red() + 20);
  }

  void aShadowFallsOnTheGroundUnderASolid() {
    DrawList list = withBall({0, 0, 0.35}, 0.2);
    const Vector3 under(0.08, 0.08, 0), away(-0.45, -0.3, 0);
    const QImage shaded = picture(list);
    list.shadows = false;
    const QImage plain = picture(list);
    QVERIFY(at(shaded, under).lightness() < at(plain, under).lightness() - 20);
    QCOMPARE(at(shaded, away), at(plain, away));
  }

  void aTransparentBackgroundHasSmoothEdges() {
    DrawList list = withBall({0, 0, 0.2}, 0.3);
    list.transparentBackground = true;
    list.ground = false;
    const auto partlyCovered = [](const QImage& image) {
      int count = 0;
      for (int y = 0; y < image.height(); ++y)
        for (int x = 0; x < image.width(); ++x) count += image.pixelColor(x, y).alpha() % 255 != 0;
      return count;
    };
    const QImage image = picture(list);
    QCOMPARE(image.pixelColor(2, 2).alpha(), 0);
    QCOMPARE(at(image, {0, 0, 0.2}).alpha(), 255);
    QVERIFY(partlyCovered(image) > 60);
    QCOMPARE(partlyCovered(picture(list, {160, 120, 1, true})), 0);
  }

  void aGhostIsSeenThroughAndHidesInsideItsSolid() {
    DrawList list = withBall({0, 0, 0.2}, 0.2);
    const QColor alone = at(picture(list), {0, 0, 0.2});
    list.ghosts = list.solids;
    list.ghosts[0].color = rgb(0x0000ff, 0.3F);
    QCOMPARE(at(picture(list), {0, 0, 0.2}), alone);
    list.ghosts[0].worldFromMesh.leftCols<3>() *= 1.5;
    const QColor veiled = at(picture(list), {0, 0, 0.2});
    QVERIFY(veiled.blue() > alone.blue() + 20 && veiled.red() > 100);
  }

  void marksShowOnlyTheirFirstItemsInTheirPresentColours() {
    const auto marks = std::make_shared<Marks>();
    marks->addLine(std::vector<Vector3>{{-0.5, 0, 0.2}, {-0.1, 0, 0.2}}, rgb(0xff0000));
    marks->addPoint({0.3, 0, 0.2}, rgb(0xff0000));
    DrawList list{.strokes = {{marks, 6, 1}}};
    QVERIFY(isRed(at(picture(list), {-0.3, 0, 0.2})));
    QVERIFY(!isRed(at(picture(list), {0.3, 0, 0.2})));
    list.strokes[0].itemCount = 2;
    marks->setColor(0, rgb(0x0000ff));
    QCOMPARE(at(picture(list), {-0.3, 0, 0.2}), QColor(Qt::blue));
    QCOMPARE(at(picture(list), {0.3, 0, 0.2}), QColor(Qt::red));
  }

  void aHundredThousandEdgesAreSentOnce() {
    const auto marks = std::make_shared<Marks>();
    marks->addPoint({0.3, 0, 0.2}, rgb(0xff0000));
    const std::vector<Vector3> edge{{0, 0, 0}, {0, 0, 0.01}};
    while (marks->itemCount() < 100'000) marks->addLine(edge, rgb(0x0000ff));
    DrawList list{.strokes = {{marks, 6, 10}}};
    picture(list);
    QCOMPARE(renderer_.markBytesSent(), 100'000 * (sizeof(Marks::Segment) + sizeof(Marks::PackedColor)));
    list.strokes[0].itemCount = 2000;
    picture(list);
    QCOMPARE(renderer_.markBytesSent(), 0U);

    constexpr size_t kPage = Marks::kPageSize * sizeof(Marks::PackedColor);
    marks->addLine(edge, rgb(0x0000ff));
    marks->setColor(5000, rgb(0x00ff00));
    const QImage grown = picture(list);
    QVERIFY(renderer_.markBytesSent() <= sizeof(Marks::Segment) + 2 * kPage);
    QVERIFY2(isRed(at(grown, {0.3, 0, 0.2})), "the old edges must survive the growth of their buffer");
  }

  void tenThousandBarsEachKeepTheirPlaceAndColour() {
    DrawList list;
    for (int row = 0; row < 100; ++row)
      for (int column = 0; column < 100; ++column)
        list.solids.push_back(makeSolid(unitCylinder(Detail::Coarse),
                                        Pose(Eigen::Translation3d(column / 100.0 - 0.5, row / 100.0 - 0.5, 0.1)),
                                        {0.006, 0.006, 0.05}, rgb(column < 50 ? 0xff0000 : 0x0000ff)));
    const QImage image = picture(list);
    QVERIFY(isRed(at(image, {-0.3, 0.3, 0.12})));
    QVERIFY(at(image, {0.3, 0.3, 0.12}).blue() > at(image, {0.3, 0.3, 0.12}).red() + 60);
  }
};

LOOPWRIGHT_SUITE(RendererTest)
#include "renderer_test.moc"
