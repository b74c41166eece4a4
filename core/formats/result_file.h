#pragma once

#include <filesystem>
#include <string>

#include "core/model/mechanism.h"
#include "core/model/result.h"

namespace loopwright {

std::string resultJson(const Result& result, const Mechanism& mechanism);
std::string samplesJson(const SampleSet& samples, const Mechanism& mechanism);

/// Reads a result, its columns put in the order of the mechanism's joints.
/// Throws InputError when it is malformed or does not fit the mechanism.
Result loadResult(const std::filesystem::path& file, const Mechanism& mechanism);

}  // namespace loopwright
