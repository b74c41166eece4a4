#pragma once

#include <hwy/targets.h>

namespace loopwright::test {

/// Runs `check` once with each instruction set that the program holds and this processor has.
template <class Check>
void onEveryInstructionSet(const Check& check) {
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    check();
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace loopwright::test
