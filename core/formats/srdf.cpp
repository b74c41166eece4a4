#include "core/formats/srdf.h"

#include <fmt/format.h>

#include <set>

#include "core/formats/limits.h"
#include "core/formats/words.h"

namespace loopwright {
namespace {

using Pair = std::pair<std::string, std::string>;

Pair pairOf(const std::string& a, const std::string& b) { return a < b ? Pair(a, b) : Pair(b, a); }

class SrdfReader {
 public:
  explicit SrdfReader(RobotModel& model) : model_(model) {
    for (const RobotLink& link : model.links) links_.insert(link.name);
    for (const RobotJoint& joint : model.joints) joints_[joint.name] = joint.type;
  }

  /// In MoveIt's order: whole links are exempted, then pairs are tested again, then pairs are exempted.
  void read(const XmlElement& srdf) {
    for (const char* kind : {"disable_default_collisions", "enable_collisions", "disable_collisions", "group_state"})
      for (const XmlElement& element : srdf.children)
        if (element.name == kind) add(element);
    if (const XmlElement* base = srdf.child("virtual_joint");
        base && base->attribute("type") && *base->attribute("type") != "fixed")
      model_.warnings.push_back(located(
          base->place(),
          fmt::format(
              "the {} <virtual_joint> is ignored, so the base stands still; to move it, put that joint in the URDF",
              printable(base->text("type")))));
    for (const auto& [pair, element] : disabled_)
      model_.allowedContacts.push_back({pair.first, pair.second, element->place()});
  }

 private:
  bool isKnown(const XmlElement& element, std::string_view key) {
    const std::string name = element.text(key);
    const bool isJoint = element.name == "joint", known = isJoint ? joints_.contains(name) : links_.contains(name);
    if (!known && unknown_.insert(name).second)
      model_.warnings.push_back(
          located(element.place(), fmt::format("the robot has no {} {}", isJoint ? "joint" : "link", inQuotes(name))));
    return known;
  }

  void add(const XmlElement& element) {
    if (element.name == "group_state") return addState(element);
    if (element.name == "disable_default_collisions") {
      if (!isKnown(element, "link")) return;
      for (const std::string& other : links_) disabled_[pairOf(element.text("link"), other)] = &element;
      disabled_.erase({element.text("link"), element.text("link")});
      if ((exempted_ += links_.size()) > kMostXmlElements)
        element.fail(fmt::format("the file passes the limit of {} pairs", kMostXmlElements));
      return;
    }
    if (!isKnown(element, "link1") || !isKnown(element, "link2")) return;
    const Pair pair = pairOf(element.text("link1"), element.text("link2"));
    if (element.name == "enable_collisions")
      disabled_.erase(pair);
    else
      disabled_[pair] = &element;
  }

  /// States of one name in several groups, such as an arm's and its hand's, make one state.
  void addState(const XmlElement& element) {
    std::map<std::string, double>& state = model_.namedStates[element.text("name")];
    for (const XmlElement& joint : element.children) {
      if (joint.name != "joint" || !isKnown(joint, "name")) continue;
      const std::string name = joint.text("name");
      const std::vector<double> values = joint.numbers("value");
      const auto set = [&](std::initializer_list<const char*> suffixes, const double* from) {
        for (const char* suffix : suffixes) state[name + suffix] = *from++;
      };
      if (joints_.at(name) == JointType::Planar && values.size() == 3) {
        set({".x", ".y", ".yaw"}, values.data());
      } else if (joints_.at(name) == JointType::Floating && values.size() == 7) {
        const Vector3 rpy = rpyFromRotation(Eigen::Quaterniond(&values[3]).normalized().toRotationMatrix());
        set({".x", ".y", ".z"}, values.data());
        set({".roll", ".pitch", ".yaw"}, rpy.data());
      } else {
        state[name] = joint.number("value");
      }
    }
  }

  RobotModel& model_;
  std::set<std::string> links_, unknown_;
  std::map<std::string, JointType> joints_;
  std::map<Pair, const XmlElement*> disabled_;
  size_t exempted_ = 0;
};

}  // namespace

void applySrdf(const XmlElement& srdf, RobotModel& model) {
  if (srdf.name != "robot" || srdf.child("link")) srdf.fail("this is no SRDF file");
  SrdfReader(model).read(srdf);
}

}  // namespace loopwright
