#include "core/base/random.h"
#include "render/mesh_library.h"
#include "render/picking.h"
#include "render/trace_figures.h"
#include "tests/support/suite.h"

using namespace loopwright;

namespace {

/// The side and the top of a prism, with no vertex shared between triangles, as in an STL file.
Mesh prism(int sides) {
  Mesh mesh;
  const auto add = [&](const Vector3& a, const Vector3& b, const Vector3& c) {
    const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
    mesh.vertices.insert(mesh.vertices.end(), {a, b, c});
    mesh.triangles.push_back({first, first + 1, first + 2});
  };
  const auto rim = [&](int i, double z) {
    return Vector3(std::cos(kTurn * (i % sides) / sides), std::sin(kTurn * (i % sides) / sides), z);
  };
  for (int i = 0; i < sides; ++i) {
    add(rim(i, 0), rim(i + 1, 0), rim(i + 1, 1));
    add(rim(i, 0), rim(i + 1, 1), rim(i, 1));
    add(rim(i, 1), rim(i + 1, 1), {0, 0, 1});
  }
  add(rim(0, 0), rim(0, 0), rim(1, 0));
  return mesh;
}

}  // namespace

class FiguresTest : public QObject {
  Q_OBJECT

 private slots:
  void raysPassThroughThePointsThatProjectToThem() {
    Random random(1);
    const Pixel screen(800, 500);
    for (int i = 0; i < 100; ++i) {
      const Camera camera{.yaw = random.uniform(-3, 3), .pitch = random.uniform(-1.5, 1.5), .orthographic = i % 2 == 0};
      const Vector3 point(random.uniform(-1, 1), random.uniform(-1, 1), random.uniform(-1, 1));
      const Pixel pixel = *camera.project(point, screen);
      const Ray ray = camera.rayThrough(pixel, screen);
      QVERIFY((point - ray.origin).cross(ray.direction).norm() < 1e-9);
      const Eigen::Vector4d clip = camera.clipFromWorld(1.6, 10) * point.homogeneous();
      VERIFY_NEAR((clip.x() / clip.w() + 1) * 400, pixel.x(), 1e-7);
      VERIFY_NEAR((1 - clip.y() / clip.w()) * 250, pixel.y(), 1e-7);
    }
  }

  void fitShowsTheWholeBoxAndZoomKeepsThePointUnderThePointer() {
    const Bounds box(Vector3(-3, 1, 0), Vector3(2, 2, 4));
    const Pixel screen(300, 600);
    Camera camera;
    camera.fit(box, 0.5);
    double widest = 0;
    for (int i = 0; i < 8; ++i) {
      const Pixel pixel = *camera.project(box.corner(static_cast<Bounds::CornerType>(i)), screen);
      widest = std::max(widest, (pixel.cwiseQuotient(screen) * 2 - Pixel::Ones()).cwiseAbs().maxCoeff());
    }
    QVERIFY(widest > 0.85 && widest <= 1);
    const Vector3 point = *camera.rayThrough({40, 90}, screen).meetPlane(camera.target, camera.axes().col(2));
    camera.zoom(0.4, {40, 90}, screen);
    QVERIFY((*camera.project(point, screen) - Pixel(40, 90)).norm() < 1e-7);
  }

  void shadingIsSmoothRoundACylinderAndSharpAtItsRim() {
    const RenderMeshPtr round = shadeMesh(prism(24));
    QCOMPARE(round->indices.size(), 24U * 9);
    QCOMPARE(round->vertices.size(), 24U * 3 + 1);
    for (const RenderMesh::Vertex& vertex : round->vertices) {
      const Eigen::Vector3f outward(vertex.position.x(), vertex.position.y(), 0);
      QVERIFY((vertex.normal - outward).norm() < 1e-4 || (vertex.normal - Eigen::Vector3f::UnitZ()).norm() < 1e-4);
    }
    QCOMPARE(shadeMesh(prism(6))->vertices.size(), 6U * 5 + 1);
  }

  void voxelsLeaveOutTheFacesThatTheyShare() {
    QCOMPARE(voxelMesh({{0.05, 0.05, 0.05}, {0.15, 0.05, 0.05}, {0.45, 0.05, 0.05}}, 0.1)->indices.size(), 16U * 6);
  }

  void aMeshIsShadedOnce() {
    MeshLibrary library;
    const MeshShape shape{.mesh = std::make_shared<const Mesh>(prism(8))};
    QCOMPARE(library.piecesOf(shape).front().mesh, library.piecesOf(shape).front().mesh);
    QVERIFY(library.piecesOf(MeshShape()).empty());
  }

  void pickingFindsTheNearestSurface() {
    DrawList list;
    list.solids = {makeSolid(unitSphere(), Pose(Eigen::Translation3d(5, 0, 0)), {1, 1, 1}, {}, 1),
                   makeSolid(unitBox(), Pose(Eigen::Translation3d(2, 0, 0)), {0.5, 1, 0.2}, {}, 2),
                   makeSolid(unitBox(), Pose(Eigen::Translation3d(1, 0, 0)), {0.1, 9, 9}, {})};
    const std::optional<Hit> box = pickSolid(list, {{0, 0.1, 0.05}, Vector3::UnitX()});
    QCOMPARE(box->id, 2);
    VERIFY_NEAR(box->point.x(), 1.75, 1e-6);
    VERIFY_NEAR(box->normal.x(), -1, 1e-6);
    const std::optional<Hit> ball = pickSolid(list, {{0, 0.01, 0.6}, Vector3::UnitX()});
    QCOMPARE(ball->id, 1);
    VERIFY_NEAR(ball->point.x(), 4.2, 0.02);
    QVERIFY(!pickSolid(list, {{0, 0.8, 0.8}, Vector3::UnitX()}));
  }

  void aSearchCanBeWoundBack() {
    using enum SearchEvent::Kind;
    Recording recording{.configs = VectorList(3)};
    for (int i = 0; i < 4; ++i) recording.configs.append(Vector3(i, 0, 0));
    recording.events = {{EdgeAdded, SearchEvent::Owner::StartTree, 0, 0, 3},
                        {EdgeAdded, SearchEvent::Owner::GoalTree, 1, 2, 2},
                        {EdgeRemoved, SearchEvent::Owner::Roadmap, 0}};
    SearchFigure figure({[](const ConfigView& q) -> Vector3 { return q; }}, lightPalette());
    const auto edges = [&] {
      DrawList list;
      figure.draw(list);
      return list.strokes.front();
    };
    QVERIFY(!figure.show(recording, 3, 1));
    const Marks::PackedColor fresh = edges().marks->colors()[0];
    QVERIFY(figure.show(recording, 3));
    QCOMPARE(edges().itemCount, 2);
    QVERIFY(edges().marks->colors()[0] != fresh);
    QVERIFY(figure.show(recording, 1));
    QCOMPARE(edges().marks->segmentCount(edges().itemCount), 2);
    QVERIFY(edges().marks->colors()[0] == fresh);
  }
};

LOOPWRIGHT_SUITE(FiguresTest)
#include "figures_test.moc"
