#pragma once

#include "app/command.h"

namespace loopwright {

/// The command that describes the others, as a manual page or a bash completion.
Command referenceCommand(const std::vector<Command>& others);

}  // namespace loopwright
