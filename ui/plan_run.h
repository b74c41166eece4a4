#pragma once

#include "core/planning/plan.h"

namespace loopwright::ui {

/// One plan that the window made, with what it was made from.
struct PlanRun {
  Problem problem;
  Request request;
  Result result;
  int revision = 0;  ///< `Document::revision` when it began.
};

}  // namespace loopwright::ui
