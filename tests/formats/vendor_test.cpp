#include <urdf_parser/urdf_parser.h>

#include <kdl/chainfksolverpos_recursive.hpp>

#include "core/formats/missing_meshes.h"
#include "core/model/joint_space.h"
#include "tests/formats/helpers.h"

using namespace loopwright;
using test::sharedPath;
namespace fs = std::filesystem;

namespace {

/// KDL's chain to the link, from urdfdom's reading of the file: nothing of ours enters it.
KDL::Frame poseByKdl(const urdf::Link& tip, const std::map<std::string, double>& values) {
  std::vector<const urdf::Joint*> joints;
  for (const urdf::Link* link = &tip; link->parent_joint; link = link->getParent().get())
    joints.insert(joints.begin(), link->parent_joint.get());
  KDL::Chain chain;
  std::vector<double> moved;
  for (const urdf::Joint* joint : joints) {
    const auto& [p, r] = joint->parent_to_joint_origin_transform;
    const KDL::Frame origin(KDL::Rotation::Quaternion(r.x, r.y, r.z, r.w), {p.x, p.y, p.z});
    chain.addSegment(KDL::Segment(KDL::Joint(), origin));
    if (joint->type == urdf::Joint::FIXED) continue;
    const auto type = joint->type == urdf::Joint::PRISMATIC ? KDL::Joint::TransAxis : KDL::Joint::RotAxis;
    chain.addSegment(KDL::Segment(KDL::Joint({}, {joint->axis.x, joint->axis.y, joint->axis.z}, type)));
    const auto& mimic = joint->mimic;
    moved.push_back(mimic ? mimic->multiplier * values.at(mimic->joint_name) + mimic->offset : values.at(joint->name));
  }
  KDL::JntArray q(moved.size());
  std::ranges::copy(moved, q.data.begin());
  KDL::Frame pose;
  KDL::ChainFkSolverPos_recursive(chain).JntToCart(q, pose);
  return pose;
}

/// The largest difference in any entry of any link's pose, over random configurations.
double differenceFromKdl(const Scene& scene, const fs::path& file) {
  const Mechanism mechanism = compile(scene);
  const auto model = urdf::parseURDFFile(file);
  Random random(1);
  Config q(mechanism.jointCount());
  double worst = 0;
  for (int draw = 0; draw < 20; ++draw) {
    drawJoints(mechanism, random, q);
    std::map<std::string, double> values;
    for (int i = 0; i < q.size(); ++i) values[mechanism.joints[i].name] = q[i];
    const FramePoses poses = forwardKinematics(mechanism, q);
    for (const auto& [name, link] : model->links_) {
      const KDL::Frame expected = poseByKdl(*link, values);
      const Pose& actual = poses[frameNamed(mechanism, name)];
      for (int i = 0; i < 12; ++i) worst = std::max(worst, std::abs(actual(i / 4, i % 4) - expected(i / 4, i % 4)));
    }
  }
  return worst;
}

}  // namespace

class VendorTest : public QObject {
  Q_OBJECT

 private slots:
  void initTestCase() { SKIP_WITHOUT_SHARED(); }

  void everyRobotOpensAndAgreesWithKdl() {
    int robots = 0;
    for (const fs::path& file : fs::recursive_directory_iterator(sharedPath("robots"))) {
      if (file.extension() != ".urdf") continue;
      ++robots;
      const Scene scene = loadScene(file);
      QVERIFY2(missingMeshes(scene).empty(), qPrintable(test::warningsOf(scene)));
      VERIFY_NEAR(differenceFromKdl(scene, file), 0, 1e-9);
    }
    QVERIFY(robots >= 8);
  }

  void xacroFilesGiveTheKinematicsOfTheirUrdf() {
    const fs::path abb = sharedPath("robots/abb_irb120_support/urdf"), ur = sharedPath("robots/ur_description/urdf");
    VERIFY_NEAR(differenceFromKdl(loadScene(abb / "irb120_3_58.xacro", {false}), abb / "irb120_3_58.urdf"), 0, 1e-9);
    VERIFY_SAYS(test::refusal([&] { loadScene(ur / "ur.urdf.xacro"); }), "the argument 'ur_type' is at its default");
    for (const char* name : {"ur.urdf.xacro", "ur_mocked.urdf.xacro"}) {
      const Scene scene = loadScene(ur / name, {.visuals = false, .args = {{"ur_type", "ur5e"}, {"name", "ur"}}});
      QVERIFY(missingMeshes(scene).empty());
      VERIFY_NEAR(compile(scene).joints[2].upper, kPi, 1e-12);
      VERIFY_NEAR(differenceFromKdl(scene, ur / "ur5e.urdf"), 0, 1e-9);
    }
  }
};

LOOPWRIGHT_SUITE(VendorTest)
#include "vendor_test.moc"
