#pragma once

#include "core/system/discrete_filter.hpp"
#include "core/system/notation/read_system.hpp"
#include "leadlag/recurrence.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// Beside the methods' own names: Tustin's, prewarped at the corner, the peak or the null.
inline constexpr std::string_view prewarpMethodName = "prewarp";

/// What the user says about a discrete filter. All else follows from it: see core/inverse.
struct InheritedSource {
    std::string text{};
    std::vector<Constant> constants{}; ///< values for names that the text leaves open
    std::optional<double> dt{};        ///< that it ran at; this overrides the text's own
    double dtUntilKnown = 1;           ///< serves while neither gives one
    std::string method{};              ///< that made it; empty for a guess
    std::optional<double> prewarpHz{}; ///< with Tustin's method
    bool isPlant = false;              ///< its input is held between samples

    bool operator==(const InheritedSource&) const = default;
};

/// A discrete filter that the user already has, and the continuous system that was found behind it.
struct InheritedFilter {
    InheritedSource source{};
    DiscreteFilter filter{};
    bool periodIsKnown = false;
    Sampling madeBy{};
    Model model{};

    // These are whole sentences.
    std::string identity{}; ///< what it is
    std::string origin{};   ///< which method is taken to have made it, and why
    std::string cost{};     ///< its error, and how slowly an exact recurrence could run for the same
    std::vector<std::string> notes{};
    std::vector<std::string> warnings{};

    /// Text to enter instead, if another reading of the numbers is likelier. The first warning then says why.
    std::string likelierText{};
    std::string likelierLabel{}; ///< a few words for a button
};

} // namespace leadlag
