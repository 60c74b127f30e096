#pragma once

#include "core/system/notation/expressions/lexeme.hpp"

#include <vector>

namespace leadlag::notation {

/// A token of an equation. For a name, with all that marks it as a function of time.
struct Occurrence {
    Lexeme token;
    bool marked = false; ///< by a derivative or by (t)
    double order = 0;
    Lexemes shift{}; ///< "- 2" in x(t - 2)
};

/// Gathers y'', y^(4), d²y/dt², d/dt y, ydot, diff(y, t) and x(t − 2) into one occurrence each. Throws Fault for one
/// that is malformed.
[[nodiscard]] std::vector<Occurrence> gatherDerivatives(const Lexemes& tokens);

} // namespace leadlag::notation
