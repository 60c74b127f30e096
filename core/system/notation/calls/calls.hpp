#pragma once

#include "core/system/notation/expressions/value.hpp"

#include <string_view>
#include <vector>

namespace leadlag::notation {

/// Whether `name` is one of the functions of MATLAB, Octave, python-control, scipy and Julia that are read.
[[nodiscard]] bool isCall(std::string_view name);

/// Whether its arguments are numbers, as those of tf are, and not systems, as those of feedback are.
[[nodiscard]] bool takesData(std::string_view name);

/// Throws Error, with no full stop, for arguments that the function does not take.
[[nodiscard]] Value called(std::string_view name, std::vector<Value> arguments);

/// Sets a property such as 'InputDelay', given as an argument or assigned later.
[[nodiscard]] Rational withProperty(Rational system, std::string_view property, const Value& value);

} // namespace leadlag::notation
