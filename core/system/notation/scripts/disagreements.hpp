#pragma once

// Spellings on which MATLAB, Python and Julia differ, or which are not followed exactly. Each is refused, but only in
// a statement that the system depends on.

#include "core/system/notation/expressions/parser.hpp"
#include "core/system/notation/expressions/scope.hpp"

#include <string_view>
#include <vector>

namespace leadlag::notation {

/// Throws Fault. The statement's names are as they were typed in `text`.
void refuseDoubtfulSpelling(const Statement& statement, const Script& script, const Scope& scope,
                            std::string_view text);

/// Throws Error.
void refuseDoubtfulOperands(const Step& step, const std::vector<Value>& operands, const Script& script);

} // namespace leadlag::notation
