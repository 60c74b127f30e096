#pragma once

#include "core/tables/cells/units.hpp"
#include "core/tables/layout/table_layout.hpp"

#include <optional>
#include <string>

namespace leadlag {

/// The time between rows, as an instrument wrote it above the data.
struct StatedPeriod {
    double seconds;
    std::size_t line;
    bool unitAssumed; ///< it named none, and its key is not one that instruments always give in seconds
};

/// The unit of time that a line such as "Horizontal Units,ms" names; otherwise null.
[[nodiscard]] const TimeUnit* statedTimeUnit(const TableLayout& layout);

/// From a line such as "Sample Interval,4e-10" or "# Sample rate: 2 kHz", or a heading with the value under it. Where
/// each signal has its own, it is that of the signal in `cell`. `unit` is for a period that names none, and may be
/// null.
[[nodiscard]] std::optional<StatedPeriod> statedPeriod(const TableLayout& layout, std::size_t cell,
                                                       const TimeUnit* unit);

/// The time of the first row, as it is written above the data.
struct StatedStart {
    std::string text;
    std::size_t line;
};

/// From "X0,-0.006", "Start: -6 ms", or such a heading with the value under it. Nothing if it is 0.
[[nodiscard]] std::optional<StatedStart> statedStart(const TableLayout& layout);

} // namespace leadlag
