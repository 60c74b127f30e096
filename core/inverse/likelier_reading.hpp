#pragma once

#include "core/inverse/rounding.hpp"

#include <optional>
#include <string>

namespace leadlag {

/// What the numbers probably meant, where they were written to another convention than scipy's.
struct LikelierReading {
    DiscreteFilter filter;
    std::string reason; ///< in whole sentences
    std::string label;  ///< a few words for a button
};

/// With the other sign of a, or with b and a exchanged. Nothing if the filter is plausible as it is.
[[nodiscard]] std::optional<LikelierReading> likelierReadingOf(const DiscreteFilter& filter, const Rounding& rounding);

} // namespace leadlag
