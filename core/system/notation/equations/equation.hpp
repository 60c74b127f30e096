#pragma once

#include "core/system/notation/expressions/evaluator.hpp"
#include "core/system/notation/scripts/statement.hpp"

namespace leadlag::notation {

/// Whether the statement is an equation between an output and an input, such as 5 dy/dt + y = 2u.
/// Throws Fault for a difference equation.
[[nodiscard]] bool isDifferentialEquation(const Lexemes& tokens);

/// Takes the equation to the Laplace domain: each derivative becomes its signal times a power of s, and the right side
/// moves to the left. Throws Fault if it is not clear which signal is which.
void transformEquation(Statement& statement, Script& script, const Scope& scope);

/// The output over the input. Throws Fault unless the equation is linear in both.
[[nodiscard]] Rational solvedEquation(const Steps& steps, Evaluator& evaluator);

} // namespace leadlag::notation
