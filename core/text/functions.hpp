#pragma once

#include "core/numerics/wide.hpp"

#include <string_view>

namespace leadlag {

/// An operator or named function of typed mathematics.
struct Function {
    using Rule = Wide (*)(Wide, Wide);

    std::string_view name;
    int arity;
    Rule value;
    /// For a function with jumps or corners: a number that stays the same along each smooth stretch.
    Rule branch = nullptr;
    /// For a function that can stay flat and then move abruptly: a smooth measure that is zero where it moves.
    Rule gap = nullptr;
    /// The gap over which it moves; 0 for a jump or corner.
    Wide softness = 0;
};

[[nodiscard]] const Function* findFunction(std::string_view name);

} // namespace leadlag
