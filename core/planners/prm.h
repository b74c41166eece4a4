#pragma once

#include "core/planners/catalog.h"

namespace loopwright {

/// Kavraki, Svestka, Latombe and Overmars's probabilistic roadmap.
PlannerInfo prmPlanner();

}  // namespace loopwright
