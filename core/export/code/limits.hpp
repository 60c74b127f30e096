#pragma once

#include "core/export/code/program.hpp"
#include "leadlag/limits.hpp"

#include <optional>
#include <string>
#include <vector>

namespace leadlag {

/// LimitedFilter's anti-windup rules as signs: one for each section, and 0 where that section does not give the thing
/// up.
struct WindupSigns {
    std::vector<double> pull{};
    std::vector<double> rate{};
    std::vector<double> stop{};

    WindupSigns(const Chain& chain, const std::optional<Limits>& limits);

    [[nodiscard]] static bool any(const std::vector<double>& signs);
};

/// The condition that `value` drives the output further into the limit that it is at.
/// Where it needs the signs, they become the program's constant `name`.
[[nodiscard]] std::string windupCondition(Program& program, const std::string& name, const std::vector<double>& signs,
                                          const std::string& value);

/// Adds the function `limited`, which clamps an output and, for `antiWindup`, notes which limit it passed.
void addClampFunction(Program& program, const Limits& limits, bool antiWindup);

/// For a reset: statements that scale x down if `gain` times it would wind the filter up beyond a limit.
[[nodiscard]] std::string resetWithinLimits(const Limits& limits, const std::string& gain);

} // namespace leadlag
