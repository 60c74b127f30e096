#pragma once

#include "core/system/notation/discrete/z_expression.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace leadlag::notation::discrete {

inline constexpr std::string_view periodNames = "dt Ts T_s ts Δt period";
inline constexpr std::string_view rateNames = "fs Fs FS f_s F_s rate sample_rate";

struct ZStatement {
    enum class Kind {
        assignment,
        expression,
        equation, ///< between samples; the body is its left side less its right
        update,   ///< of the target; the body is its new value
        other,    ///< a call that only uses a filter, or a line that is not read
    };
    Kind kind = Kind::other;
    std::string target{}; ///< of an equation: its output
    Lexemes body{};
    std::size_t offset = 0;
};

/// Without imports and commands that change nothing. Throws Error if the text cannot be split.
[[nodiscard]] std::vector<ZStatement> statementsOf(std::string_view code);

} // namespace leadlag::notation::discrete
