#include "core/formats/robot_file.h"
#include "tests/formats/helpers.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

/// The name of the one link that the body makes.
std::string nameFrom(const std::string& body, const LoadOptions& options = {}) {
  return sceneOf("r.xacro", urdf(body), options).robots[0].model->root;
}

std::string linkNamed(const std::string& text) { return "<link name=\"" + text + "\"/>"; }
QString xacroRefusal(const std::string& body) { return refusalOf("r.xacro", urdf(body)); }

}  // namespace

class XacroTest : public QObject {
  Q_OBJECT

 private slots:
  void expressionsGiveWhatPythonGives() {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"1 + 2 * 3 - -4", "11"},
        {"[1 / 2, 4 / 2, -7 // 2, -7 % 3, 2 ** -1, -2 ** 2, 2 ** 3 ** 2]", "[0.5, 2.0, -4, 2, 0.5, -4, 512]"},
        {"[1e-3, .5, 1., round(2.5), round(pi, 2), int('3'), abs(-2)]", "[0.001, 0.5, 1.0, 2, 3.14, 3, 2]"},
        {"[3 > 2 > 2, 1 == 1.0, not 0 or undefined, 'a' not in 'cat', None is None]",
         "[False, True, True, False, True]"},
        {"'left' if 0 else 'mid' if [] else 'right'", "right"},
        {"[degrees(atan2(1, 1)), math.sqrt(4), max(1, 2.5), min([3, 4]), floor(-0.5)]", "[45.0, 2.0, 2.5, 3, -1]"},
        {"'-'.join('a b  c'.split()[::-1]).upper() + 'xyz'[-1] * 2", "C-B-Azz"},
        {"'%s_%02d' % ('a', 3) + '{}{1:.1f}'.format('b', 2)", "a_03b2.0"},
        {"[i * x for i, x in enumerate(range(2, 8, 2)) if i]", "[4, 12]"},
        {"dict(a=1, b={'c': [5, 6]}).b['c'][1] + len(dict().get('z', 'four'))", "10"},
        {"[(1 > 2) | (2 > 1), True &amp; False, 1 | 6 &amp; 3, 1 | 2 == 3]", "[True, False, 3, True]"},
        {"[isinf(inf), isnan(1), isclose(0.1 + 0.2, 0.3), asinh(0)]", "[True, False, True, 0.0]"},
        {"[isinstance('a', str), isinstance(1, (float, list)), 1 not  in [2], 1 is  not None]",
         "[True, False, True, True]"},
        {"['aB'.capitalize(), '-7'.zfill(3), 'aba'.count('a'), '12'.isdigit(), 'ab'.endswith(('x', 'b'))]",
         "['Ab', '-07', 2, True, True]"},
        {"sum(map(float, '1 2'.split(' ')))", "3.0"}};
    for (const auto& [expression, printed] : cases)
      QCOMPARE(nameFrom(linkNamed("${" + expression + "}")).c_str(), printed.c_str());
    QCOMPARE(nameFrom(linkNamed("$${a}$ ${1}$")), "${a}$ 1$");
  }

  void propertiesAreLazyTypedAndScoped() {
    QCOMPARE(nameFrom("<xacro:property name='a' value='${b * 2}'/><xacro:property name='b' value='3'/>"
                      "<xacro:property name='b' default='4'/>"
                      "<xacro:macro name='m'><xacro:property name='b' value='5'/>"
                      "<xacro:property name='c' value='${b}' scope='parent'/></xacro:macro><xacro:m/>" +
                      linkNamed("${a}_${b}_${c}")),
             "6_3_5");
  }

  void macrosTakeDefaultsAndBlocks() {
    const Scene scene = sceneOf(
        "r.xacro",
        urdf("<xacro:property name='side' value='left'/><xacro:property name='ball'><sphere "
             "radius='${r}'/></xacro:property>"
             "<xacro:macro name='m' params=\"side:=^ n:=^|2 size:='1 2 3' r:=${1 / 4} *origin **more\">"
             "<link name='${side}${n}'><collision><xacro:insert_block name='origin'/><geometry><box size='${size}'/>"
             "<xacro:insert_block name='ball'/><xacro:insert_block "
             "name='more'/></geometry></collision></link></xacro:macro>"
             "<xacro:call macro='m'><origin xyz='0 0 ${3 + 4}'/><list><xacro:element xacro:name='sphere'>"
             "<xacro:attribute name='radius' value='9'/></xacro:element></list></xacro:call>"));
    const RobotLink& link = scene.robots[0].model->links[0];
    QCOMPARE(link.name, "left2");
    QCOMPARE(link.collisions.size(), 3U);
    QCOMPARE(link.collisions[0].linkFromShape.translation().z(), 7.0);
    QCOMPARE(std::get<Box>(link.collisions[0].shape).size.y(), 2.0);
    QCOMPARE(std::get<Sphere>(link.collisions[1].shape).radius, 0.25);
    QCOMPARE(std::get<Sphere>(link.collisions[2].shape).radius, 9.0);
  }

  void aDefaultMayStandAfterASpace() {
    QCOMPARE(nameFrom("<xacro:macro name='m' params='a := 1 b:= c:= ${2}'>" + linkNamed("${a}_${b}_${c}") +
                      "</xacro:macro><xacro:m/>"),
             "1__2");
  }

  void aMacroLoopsOverAList() {
    const Scene scene =
        sceneOf("r.xacro",
                urdf(links({"l0"}) +
                     "<xacro:macro name='loop' params='items'><xacro:if value='${items}'>"
                     "<xacro:property name='i' value='${items.pop(0)}'/>" +
                     links({"l${i}"}) + joint("j${i}", "fixed", "l${i - 1}", "l${i}", "<origin xyz='${i} 0 0'/>") +
                     "<xacro:loop items='${items}'/></xacro:if></xacro:macro><xacro:loop items='${range(1, 101)}'/>"));
    QCOMPARE(poseOf(scene, "l100").translation().x(), 5050.0);
  }

  void includesNamespacesAndYamlWork() {
    const Scratch scratch;
    scratch.write("parts/sizes.yaml", "arm: {turn: !degrees 90, half: !radians pi/2, names: [a, '1'], on: true}");
    scratch.write("parts/inc.xacro", urdf("<xacro:property name='y' value=\"${xacro.load_yaml('sizes.yaml')}\"/>\n"
                                          "<xacro:macro name='m' params='p'>" +
                                          linkNamed("${p}${y.arm.turn == y['arm']['half']}") +
                                          "</xacro:macro>\n"
                                          "<xacro:macro name='bad'><link/></xacro:macro>"));
    const auto load = [&](const std::string& body) {
      return loadScene(
          scratch.write("cell/r.urdf", urdf("<xacro:include filename='$(find parts)/inc.xacro' ns='n'/>" + body)));
    };
    QCOMPARE(load("<xacro:n.m p=\"${n.y.arm.names[1] + 'x'}\"/>").robots[0].model->root, "1xTrue");
    VERIFY_SAYS(refusal([&] { load("<xacro:n.bad/>"); }), "inc.xacro:4: <link> lacks a value for 'name'");
  }

  void theLastOfARepeatedYamlKeyCounts() {
    const Scratch scratch;
    scratch.write("c.yaml", "a: first\nb: other\na: last");
    const Scene scene = loadScene(scratch.write("r.xacro", urdf(linkNamed("${load_yaml('c.yaml').a}"))));
    QCOMPARE(scene.robots[0].model->root, "last");
    VERIFY_SAYS(warningsOf(scene), "c.yaml:3: the key 'a' is given twice");
  }

  void oldFilesMayLeaveOutThePrefix() {
    const Scratch scratch;
    scratch.write("inc.xacro", urdf("<property name='x' value='2'/><macro name='segment' params='*origin'>" +
                                    links({"b"}) + joint("j", "fixed", "a", "b", "<insert_block name='origin'/>") +
                                    "<segment/></macro><xacro:macro name='link'/>"));
    const Scene scene =
        loadScene(scratch.write("r.xacro", urdf("<include filename='inc.xacro'/>" + links({"a"}) +
                                                "<if value='1'><segment><origin xyz='${x} 0 0'/></segment></if>"
                                                "<gazebo><include filename='model://sun'/></gazebo>")));
    QCOMPARE(poseOf(scene, "b").translation().x(), 2.0);
  }

  void anIncludeMayHaveWildcards() {
    const Scratch scratch;
    scratch.write("parts/2.xacro", urdf("<xacro:property name='n' value='second'/>"));
    scratch.write("parts/1.xacro", urdf("<xacro:property name='n' value='first'/>" + linkNamed("${m}")));
    scratch.write("parts/notes.txt", "no XML");
    const Scene scene = loadScene(
        scratch.write("r.xacro", urdf("<xacro:property name='m' value='a'/><xacro:include filename='parts/*.xacro'/>" +
                                      linkNamed("${n}") + joint("j", "fixed", "a", "second"))));
    QCOMPARE(scene.robots[0].model->links.at(1).name, "second");
    VERIFY_SAYS(xacroRefusal("<xacro:include filename='*.none'/>"), "cannot find the included file '*.none'");
  }

  void argumentsAreGivenDefaultedOrAskedFor() {
    const std::string body = "<xacro:arg name='wide' default='false'/><xacro:unless value='$(arg wide)'>" +
                             linkNamed("${$(arg n) * 2}") + "</xacro:unless><xacro:if value='$(arg wide)'>" +
                             links({"w"}) + "</xacro:if>";
    QCOMPARE(nameFrom(body, {.args = {{"n", "4"}}}), "8");
    QCOMPARE(nameFrom(body, {.args = {{"wide", "True"}}}), "w");
    VERIFY_SAYS(xacroRefusal(body), "r.xacro:2: the argument 'n' has no value");
    VERIFY_SAYS(warningsOf(sceneOf("r.xacro", urdf(body), {.args = {{"n", "1"}, {"wid", "1"}}})),
                "did you mean 'wide'?");
    const std::vector<XacroArgument> asked = xacroArguments(Scratch().write("r.xacro", urdf(body)));
    QCOMPARE(asked.size(), 2U);
    QVERIFY(asked[0].defaultValue == "false" && asked[1].name == "n" && !asked[1].defaultValue);
  }

  void anythingElseIsNamedWithItsLine() {
    VERIFY_SAYS(xacroRefusal("\n" + linkNamed("${__import__('os')}")),
                ":3: in '__import__('os')', the function '__import__' is not supported");
    VERIFY_SAYS(xacroRefusal(linkNamed("${'a'.__class__}")), "attribute '__class__' is not supported");
    VERIFY_SAYS(xacroRefusal(linkNamed("$(command date)")), "'$(command date)' is not supported");
    VERIFY_SAYS(xacroRefusal(linkNamed("${'%-3d' % 1}")), "'-' is not supported");
    VERIFY_SAYS(xacroRefusal(linkNamed("${1 / 0}")), "division by zero");
    VERIFY_SAYS(xacroRefusal(linkNamed("${1 +")), "lacks its closing");
    VERIFY_SAYS(xacroRefusal("<xacro:property name='mass' value='1'/>" + linkNamed("${mas}")), "did you mean 'mass'?");
    VERIFY_SAYS(xacroRefusal("<xacro:property name='a' value='${a}'/>\n" + linkNamed("${a}")),
                ":2: the property 'a' is defined in terms");
    VERIFY_SAYS(xacroRefusal("<xacro:macro name='m' params='p'/><xacro:m/>"), "lacks the parameter 'p'");
    VERIFY_SAYS(xacroRefusal("<xacro:macro name='m'/>"), "open the one that calls them");
    VERIFY_SAYS(xacroRefusal("<xacro:if value='maybe'/>"), "neither true nor false");
  }
};

LOOPWRIGHT_SUITE(XacroTest)
#include "xacro_test.moc"
