#pragma once

#include <string>

#include "core/model/mechanism.h"

namespace loopwright::ui {

enum class End { Start, Goal };

/// Something of a scene that can be selected.
struct Item {
  enum class Kind { None, Robot, Object, Closure, Linkage };

  Kind kind = Kind::None;
  int index = 0;   ///< In the scene's list of that kind.
  int frame = -1;  ///< The link or bar that was picked, if any.

  bool operator==(const Item&) const = default;
};

bool exists(const Scene& scene, const Item& item);
std::string nameOf(const Scene& scene, const Item& item);

/// The robot, linkage or object that a frame belongs to.
Item itemOfFrame(const Scene& scene, const Mechanism& mechanism, int frame);
/// The frame of an object, the picked link of a robot or else its base; -1 for the rest.
int frameOfItem(const Scene& scene, const Mechanism& mechanism, const Item& item);

}  // namespace loopwright::ui
