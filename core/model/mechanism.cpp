#include "core/model/mechanism.h"

#include <fmt/format.h>

#include "core/model/linkage_layout.h"

namespace loopwright {

int frameNamed(const Mechanism& mechanism, const std::string& name, const Place& place) {
  const auto found = mechanism.frameByName.find(name);
  if (found != mechanism.frameByName.end()) return found->second;
  std::vector<std::string> known;
  for (const Frame& frame : mechanism.frames)
    if (!frame.helper) known.push_back(frame.name);
  throw InputError(place, fmt::format("there is no frame '{}'{}", name, suggestion(name, known)));
}

std::vector<std::string> jointNames(const Mechanism& mechanism) {
  std::vector<std::string> names;
  names.reserve(mechanism.joints.size());
  for (const Joint& joint : mechanism.joints) names.push_back(joint.name);
  return names;
}

bool testedForContact(const Mechanism& mechanism, int frameA, int frameB) {
  const Frame &a = mechanism.frames[frameA], &b = mechanism.frames[frameB];
  return (a.moves || b.moves) && a.part != b.part && !barsAdjoin(mechanism, a.part, b.part) &&
         !mechanism.neighbouringParts.contains(std::minmax(a.part, b.part)) &&
         !mechanism.allowedFrames.contains(std::minmax(frameA, frameB));
}

}  // namespace loopwright
