#include "core/strategies/catalog.h"

#include "core/base/table.h"
#include "core/strategies/kg.h"
#include "core/strategies/nr.h"
#include "core/strategies/pcs.h"
#include "core/strategies/rd/rd.h"
#include "core/strategies/rlg.h"
#include "core/strategies/rss.h"

namespace loopwright {

const std::vector<StrategyInfo>& strategies() {
  static const std::vector<StrategyInfo> table{
      newtonRaphsonStrategy(),       passiveChainsSwapStrategy(), singularitySamplingStrategy(),
      randomLoopGeneratorStrategy(), reachableDistanceStrategy(), kinematicGraphStrategy(),
  };
  return table;
}

const StrategyInfo& strategyNamed(const std::string& name) { return rowNamed(strategies(), name, "strategy"); }

ParameterSpec stepParameter() {
  return {"step",
          "Spacing of the contact tests while searching, in radians; it shrinks when a proof fails, and the path is "
          "proven whatever it is.",
          ParameterSpec::Type::Real,
          "auto",
          1e-3,
          2};
}

}  // namespace loopwright
