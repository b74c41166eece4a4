#pragma once

#include <optional>

#include "core/formats/xacro/value.h"

namespace loopwright::xacro {

// The part of Python's library that robot descriptions use. None of it has an effect outside its values.

/// `pi`, `True` and the like.
std::optional<Value> constantNamed(std::string_view name);
/// Nothing when there is no such function.
std::optional<Value> callFunction(std::string_view name, const Value::List& arguments);
Value callMethod(const Value& object, std::string_view name, const Value::List& arguments);

/// By a specification like "02d" or ".3f".
std::string formatted(const Value& value, std::string_view specification);
/// As `find`, but in linear time whatever the text.
std::size_t findText(std::string_view text, std::string_view part);
/// Throws Fault unless the function has from `fewest` to `most` arguments.
void checkCount(std::string_view function, const Value::List& arguments, std::size_t fewest, std::size_t most);

}  // namespace loopwright::xacro
