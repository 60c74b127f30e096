#pragma once

#include "core/inverse/rounding.hpp"
#include "leadlag/recurrence.hpp"

#include <string>

namespace leadlag {

struct MethodGuess {
    Method method = Method::tustin;
    std::string reason{}; ///< to follow "because"
};

/// The method that most probably made the filter. Only Tustin's may fail to give a continuous system, and then none
/// does.
[[nodiscard]] MethodGuess guessMethod(const DiscreteFilter& given, const Rounding& rounding, bool isPlant);

/// Whether a pole lies outside the unit circle, or at z = −1.
[[nodiscard]] bool runsAway(const DiscreteFilter& filter, const Rounding& rounding);

} // namespace leadlag
