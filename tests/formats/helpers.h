#pragma once

#include <functional>

#include "core/formats/scene_file.h"
#include "core/model/kinematics.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

namespace loopwright::test {

/// The message of the InputError that `action` throws, or "accepted".
QString refusal(const std::function<void()>& action);
/// The same for loading and compiling a file of this name and content.
QString refusalOf(const std::string& name, const std::string& content);
Scene sceneOf(const std::string& name, const std::string& content, const LoadOptions& options = {});
QString warningsOf(const Scene& scene);

std::string repeated(const std::string& text, int times);
/// With a byte-order mark; `text` holds only Latin-1.
std::string utf16(const std::string& text, bool bigEndian = false);

/// `body` begins on line 2.
std::string urdf(const std::string& body);
std::string links(const std::vector<std::string>& names);
std::string joint(const std::string& name, const std::string& type, const std::string& parent, const std::string& child,
                  const std::string& inner = {});
std::string solidLink(const std::string& name, const std::string& geometry);
/// One triangle, with corners at 1, 2 and 3 along the axes.
std::string textStl();

Pose poseOf(const Scene& scene, const std::string& frame, const std::vector<double>& joints = {});
bool near(const Vector3& actual, const Vector3& expected, double tolerance = 1e-12);
Bounds boundsOf(const Shape& shape);

/// The raw bytes of numbers, little-endian.
template <class Number>
std::string bytesOf(const std::vector<Number>& numbers) {
  return {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(Number)};
}

}  // namespace loopwright::test

#define VERIFY_SAYS(message, part)                   \
  do {                                               \
    const QString said = (message);                  \
    QVERIFY2(said.contains(part), qPrintable(said)); \
  } while (false)
