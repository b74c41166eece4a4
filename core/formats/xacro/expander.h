#pragma once

#include "core/formats/xacro/substitution.h"

namespace loopwright::xacro {

/// By the file's extension, or by an element such as <xacro:macro>.
bool usesXacro(const XmlElement& root);

/// The plain document, whose elements keep the file and line where they were written. It only evaluates and reads
/// files: nothing is run. Throws InputError.
XmlElement expand(const XmlElement& root, Expansion& expansion);

}  // namespace loopwright::xacro
