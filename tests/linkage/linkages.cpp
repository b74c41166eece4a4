#include "tests/linkage/linkages.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include "core/formats/scene_file.h"
#include "core/model/kinematics.h"
#include "core/paths/check.h"
#include "tests/support/files.h"

namespace loopwright::test {

Scene sceneOf(const std::string& yaml) { return loadScene(Scratch().write("scene.yaml", "loopwright: 1\n" + yaml)); }

Scene linkageScene(const std::string& keys, const std::string& rest) {
  return sceneOf("linkages:\n  - {name: it, " + keys + "}\n" + rest);
}

Problem exampleProblem(const std::string& name, const std::string& query) {
  return makeProblem(buildWorld(loadScene(sourcePath("assets/examples/" + name + ".yaml"))), query);
}

LinkageSpec randomLinkage(Random& random, int dimension, bool flat, std::vector<Vector3>& points) {
  LinkageSpec spec{"it", dimension, 1e-3};
  const auto addPoint = [&] {
    points.emplace_back(random.uniform(-1, 1), flat ? 0 : random.uniform(-1, 1),
                        flat || dimension == 2 ? 0 : random.uniform(-1, 1));
    return static_cast<int>(points.size()) - 1;
  };
  const auto addBar = [&](int from, int to) {
    const double length = (points[from] - points[to]).norm(), play = random.chance(0.15) ? 1.3 : 1;
    spec.bars.push_back({from, to, length / play, length * play});
  };
  points.clear();
  addPoint();
  for (int ears = 1 + random.index(4); ears > 0; --ears) {
    const int first = random.index(static_cast<int>(points.size())),
              last = random.index(static_cast<int>(points.size()));
    int node = first;
    for (int inner = 2 + random.index(3); inner > 0; --inner) {
      const int next = addPoint();
      addBar(std::exchange(node, next), next);
    }
    if (random.chance(0.8)) addBar(node, last);
  }
  for (int anchors = random.index(3); anchors > 0; --anchors) {
    const int node = random.index(static_cast<int>(points.size()));
    spec.anchors[node] = points[node];
  }
  return spec;
}

std::vector<Vector3> nodesByFrames(const Mechanism& mechanism, const std::string& linkage, const ConfigView& q) {
  const FramePoses poses = forwardKinematics(mechanism, q);
  std::vector<Vector3> nodes;
  for (std::string name; mechanism.frameByName.contains(name = linkage + "/node_" + std::to_string(nodes.size()));)
    nodes.emplace_back(poses[mechanism.frameByName.at(name)].translation());
  return nodes;
}

double worstError(const LinkageSpec& spec, const std::vector<Vector3>& nodes) {
  double worst = 0;
  const auto consider = [&](double error) { worst = std::isnan(error) ? HUGE_VAL : std::max(worst, error); };
  for (const LinkageSpec::Bar& bar : spec.bars) {
    const double length = (nodes.at(bar.to) - nodes.at(bar.from)).norm();
    consider(std::abs(length - std::clamp(length, bar.shortest, bar.longest)) / bar.longest);
  }
  for (const auto& [node, position] : spec.anchors) consider((nodes.at(node) - position).norm());
  return worst;
}

double worstError(const LinkageSpec& spec, const std::string& json) {
  const QJsonArray shapes = QJsonDocument::fromJson(json.c_str())["points"][spec.name.c_str()].toArray();
  double worst = shapes.empty() ? HUGE_VAL : 0;
  for (const QJsonValue shape : shapes) {
    std::vector<Vector3> nodes;
    for (const QJsonValue point : shape.toArray())
      nodes.emplace_back(point[0].toDouble(), point[1].toDouble(), point[2].toDouble());
    worst = std::max(worst, worstError(spec, nodes));
  }
  return worst;
}

QString faultOf(const Problem& problem, const Result& result) {
  if (!result.solved) return QString::fromStdString(result.reason);
  return QString::fromStdString(pathFault(problem, result.path).value_or(PathFault()).message);
}

QString refusalOf(const std::function<void()>& work) {
  try {
    work();
  } catch (const InputError& error) {
    return error.what();
  }
  return {};
}

}  // namespace loopwright::test
