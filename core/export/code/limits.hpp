#pragma once

#include "core/export/code/program.hpp"
#include "leadlag/limits.hpp"

#include <optional>
#include <string>
#include <vector>

namespace leadlag {

/// LimitedFilter's rules as signs: one for each section, and 0 where that section does not give the thing up.
struct WindupSigns {
    std::vector<double> pull{};
    std::vector<double> rate{};
    std::vector<double> stop{};

    WindupSigns(const Chain& chain, const std::optional<Limits>& limits);

    [[nodiscard]] static bool any(const std::vector<double>& signs);
};

/// The condition that `value` drives the output further into the limit that it is at.
/// A # stands where a section's index would.
[[nodiscard]] std::string pointsOutward(Program& program, const std::string& name, const std::vector<double>& signs,
                                        const std::string& value);

/// Adds the function `limited`, which clamps an output and, if `remembersSide`, notes which limit it passed.
void addLimiting(Program& program, const Limits& limits, bool remembersSide);

/// For a reset: scales x down if `gain` times it would wind the filter up beyond a limit.
[[nodiscard]] std::string settlingWithin(const Limits& limits, const std::string& gain);

} // namespace leadlag
