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

/// 01/02/2024 is read in the order given.
enum class DateOrder { dayFirst, monthFirst };

struct CalendarTime {
    Timestamp seconds;
    bool hasDate = false;
    bool hasClock = false;
    bool needsOrder = false; ///< written as 01/02/2024
    std::int64_t day = 0;
    int clockCycle = 86400; ///< 3600 for mm:ss
};

/// An ISO 8601 or everyday date, a clock time, or both, with an optional zone.
[[nodiscard]] std::optional<CalendarTime> calendarTime(std::string_view cell, DateOrder order);

} // namespace leadlag
