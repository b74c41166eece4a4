#include "core/planners/catalog.h"

#include "core/base/table.h"
#include "core/planners/astar.h"
#include "core/planners/birrt.h"
#include "core/planners/kbprm.h"
#include "core/planners/prm.h"
#include "core/planners/rrt.h"
#include "core/planners/sbl.h"
#include "core/planners/visprm.h"

namespace loopwright {

const std::vector<PlannerInfo>& planners() {
  static const std::vector<PlannerInfo> table{
      birrtPlanner(), rrtPlanner(), sblPlanner(), prmPlanner(), visprmPlanner(), kbprmPlanner(), astarPlanner(),
  };
  return table;
}

const PlannerInfo& plannerNamed(const std::string& name) { return rowNamed(planners(), name, "planner"); }

ParameterSpec rangeParameter() {
  return {"range", "How far a tree grows at once, in radians.", ParameterSpec::Type::Real, "auto", 1e-3};
}

}  // namespace loopwright
