#include "tests/formats/helpers.h"

#include <fmt/format.h>

namespace loopwright::test {

QString refusal(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

QString refusalOf(const std::string& name, const std::string& content) {
  return refusal([&] { compile(sceneOf(name, content)); });
}

Scene sceneOf(const std::string& name, const std::string& content, const LoadOptions& options) {
  return loadScene(Scratch().write(name, content), options);
}

QString warningsOf(const Scene& scene) { return fmt::format("{}", fmt::join(scene.warnings, "\n")).c_str(); }

std::string repeated(const std::string& text, int times) {
  std::string whole;
  for (int i = 0; i < times; ++i) whole += text;
  return whole;
}

std::string utf16(const std::string& text, bool bigEndian) {
  std::string wide = bigEndian ? "\xFE\xFF" : "\xFF\xFE";
  for (const char letter : text) wide += bigEndian ? std::string{'\0', letter} : std::string{letter, '\0'};
  return wide;
}

std::string urdf(const std::string& body) { return "<robot name='test'>\n" + body + "\n</robot>\n"; }

std::string links(const std::vector<std::string>& names) {
  return fmt::format("<link name='{}'/>", fmt::join(names, "'/><link name='"));
}

std::string joint(const std::string& name, const std::string& type, const std::string& parent, const std::string& child,
                  const std::string& inner) {
  return fmt::format("<joint name='{}' type='{}'><parent link='{}'/><child link='{}'/>{}</joint>", name, type, parent,
                     child, inner);
}

std::string solidLink(const std::string& name, const std::string& geometry) {
  return fmt::format("<link name='{}'><collision><geometry>{}</geometry></collision></link>", name, geometry);
}

std::string textStl() {
  return "solid t\nfacet normal 0 0 1\nouter loop\nvertex 1 0 0\nvertex 0 2 0\nvertex 0 0 3\nendloop\nendfacet\n"
         "endsolid t\n";
}

Pose poseOf(const Scene& scene, const std::string& frame, const std::vector<double>& joints) {
  const Mechanism mechanism = compile(scene);
  Config q = Config::Zero(mechanism.jointCount());
  for (int i = 0; i < std::min<int>(std::ssize(joints), q.size()); ++i) q[i] = joints[i];
  return forwardKinematics(mechanism, q)[frameNamed(mechanism, frame)];
}

bool near(const Vector3& actual, const Vector3& expected, double tolerance) {
  if ((actual - expected).norm() <= tolerance) return true;
  qWarning("found %.12g %.12g %.12g", actual.x(), actual.y(), actual.z());
  return false;
}

Bounds boundsOf(const Shape& shape) { return bounds(shape, Pose::Identity()); }

}  // namespace loopwright::test
