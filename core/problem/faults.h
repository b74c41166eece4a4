#pragma once

#include <string>

#include "core/collision/contacts.h"
#include "core/model/closure.h"

namespace loopwright {

// The words in which faults are reported, the same wherever they are found.

std::string describeLimit(const Joint& joint, double value);
std::string describeGap(const Closure& closure, const ClosureGap& gap);
std::string describeContact(const Mechanism& mechanism, const Contact& contact);

}  // namespace loopwright
