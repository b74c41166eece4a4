#pragma once

#include <filesystem>
#include <string>

#include "core/base/error.h"

namespace loopwright {

/// What CAD exporters write for a link without parts, but also for a part that they failed to export.
class EmptyMesh : public InputError {
 public:
  using InputError::InputError;
};

/// A mesh file, or one that it refers to, as assimp should see it. Text is decoded and tidied, and the faults that
/// assimp would pass over in silence or crash on are thrown as InputError.
std::string readMeshSource(const std::filesystem::path& file);

}  // namespace loopwright
