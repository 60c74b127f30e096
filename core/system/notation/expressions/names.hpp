#pragma once

#include "core/system/notation/expressions/scope.hpp"
#include "core/system/notation/scripts/statement.hpp"

#include <string_view>

namespace leadlag::notation {

/// Decides what each name is: the variable (s, or p), Euler's number, a function, a constant, or several of them
/// written with no sign between. Throws Fault for a system in z, and where a name could be either.
void resolveNames(Script& script, const Scope& scope);

/// Splits Ts into T and the variable, Ke^-s at its e, and Kwn into constants that are known by themselves.
void splitGluedNames(Script& script, const Scope& scope, std::string_view variable);

/// What is left of a name such as Ts or sC without the variable. Empty if it cannot be such a product.
[[nodiscard]] std::string_view withoutVariable(std::string_view name, std::string_view variable);

/// Turns e^-2s and e^(-2s) into exp(-2s). Throws Fault where the caret is lost, or the exponent's end is unclear.
void markDeadTimes(Lexemes& tokens, Script& script, const Scope& scope);

} // namespace leadlag::notation
