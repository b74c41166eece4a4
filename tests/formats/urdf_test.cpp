#include "core/formats/file_finder.h"
#include "core/formats/missing_meshes.h"
#include "core/model/closure.h"
#include "core/model/joint_space.h"
#include "tests/formats/helpers.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

QString urdfRefusal(const std::string& body) { return refusalOf("r.urdf", urdf(body)); }

/// A four-bar cut open: the ends meet at 1 along the coupler and 0.8 along the rocker.
std::string openFourBar() {
  const std::string axis = "<axis xyz='0 1 0'/>";
  return links({"ground", "crank", "coupler", "rocker"}) + joint("a", "continuous", "ground", "crank", axis) +
         joint("b", "continuous", "crank", "coupler", axis + "<origin xyz='0.4 0 0'/>") +
         joint("c", "continuous", "ground", "rocker", axis + "<origin xyz='1 0 0'/>");
}

std::string marker(const std::string& name, const std::string& parent, const std::string& xyz) {
  return links({name}) +
         joint(name + "_frame", "fixed", parent, name, "<origin xyz='" + xyz + "' rpy='1.5707963267948966 0 0'/>");
}

bool assembles(const Scene& scene) {
  const Config q = restingConfig(compile(scene));
  const std::vector<double> values(q.begin(), q.end());
  return near(poseOf(scene, "coupler", values) * Vector3(1, 0, 0), poseOf(scene, "rocker", values) * Vector3(0.8, 0, 0),
              1e-8);
}

}  // namespace

class UrdfTest : public QObject {
  Q_OBJECT

 private slots:
  void everyKindOfJointMoves() {
    const Scene scene = sceneOf(
        "r.urdf",
        urdf(links({"a", "b", "c", "d", "e", "f"}) + joint("j1", "planar", "a", "b", "<axis xyz='0 0 1'/>") +
             joint("j2", "revolute", "b", "c", "<axis xyz='0 0 2'/><limit lower='-1' upper='2' velocity='3'/>") +
             joint("j3", "prismatic", "c", "d", "<mimic joint='j2' multiplier='2' offset='.5'/>") +
             joint("j4", "floating", "d", "e") + joint("j5", "fixed", "e", "f", "<axis xyz='0 0 0'/>")));
    const Mechanism mechanism = compile(scene);
    QCOMPARE(mechanism.jointCount(), 10);
    QCOMPARE(mechanism.joints[3].maxSpeed, 3.0);
    QVERIFY(near(poseOf(scene, "f", {0, 0, 0, 1, 0, 0, 7}).translation(), {2.5 * std::cos(1), 2.5 * std::sin(1), 7}));
  }

  void aLimitWithoutEndsLeavesTheJointFree() {
    const Scene scene =
        sceneOf("r.urdf", urdf(links({"a", "b"}) + joint("j", "revolute", "a", "b", "<limit effort='1'/>")));
    QCOMPARE(compile(scene).joints[0].type, JointType::Continuous);
    VERIFY_SAYS(warningsOf(scene), "move freely: 'j'");
  }

  void aBallJointIsThreeHinges() {
    const Scene scene =
        sceneOf("r.urdf", urdf(links({"a", "b"}) + joint("j", "spherical", "a", "b", "<origin xyz='1 0 0'/>")));
    QCOMPARE(jointNames(compile(scene)), (std::vector<std::string>{"j.x", "j.y", "j.z"}));
    QVERIFY(near(poseOf(scene, "b", {kPi / 2, 0, kPi / 2}) * Vector3(1, 0, 0), {1, 0, 1}));
  }

  void theFollowerOfAFixedJointStandsAtItsOffset() {
    const Scene scene = sceneOf("r.urdf", urdf(links({"a", "b", "c"}) + joint("j", "fixed", "a", "b") +
                                               joint("k", "prismatic", "a", "c", "<mimic joint='j' offset='0.25'/>")));
    QCOMPARE(compile(scene).jointCount(), 0);
    QVERIFY(near(poseOf(scene, "c").translation(), {0.25, 0, 0}));
  }

  void endlessLimitsAreNone() {
    for (const std::string limit :
         {"lower='-inf' upper='Inf' velocity='inf'", "lower='-1e16' upper='1.79769e+308' velocity=''"}) {
      const Mechanism mechanism = compile(
          sceneOf("r.urdf", urdf(links({"a", "b"}) + joint("j", "revolute", "a", "b", "<limit " + limit + "/>"))));
      QCOMPARE(mechanism.joints[0].type, JointType::Continuous);
      QCOMPARE(mechanism.joints[0].maxSpeed, 0.0);
    }
    VERIFY_SAYS(urdfRefusal(links({"a", "b"}) + joint("j", "revolute", "a", "b", "<limit lower='inf' upper='inf'/>")),
                "'inf' is not a finite number");
  }

  void faultsInWhatIsOnlyDrawnAreWarnings() {
    const Scene scene = sceneOf(
        "r.urdf", urdf("<link name='a'><visual><geometry/></visual>\n<visual><geometry><sphere radius='2'/></geometry>"
                       "<material name=''><color rgba='1, 0, 0, 1'/></material></visual>"
                       "<collision><geometry><sphere radius='1'/></geometry></collision></link>"));
    QCOMPARE(std::get<Sphere>(compile(scene).visuals.at(0).shape).radius, 2.0);
    QCOMPARE(scene.warnings.size(), 2U);
    VERIFY_SAYS(warningsOf(scene), "r.urdf:2: <geometry> holds no shape");
    VERIFY_SAYS(warningsOf(scene), "r.urdf:3: in 'rgba'");
  }

  void aMeshThatTheExporterLeftEmptyIsMissing() {
    const Scratch scratch;
    scratch.write("header.STL", std::string(80, '\0'));
    scratch.write("none.stl", "solid" + std::string(79, '\0'));
    for (const std::string name : {"header.STL", "none.stl", ""}) {
      const Scene scene = loadScene(scratch.write("r.urdf", urdf(solidLink("a", "<mesh filename='" + name + "'/>"))));
      QVERIFY(missingMeshes(scene).size() == 1 && missingMeshes(scene)[0].collision);
      VERIFY_SAYS(warningsOf(scene), name.empty() ? "cannot find the collision mesh" : "holds only its header");
    }
  }

  void processingInstructionsMayStandAnywhere() {
    const std::string body = "<?ignore <link name='old'/> ?><!-- <? -->" + links({"a"}) + "<!-- ?> -->";
    QCOMPARE(
        sceneOf("r.urdf", "<?xml version='1.0'?><!-- c --><?xml-model href='x'?>" + urdf(body)).robots[0].model->root,
        "a");
  }

  void materialsAreFoundByNameAndBareVisualsPointedOut() {
    const Scene scene = sceneOf("r.urdf", urdf("<link name='a'><visual><geometry><sphere radius='1'/></geometry>"
                                               "<material name='m'/></visual><colision/></link>"
                                               "<material name='m'><color rgba='0 .5 1 1'/></material>"));
    QCOMPARE(compile(scene).visuals[0].color->green, 0.5F);
    VERIFY_SAYS(warningsOf(scene), "nothing collides with them: 'a'");
    VERIFY_SAYS(warningsOf(scene), "<colision> is ignored; did you mean 'collision'?");
  }

  void faultsNameTheirLineAndCause() {
    const std::string two = links({"base", "arm"}) + "\n";
    VERIFY_SAYS(urdfRefusal(two + joint("j", "fixed", "base", "arn")),
                "r.urdf:3: the joint 'j' names an unknown link 'arn'");
    VERIFY_SAYS(urdfRefusal(two + joint("j", "revolut", "base", "arm")), "did you mean 'revolute'?");
    VERIFY_SAYS(urdfRefusal(two + joint("j", "fixed", "base", "arm", "\n<origin xyz='0 0,5 0'/>")), ":4: in 'xyz'");
    VERIFY_SAYS(urdfRefusal(two + joint("j", "continuous", "base", "arm", "<axis xyz='0 0 0'/>")), "direction");
    VERIFY_SAYS(urdfRefusal(two), "no joint connects");
    VERIFY_SAYS(urdfRefusal(two + joint("j", "fixed", "arm", "arm")), "run in a circle");
    VERIFY_SAYS(urdfRefusal(two + joint("j", "fixed", "base", "arm") + joint("k", "fixed", "base", "arm")),
                "already the child");
    VERIFY_SAYS(urdfRefusal(solidLink("a", "<box size='1 nan 1'/>")), "'nan' is not a finite number");
    VERIFY_SAYS(urdfRefusal("\n<link name=a/>"), "r.urdf:3: this is not valid XML");
    VERIFY_SAYS(refusalOf("r.sdf", "<sdf/>"), "a robot must be URDF or xacro");
    VERIFY_SAYS(refusalOf("r.urdf", "<sdf/>"), "no URDF robot");
  }

  void windowsFilesOpen() {
    const std::string text = "<!-- first -->\r\n<?xml version='1.0'?>\r\n" + urdf(links({" t\xEAte "}));
    QCOMPARE(sceneOf("R.URDF", utf16(text)).robots[0].model->root, "tête");
  }

  void everyDialectOfLoopAssembles() {
    for (const std::string& loop :
         {std::string("<loop name='l' type='revolute'><predecessor link='coupler'><origin xyz='1 0 0'/></predecessor>"
                      "<successor name='rocker'><origin xyz='.8 0 0'/></successor><axis xyz='0 1 0'/></loop>"),
          std::string("<loop_joint name='l' type='revolute'><link1 link='coupler' xyz='1 0 0'/><link2 link='rocker' "
                      "xyz='.8 0 0'/><axis xyz='0 1 0'/><limit lower='-3' upper='3'/></loop_joint>"),
          std::string("<loop_constraint name='l'><parent link='coupler'/><parent_origin xyz='1 0 0'/>"
                      "<child link='rocker'/><child_origin xyz='.8 0 0'/></loop_constraint>"),
          std::string(
              "<drake:ball_constraint><drake:ball_constraint_body_A name='coupler'/><drake:ball_constraint_p_AP "
              "value='1 0 0'/><drake:ball_constraint_body_B name='rocker'/><drake:ball_constraint_p_BQ "
              "value='.8 0 0'/></drake:ball_constraint>"),
          marker("closing_l_1", "coupler", "1 0 0") + marker("closing_l_2", "rocker", ".8 0 0") +
              marker("closing_l_1_z", "coupler", "1 -.1 0") + marker("closing_l_2_z", "rocker", ".8 -.1 0"),
          links({"closing_l_1", "closing_l_2"}) +
              joint("p", "fixed", "coupler", "closing_l_1", "<origin xyz='1 0 0'/>") +
              joint("q", "fixed", "rocker", "closing_l_2", "<origin xyz='.8 0 0'/>") +
              marker("closing_l_1_z", "coupler", "1 .1 0") + marker("closing_l_2_z", "closing_l_2", "0 .1 0")}) {
      const Scene scene = sceneOf("r.urdf", urdf(openFourBar() + loop));
      QVERIFY2(assembles(scene), loop.c_str());
      QCOMPARE(mobility(compile(scene)), 1);
    }
  }

  void aCouplingOfTwoJointsGearsThem() {
    const auto coupled = [](const std::string& from, const std::string& to) {
      return sceneOf("r.urdf", urdf(openFourBar() + "\n<coupling name='g'><predecessor link='" + from +
                                    "'/><successor link='" + to + "'/><ratio value='2'/></coupling>"));
    };
    const Scene geared = coupled("crank", "rocker");
    QCOMPARE(compile(geared).jointCount(), 2);
    QVERIFY(near(rpyFromRotation(poseOf(geared, "rocker", {0.3}).linear()), {0, 0.6, 0}));
    const Scene differential = coupled("coupler", "rocker");
    QCOMPARE(compile(differential).jointCount(), 3);
    VERIFY_SAYS(warningsOf(differential), "r.urdf:3: this <coupling> is ignored");
  }

  void aCouplingKeepsTheLimitsOfItsFollower() {
    const Mechanism mechanism = compile(sceneOf(
        "r.urdf", urdf(links({"base", "link", "rotor"}) + joint("motor", "continuous", "base", "rotor") +
                       joint("hinge", "revolute", "base", "link", "<limit lower='-1' upper='2' velocity='3'/>") +
                       "<coupling name='g'><predecessor link='rotor'/><successor link='link'/><ratio value='-0.5'/>"
                       "</coupling>")));
    QCOMPARE(mechanism.jointCount(), 1);
    QCOMPARE(mechanism.joints[0].lower, -4.0);
    QCOMPARE(mechanism.joints[0].upper, 2.0);
    QCOMPARE(mechanism.joints[0].maxSpeed, 6.0);
  }

  void aLoopThatOnlyGazeboClosesIsPointedOut() {
    const Scene scene =
        sceneOf("r.urdf", urdf(openFourBar() + "<gazebo>\n<joint name='l' type='revolute'><parent>coupler</parent>"
                                               "<child>rocker</child></joint></gazebo>"));
    VERIFY_SAYS(warningsOf(scene), "r.urdf:3: a <joint> in <gazebo> is ignored");
  }

  void loopsAreReadFromAFileBeside() {
    const Scratch scratch;
    const auto file = scratch.write(
        "robot.urdf", urdf(openFourBar() + marker("p", "coupler", "1 0 0") + marker("q", "rocker", ".8 0 0")));
    scratch.write("robot.yaml", "closed_loop: [[p, q_frame]]\ntype: ['3d']");
    QVERIFY(assembles(loadScene(file)));
    scratch.write("robot.yaml", "closed_loop: [[p, q]]\ntype: ['6d']\njoint_name: [p_frame]\njoint_type: [SPHERICAL]");
    QCOMPARE(compile(loadScene(file)).jointCount(), 6);
    QVERIFY(assembles(loadScene(file)));
    scratch.write("robot.yaml", "\nclosed_loop: [[p, rockr]]\ntype: ['3d']");
    VERIFY_SAYS(refusal([&] { loadScene(file); }), "robot.yaml:2: the loop names an unknown link 'rockr'");
  }

  void anSrdfExemptsPairs() {
    const Scratch scratch;
    scratch.write("r.urdf", urdf(openFourBar()));
    scratch.write("r.srdf",
                  urdf("<disable_default_collisions link='rocker'/><enable_collisions link1='crank' link2='rocker'/>"
                       "<disable_collisions link1='gone' link2='crank'/>"));
    const Scene scene = loadScene(scratch.write("s.yaml",
                                                "loopwright: 1\nrobots:\n- {name: a, model: r.urdf, srdf: r.srdf}\n"
                                                "- {name: b, model: r.urdf, srdf: r.srdf}"));
    const Mechanism mechanism = compile(scene);
    QVERIFY(!testedForContact(mechanism, frameNamed(mechanism, "a/rocker"), frameNamed(mechanism, "a/coupler")));
    QVERIFY(testedForContact(mechanism, frameNamed(mechanism, "a/rocker"), frameNamed(mechanism, "a/crank")));
    QVERIFY(scene.robots[0].model == scene.robots[1].model);
    QCOMPARE(scene.warnings.size(), 1U);
    VERIFY_SAYS(warningsOf(scene), "r.srdf:2: the robot has no link 'gone'");
  }

  void aMobileBaseInTheSrdfIsPointedOut() {
    const Scratch scratch;
    scratch.write("r.urdf", urdf(links({"a"})));
    scratch.write("r.srdf", urdf("<virtual_joint name='v' type='planar' parent_frame='odom' child_link='a'/>"));
    const auto file = scratch.write("s.yaml", "loopwright: 1\nrobots: [{name: a, model: r.urdf, srdf: r.srdf}]");
    VERIFY_SAYS(warningsOf(loadScene(file)), "r.srdf:2: the planar <virtual_joint> is ignored");
  }

  void aWorkspaceNeedNotBeSourced() {
    const Scratch scratch;
    const auto source = scratch.write("ws/src/vendor/arm/a.stl", "");
    const auto installed = scratch.write("ws/install/hand/share/hand/a.stl", "");
    QVERIFY(FileFinder().find("package://arm/a.stl", scratch.path("ws/cells/one")).value().file == source);
    for (const char* from : {"ws/cells/one", "ws/install/cell/share/cell/urdf/parts"})
      QVERIFY(FileFinder().find("package://hand/a.stl", scratch.path(from)).value().file == installed);
  }

  void filesAreFoundHoweverTheyAreNamed() {
    const Scratch scratch;
    const auto mesh = scratch.write("ws/src/arm-main/meshes/pièce 1.STL", "");
    scratch.write("ws/src/arm-main/package.xml", "<package><name> arm </name></package>");
    const auto folder = scratch.write("ws/src/arm-main/urdf/r.urdf", "").parent_path();
    const auto finds = [&](const std::string& reference, const std::filesystem::path& from, FileFinder finder) {
      const auto found = finder.find(reference, from);
      return found && found->file == mesh && !found->guessed;
    };
    for (const std::string& start :
         {std::string("package://arm/"), std::string("package://arm-main/"), std::string("../"),
          std::string("package:///../"), std::string("$(find arm)/"), "file://" + folder.string() + "/../"})
      for (const char* end : {"meshes/pièce 1.STL", "Meshes\\PIÈCE 1.stl", "meshes/pie\u0300ce%201.STL"})
        QVERIFY2(finds(start + end, folder, FileFinder()), (start + end).c_str());
    QVERIFY(FileFinder().find("C:\\work\\meshes\\pièce 1.STL", folder)->guessed);

    const std::string address = "package://arm/meshes/pièce 1.STL";
    const auto away = scratch.path("far/away/from/it/all");
    QVERIFY(finds(address, scratch.path("ws/src/group/cell/urdf"), FileFinder()));
    QVERIFY(!finds(address, away, FileFinder()));
    QVERIFY(finds(address, away, FileFinder({scratch.path("ws")})));
    qputenv("ROS_PACKAGE_PATH", scratch.path("ws").c_str());
    QVERIFY(finds(address, away, FileFinder()));
    qunsetenv("ROS_PACKAGE_PATH");
    const auto installed = scratch.write("prefix/share/hand/a.stl", "");
    qputenv("AMENT_PREFIX_PATH", scratch.path("prefix").c_str());
    QVERIFY(FileFinder().find("package://hand/a.stl", away)->file == installed);
    qunsetenv("AMENT_PREFIX_PATH");
  }

  void aMissingMeshIsAWarningAndCanBeLocated() {
    const Scratch scratch;
    scratch.write("elsewhere/part.stl", textStl());
    Scene scene =
        loadScene(scratch.write("robot/r.urdf", urdf(solidLink("a", "<mesh filename='package://gone/m/part.stl'/>"))));
    VERIFY_SAYS(warningsOf(scene), "r.urdf:2: cannot find the collision mesh 'package://gone/m/part.stl'");
    QVERIFY(missingMeshes(scene).size() == 1 && missingMeshes(scene)[0].collision);
    scene.packagePaths.push_back(scratch.path("elsewhere"));
    scene = reloadFiles(scene);
    QVERIFY(missingMeshes(scene).empty() && scene.warnings.empty());
  }
};

LOOPWRIGHT_SUITE(UrdfTest)
#include "urdf_test.moc"
