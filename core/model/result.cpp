#include "core/model/result.h"

namespace loopwright {

Counters& Counters::operator+=(const Counters& other) {
  samples += other.samples;
  failedSamples += other.failedSamples;
  nodes += other.nodes;
  collisionChecks += other.collisionChecks;
  localPaths += other.localPaths;
  failedProofs += other.failedProofs;
  pathNodes += other.pathNodes;
  samplingSeconds += other.samplingSeconds;
  localPathSeconds += other.localPathSeconds;
  proofSeconds += other.proofSeconds;
  return *this;
}

}  // namespace loopwright
