#include <clocale>

#include "core/formats/display_mesh.h"
#include "core/formats/mesh_file.h"
#include "core/formats/point_cloud_file.h"
#include "tests/formats/helpers.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

const std::string kCorners = bytesOf<float>({1, 0, 0, 0, 2, 0, 0, 0, 3});
const std::string kObj = "v 1 0 0\nv 0 2 0\nv 0 0 3\nf 1 2 3";

const std::string kCamera = "element camera 1\nproperty uchar zoom\nelement face";

std::string replaced(std::string text, const std::string& part, const std::string& by) {
  return text.replace(text.find(part), part.size(), by);
}

MeshShape meshOf(const std::string& name, const std::string& content, const Vector3& scale = Vector3::Ones()) {
  return loadMesh(Scratch().write(name, content), scale);
}

QString meshRefusal(const std::string& name, const std::string& content) {
  return refusal([&] { meshOf(name, content); });
}

std::string binaryStl(std::uint32_t announced) {
  return "solid " + std::string(74, ' ') + bytesOf<std::uint32_t>({announced, 0, 0, 0}) + kCorners +
         std::string(2, '\0');
}

std::string ply(const std::string& format, const std::string& data, int faces = 1) {
  return fmt::format(
      "ply\nformat {} 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n"
      "element face {}\nproperty list uchar int vertex_indices\nend_header\n{}",
      format, faces, data);
}

std::string collada(const std::string& up, const std::string& inNode = {}) {
  return "<?xml version='1.0'?><COLLADA version='1.4.1'><asset><unit meter='0.001'/><up_axis>" + up +
         "</up_axis></asset><library_geometries><geometry id='g'><mesh><source id='p'><float_array id='a' count='9'>"
         "1000 0 0 0 2000 0 0 0 3000</float_array><technique_common><accessor source='#a' count='3' stride='3'>"
         "<param name='X'/><param name='Y'/><param name='Z'/></accessor></technique_common></source><vertices id='v'>"
         "<input semantic='POSITION' source='#p'/></vertices><triangles count='1'><input semantic='VERTEX' source='#v' "
         "offset='0'/><p>0 1 2</p></triangles></mesh></geometry></library_geometries><library_visual_scenes>"
         "<visual_scene id='s'><node id='n'><instance_geometry url='#g'/>" +
         inNode +
         "</node></visual_scene>"
         "</library_visual_scenes><scene><instance_visual_scene url='#s'/></scene></COLLADA>";
}

std::string gltf() {
  std::string text =
      "{'asset': {'version': '2.0'}, 'scene': 0, 'scenes': [{'nodes': [0]}], 'nodes': [{'mesh': 0}], "
      "'meshes': [{'primitives': [{'attributes': {'POSITION': 0}}]}], "
      "'accessors': [{'bufferView': 0, 'componentType': 5126, 'count': 3, 'type': 'VEC3'}], "
      "'bufferViews': [{'buffer': 0, 'byteLength': 36}], 'buffers': [{'uri': 'corners.bin', 'byteLength': 36}]}";
  std::ranges::replace(text, '\'', '"');
  return text;
}

std::string pcd(const std::string& size, const std::string& storage, const std::string& data) {
  return fmt::format("VERSION .7\nFIELDS x y z\nSIZE {0} {0} {0}\nTYPE F F F\nWIDTH 3\nHEIGHT 1\nDATA {1}\n{2}", size,
                     storage, data);
}

}  // namespace

class MeshTest : public QObject {
  Q_OBJECT

 private slots:
  void everyFormatGivesTheSameTriangle() {
    const Scratch scratch;
    scratch.write("corners.bin", kCorners);
    scratch.write("faulty.mtl", "Kd 1 0 0\nmap_Kd a.png\nnewmtl a\nKd -nan(ind) x y\nKa spectral x\n");
    const std::vector<std::pair<std::string, std::string>> files{
        {"text.stl", textStl()},
        {"wide.STL", utf16(textStl())},
        {"loud.stl",
         "\xEF\xBB\xBFSOLID pièce\r\nFACET NORMAL 0 0 0\r\nOUTER LOOP\r\nVERTEX 1,0 0 0\r\nVERTEX 0 2. 0\r\n"
         "VERTEX 0 0 .3E+1\r\nENDLOOP\r\nENDFACET\r\nENDSOLID"},
        {"solid.stl", binaryStl(1)},
        {"padded.stl", binaryStl(1) + "\n\n"},
        {"uncounted.stl", binaryStl(0)},
        {"named.stl", binaryStl(1).replace(6, 6, "vertex") + "\n"},
        {"faulty.obj", "mtllib faulty.mtl\nusemtl a\n" + kObj},
        {"camera.ply", replaced(ply("ascii", "1 0 0\n0 2 0\n0 0 3\n7\n3 0 1 2\n"), "element face", kCamera)},
        {"camera2.ply",
         replaced(ply("binary_little_endian", kCorners + "7\3" + bytesOf<int>({0, 1, 2})), "element face", kCamera)},
        {"unit.dae", replaced(collada("Z_UP"), "meter='0.001'", "name='millimeter' meter = ' 0,001 '")},
        {"image.dae", replaced(collada("Z_UP"), "</asset>",
                               "</asset><library_images><image id='i'><init_from/></image></library_images>")},
        {"normals.dae", replaced(collada("Z_UP"), "'9'>1000 0 0 0 2000 0 0 0 3000",
                                 "'12'>1000 0 0 0 2000 0 0 0 3000 -1.#IND00 1.#QNAN0 -nan(ind)")},
        {"plain.obj", kObj},
        {"untidy.obj", "mtllib gone.mtl\nusemtl a\n  v 1 .0 0\n\tv 0 .2e1 0 # c\nv 0 0 \\\n3\nf -3/1 -2/1 -1/1\n"},
        {"text.ply", ply("ascii", "1 0 0\n0 2 0\n0 0 3\n3 0 1 2\n")},
        {"binary.ply", ply("binary_little_endian", kCorners + "\3" + bytesOf<int>({0, 1, 2}))},
        {"z.dae", collada("Z_UP")},
        {"remains.dae", collada("Z_UP") + std::string(9, '\0') + "</mesh></COLLADA>"},
        {"y.dae", utf16(collada("Y_UP"))},
        {"mesh.gltf", gltf()}};
    for (const auto& [name, content] : files) {
      MeshShape shape;
      QCOMPARE(refusal([&, &name = name, &content = content] { shape = loadMesh(scratch.write(name, content)); }),
               "accepted");
      QVERIFY2(shape.mesh->triangles.size() == 1 && shape.mesh->sections.empty(), name.c_str());
      QVERIFY2(near(boundsOf(shape).max(), {1, 2, 3}, 1e-6), name.c_str());
    }
  }

  void aSmallMoveOfANodeCounts() {
    const std::string moved = replaced(collada("Z_UP", "<translate>0.008 0 0</translate>"), "0.001", "1");
    QVERIFY(near(boundsOf(meshOf("m.dae", moved)).min(), {0.008, 0, 0}, 1e-9));
  }

  void nestedAndMirroredNodesKeepTheOutsideOutside() {
    const MeshShape shape = meshOf("m.dae", collada("Z_UP",
                                                    "<scale>-1 1 1</scale><node><translate>0 0 1000</translate>"
                                                    "<instance_geometry url='#g'/></node>"));
    QVERIFY(near(boundsOf(shape).min(), {-1, 0, 0}, 1e-6) && near(boundsOf(shape).max(), {0, 2, 4}, 1e-6));
    QCOMPARE(shape.mesh->triangles.size(), 2U);
    const auto corner = [&](int i) { return shape.mesh->vertices[shape.mesh->triangles[0][i]]; };
    QVERIFY(corner(0).cross(corner(1)).dot(corner(2)) > 0);
  }

  void concaveFacesKeepTheirOutline() {
    const std::vector<std::pair<std::vector<std::string>, double>> faces{
        {{"0 0", "2 0", "2 1", "1 1", "1 2", "0 2"}, 3},
        {{"0 0", "1 0", "2 0", "2 0", "2 1", "1 1", "1 2", "0 2", "0 0"}, 3},
        {{"1 0", "2 0", "2 1", "3 1", "3 2", "0 2", "0 1", "1 1"}, 4},
        {{"0 0", "2 1", "0 2", "1 1"}, 1},
        {{"0 0", "3 0", "3 3", "0 3", "0 0", "1 1", "1 2", "2 2", "2 1", "1 1"}, 8}};
    for (const auto& [corners, area] : faces)
      for (size_t first = 0; first < 2 * corners.size(); ++first) {
        const size_t count = corners.size(), step = first < count ? 1 : count - 1;
        std::string text = fmt::format("v 5 {}\nf", fmt::join(corners, "\nv 5 "));
        for (size_t i = 0; i < count; ++i) text += fmt::format(" {}", 1 + (first + i * step) % count);
        const auto mesh = meshOf("m.obj", text).mesh;
        Vector3 sum = Vector3::Zero();
        double covered = 0;
        for (const auto& [a, b, c] : mesh->triangles) {
          const Vector3 half = (mesh->vertices[b] - mesh->vertices[a]).cross(mesh->vertices[c] - mesh->vertices[a]) / 2;
          sum += half;
          covered += half.norm();
        }
        QCOMPARE(covered, area);
        QCOMPARE(sum.x(), step == 1 ? area : -area);
      }
  }

  void aBinaryPlyMayBeginWithAnyByte() {
    for (int byte = 0; byte < 256; ++byte) {
      const std::string data = static_cast<char>(byte) + kCorners.substr(1) + "\3" + bytesOf<int>({0, 1, 2});
      MeshShape shape;
      QCOMPARE(refusal([&] { shape = meshOf("m.ply", ply("binary_little_endian", data)); }), "accepted");
      QVERIFY(near(boundsOf(shape).max(), {1, 2, 3}, 1e-4));
    }
  }

  void aCommaLocaleChangesNothing() {
    const Scratch scratch;
    if (run("/usr/bin/localedef", {"-i", "de_DE", "-f", "ISO-8859-1", scratch.path("comma")}).status != 0)
      QSKIP("no German locale can be made");
    qputenv("LOCPATH", scratch.path().c_str());
    const std::string before = std::setlocale(LC_NUMERIC, nullptr);
    const auto restore = qScopeGuard([&] {
      qunsetenv("LOCPATH");
      std::setlocale(LC_NUMERIC, before.c_str());
    });
    QVERIFY(std::setlocale(LC_NUMERIC, "comma"));
    QCOMPARE(std::localeconv()->decimal_point, ",");
    QVERIFY(near(boundsOf(meshOf("m.dae", collada("Z_UP"))).max(), {1, 2, 3}, 1e-6));
    const auto file = sourcePath("tests/formats/version_1/scene.yaml");
    QCOMPARE(sceneText(loadScene(file), file.parent_path()), readFile(file));
  }

  void materialsColourTheirSections() {
    const Scratch scratch;
    scratch.write("My Colours.MTL", "newmtl red\nKd 1 0 0\n");
    const auto mesh = loadMesh(scratch.write("m.obj", "mtllib my colours.mtl\nusemtl red\n" + kObj)).mesh;
    QCOMPARE(mesh->sections.size(), 1U);
    QVERIFY(mesh->sections[0].color == (Color{1, 0, 0}));
  }

  void mirroringKeepsTheOutsideOutside() {
    const MeshShape shape = meshOf("m.stl", textStl(), {-2, 1, 0.5});
    QVERIFY(near(boundsOf(shape).sizes(), {2, 2, 1.5}));
    const auto corner = [&](int i) { return shape.mesh->vertices[shape.mesh->triangles[0][i]]; };
    QVERIFY(corner(0).cross(corner(1)).dot(corner(2)) > 0);
  }

  void equalVerticesAreJoinedAndSliversKept() {
    const auto mesh = meshOf("m.obj", kObj + "\nv 1 -0 0\nf 4 2 3\nf 1 1 2\n").mesh;
    QCOMPARE(mesh->vertices.size(), 3U);
    QCOMPARE(mesh->triangles.size(), 3U);
  }

  void brokenMeshesAreRefused() {
    VERIFY_SAYS(meshRefusal("m.stl", binaryStl(2)), "announces 2 triangles and holds 1");
    VERIFY_SAYS(meshRefusal("m.stl", textStl().substr(0, 85)), "cut short");
    VERIFY_SAYS(meshRefusal("m.stl", ""), "no triangles");
    VERIFY_SAYS(meshRefusal("m.stl", "version https://git-lfs.github.com/spec/v1\n"), "Git LFS pointer");
    VERIFY_SAYS(meshRefusal("m.obj", "v 0 0 0\nv 1 nan 0\n"), "m.obj:2: 'nan' is not a finite number");
    VERIFY_SAYS(meshRefusal("m.obj", kObj + "\nf 1 2 9"), "cannot be read as a mesh");
    VERIFY_SAYS(meshRefusal("m.ply", ply("ascii", "1 0 0\n0 2 0\n0 0 3\n4 0 1 2 900000\n")), "does not have");
    VERIFY_SAYS(meshRefusal("m.ply", ply("binary_little_endian", kCorners)), "less than it announces");
    VERIFY_SAYS(meshRefusal("m.dae", collada("Z_UP", "<instance_node url='#n'/>")), "contain themselves");
    VERIFY_SAYS(meshRefusal("m.dae", replaced(collada("Z_UP"), "stride='3", "stride='99999")), "does not fit");
    VERIFY_SAYS(meshRefusal("m.dae", replaced(collada("Z_UP"), "0.001", "mm")), "m.dae:1: the unit 'mm' is no length");
    VERIFY_SAYS(meshRefusal("m.dae", replaced(collada("Z_UP"), "<p>0 1 2</p>", "")), "does not hold the faces");
    const auto listedAs = [](const std::string& kind, const std::string& count) {
      return replaced(replaced(collada("Z_UP"), "triangles count='1", kind + " count='" + count), "triangles", kind);
    };
    VERIFY_SAYS(meshRefusal("m.dae", listedAs("polygons", "1")), "accepted");
    VERIFY_SAYS(meshRefusal("m.dae", listedAs("polygons", "2")), "does not hold the faces");
    VERIFY_SAYS(meshRefusal("m.dae", listedAs("polylist", "1")), "lacks its <vcount>");
    VERIFY_SAYS(meshRefusal("m.gltf", replaced(gltf(), "5126", "5123")), "quantized");
    VERIFY_SAYS(meshRefusal("m.gltf", replaced(gltf(), "\"mesh\"", "\"scale\": [2, null, 2], \"mesh\"")), "3 numbers");
    std::string chain;
    for (int i = 1; i < 50'000; ++i) chain += fmt::format("{{\"children\": [{}]}}, ", i);
    VERIFY_SAYS(meshRefusal("m.gltf", replaced(gltf(), "{\"mesh\"", chain + "{\"mesh\"")), "nest past the limit");
    VERIFY_SAYS(meshRefusal("m.step", "ISO-10303-21;"), "convert it");
  }

  void heavyMeshesAreReducedOnlyForDisplay() {
    constexpr int kSide = 330;
    std::string grid;
    for (int i = 0; i < kSide * kSide; ++i) grid += fmt::format("v {} {} 0\n", i % kSide, i / kSide);
    for (int i = 1; i < kSide * (kSide - 1); ++i)
      if (i % kSide != 0) grid += fmt::format("f {} {} {} {}\n", i, i + 1, i + kSide + 1, i + kSide);
    const Scratch scratch;
    scratch.write("m.obj", grid);
    const std::string geometry = "<geometry><mesh filename='m.obj'/></geometry>";
    const Mechanism mechanism =
        compile(loadScene(scratch.write("r.urdf", urdf("<link name='a'><visual>" + geometry + "</visual><collision>" +
                                                       geometry + "</collision></link>"))));
    const size_t drawn = std::get<MeshShape>(mechanism.visuals[0].shape).mesh->triangles.size();
    QVERIFY(drawn <= kMostDrawnTriangles && drawn > kMostDrawnTriangles / 4);
    QVERIFY(near(boundsOf(mechanism.visuals[0].shape).sizes(), {kSide - 1, kSide - 1, 0}, 3));
    QCOMPARE(std::get<MeshShape>(mechanism.bodies[0].shape).mesh->triangles.size(), 2U * (kSide - 1) * (kSide - 1));
  }

  void everyKindOfCloudGivesTheSameVoxels() {
    const std::string text = "-0.1 0.2 1.1\nnan nan nan\n0.6 0.2 1.1\n";
    const std::string floats = bytesOf<float>({-0.1F, 0.2F, 1.1F, NAN, NAN, NAN, 0.6F, 0.2F, 1.1F});
    // One run of 24 literal bytes, then 4 more, then 8 copied from 4 back.
    const std::string packed =
        "\x17" + bytesOf<float>({-0.1F, NAN, 0.6F, 0.2F, 0.2F, 0.2F}) + "\3" + bytesOf<float>({1.1F}) + "\xC0\3";
    const std::vector<std::pair<std::string, std::string>> files{
        {"c.xyz", text},
        {"c.xyz", "z;y;x\n1,1;0,2;-0,1\n1,1;0,2;0,6\n"},
        {"c.ply", ply("ascii", text, 0)},
        {"c.ply", ply("binary_little_endian", floats, 0)},
        {"c.pcd", pcd("4", "ascii", text)},
        {"c.pcd", pcd("4", "binary", floats)},
        {"c.pcd", pcd("8", "binary", bytesOf<double>({-0.1, 0.2, 1.1, -0.2, 0.3, 1.2, 0.6, 0.2, 1.1}))},
        {"c.pcd", pcd("4", "binary_compressed", bytesOf<int>({32, 36}) + packed)}};
    const Scratch scratch;
    for (const auto& [name, content] : files) {
      QVERIFY(isPointCloudFile(scratch.write(name, content)));
      const auto centres = loadPointCloud(scratch.path(name), 0.5).centres;
      QCOMPARE(centres->size(), 2U);
      QVERIFY(near(centres->front(), {-0.25, 0.25, 1.25}) && near(centres->back(), {0.75, 0.25, 1.25}));
    }
    VERIFY_SAYS(refusal([&] { loadPointCloud(scratch.write("c.pcd", pcd("4", "binary", "abc"))); }),
                "less than it announces");
    VERIFY_SAYS(refusal([&] { loadPointCloud(scratch.write("c.xyz", text), 1e-12); }), "too small");
  }
};

LOOPWRIGHT_SUITE(MeshTest)
#include "mesh_test.moc"
