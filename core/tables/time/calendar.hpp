#pragma once

#include "core/tables/time/dates.hpp"
#include "core/tables/time/timestamp.hpp"

#include <optional>
#include <string_view>

namespace leadlag {

inline constexpr int secondsPerDay = 86400;

struct CalendarTime {
    std::optional<WrittenDate> date{};
    std::optional<Timestamp> clock{}; ///< seconds since midnight UTC, or the length of a duration
    int clockCycle = secondsPerDay;   ///< after which a clock with no date starts again; 0 for a duration
    bool twoFields = false;           ///< a lone 12:30, which is read as hours and minutes
};

/// An ISO 8601 or everyday date, a clock time, or both, with an optional zone; or a duration such as PT1M30S.
[[nodiscard]] std::optional<CalendarTime> calendarTime(std::string_view cell);

} // namespace leadlag
