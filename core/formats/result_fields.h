#pragma once

#include <string_view>
#include <utility>

#include "core/model/result.h"

namespace loopwright {

inline constexpr int kResultVersion = 1;

// The keys of a result's "stats", for its reader and its writer.

inline constexpr std::pair<std::string_view, double Statistics::*> kTimeFields[] = {
    {"setup_seconds", &Statistics::setupSeconds},
    {"planning_seconds", &Statistics::planningSeconds},
    {"smoothing_seconds", &Statistics::smoothingSeconds}};

inline constexpr std::pair<std::string_view, std::int64_t Counters::*> kCountFields[] = {
    {"samples", &Counters::samples},
    {"nodes", &Counters::nodes},
    {"collision_checks", &Counters::collisionChecks},
    {"failed_samples", &Counters::failedSamples},
    {"local_paths", &Counters::localPaths},
    {"failed_proofs", &Counters::failedProofs},
    {"path_nodes", &Counters::pathNodes}};

/// Written only where they were measured.
inline constexpr std::pair<std::string_view, double Counters::*> kPhaseFields[] = {
    {"sampling_seconds", &Counters::samplingSeconds},
    {"local_path_seconds", &Counters::localPathSeconds},
    {"proof_seconds", &Counters::proofSeconds}};

}  // namespace loopwright
