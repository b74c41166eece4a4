#pragma once

#include <QString>
#include <string>

#include "core/base/random.h"
#include "core/model/scene.h"
#include "core/planning/plan.h"

namespace loopwright::test {

Scene sceneOf(const std::string& yaml);
/// A scene of one linkage named "it", with these keys, and what follows them.
Scene linkageScene(const std::string& keys, const std::string& rest = {});
Problem exampleProblem(const std::string& name, const std::string& query = {});

/// Ears and branches between random points, so that it can close. Some bars are prismatic; `flat` puts all the points
/// on one line. Gives those points too.
LinkageSpec randomLinkage(Random& random, int dimension, bool flat, std::vector<Vector3>& points);

/// Node positions by the mechanism's own frames, without the linkage code.
std::vector<Vector3> nodesByFrames(const Mechanism& mechanism, const std::string& linkage, const ConfigView& q);
/// The largest error of any bar's length, as a share of it, and of any anchor, in metres.
double worstError(const LinkageSpec& spec, const std::vector<Vector3>& nodes);
/// The same over the "points" of a result or of samples.
double worstError(const LinkageSpec& spec, const std::string& json);

/// Why the result is unsolved or its path invalid; empty if all is well.
QString faultOf(const Problem& problem, const Result& result);
/// The message of the InputError that `work` throws; empty if it throws none.
QString refusalOf(const std::function<void()>& work);

}  // namespace loopwright::test

#define VERIFY_CONTAINS(text, part)                              \
  do {                                                           \
    const QString& whole = (text);                               \
    QVERIFY2(whole.contains(part), qPrintable("got: " + whole)); \
  } while (false)
