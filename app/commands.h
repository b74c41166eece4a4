#pragma once

#include "app/command.h"

namespace loopwright {

// One file each; main.cpp lists them.
Command windowCommand();
Command planCommand();
Command checkCommand();
Command inspectCommand();
Command sampleCommand();
Command graphCommand();
Command benchCommand();
Command exportCommand();
Command examplesCommand();

}  // namespace loopwright
