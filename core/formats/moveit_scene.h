#pragma once

#include "core/model/scene.h"

namespace loopwright {

/// The obstacles of a MoveIt .scene file, in either layout, each shape as an object of its own. A mesh or cone has no
/// file, and is saved inside the scene. Throws InputError.
std::vector<SceneObject> loadMoveItScene(const std::filesystem::path& file);

/// The same from the file's decoded text.
std::vector<SceneObject> parseMoveItScene(std::string_view text, const std::filesystem::path& file);

}  // namespace loopwright
