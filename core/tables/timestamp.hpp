#pragma once

#include "core/numerics/wide.hpp"

#include <cstdint>
#include <optional>
#include <string_view>

namespace leadlag {

/// A time as it was printed. The whole part is kept apart, so that a large offset costs the fraction no digits.
struct Timestamp {
    std::int64_t whole = 0;
    Wide fraction = 0;
    int lastDigit = 0;         ///< the power of ten of the last printed digit
    int significantDigits = 0; ///< 0 for a date or clock time, whose precision does not depend on its size

    [[nodiscard]] Wide value() const { return static_cast<Wide>(whole) + fraction; }
    [[nodiscard]] Wide since(const Timestamp& earlier) const {
        return (static_cast<Wide>(whole) - static_cast<Wide>(earlier.whole)) + (fraction - earlier.fraction);
    }
};

[[nodiscard]] std::optional<Timestamp> numericTimestamp(std::string_view cell, char decimalMark);

/// The same time in a unit that is `ratio` times smaller.
[[nodiscard]] Timestamp scaled(const Timestamp& stamp, Wide ratio);

} // namespace leadlag
