#pragma once

#include "core/system/notation/expressions/scope.hpp"

namespace leadlag::notation {

/// Runs the statements, and gives the one that is the system. Throws Fault or Error.
[[nodiscard]] Rational systemOf(const Script& script, Scope& scope);

} // namespace leadlag::notation
