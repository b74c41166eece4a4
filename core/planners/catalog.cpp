#include "core/planners/catalog.h"

#include "core/base/table.h"
#include "core/planners/birrt.h"

namespace loopwright {

const std::vector<PlannerInfo>& planners() {
  static const std::vector<PlannerInfo> table{
      birrtPlanner(),
  };
  return table;
}

const PlannerInfo& plannerNamed(const std::string& name) { return rowNamed(planners(), name, "planner"); }

ParameterSpec rangeParameter() {
  return {"range", "How far a tree grows at once, in radians.", ParameterSpec::Type::Real, "auto", 1e-3};
}

}  // namespace loopwright
