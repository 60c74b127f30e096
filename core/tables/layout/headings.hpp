#pragma once

#include "core/tables/cells/units.hpp"
#include "core/tables/layout/table_layout.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// The words of a heading, in lower case: "TimeUS", "t_us" and "time (µs)" each have two.
[[nodiscard]] std::vector<std::string> wordsOf(std::string_view heading);

/// The unit of time that a heading names; otherwise null.
[[nodiscard]] const TimeUnit* unitIn(std::string_view heading);

/// How strongly a heading says that its column is time.
enum class TimeNaming {
    none,
    related,  ///< dt, Year: about time, but neither it nor a signal
    doubtful, ///< T may be a temperature, and Min a minimum
    byUnit,   ///< ms, Second
    outright  ///< t, Time (s), header.stamp
};

[[nodiscard]] TimeNaming timeNamingOf(const TableLayout::Column& column);
[[nodiscard]] bool namesTimeOutright(std::string_view heading);

/// Index, No., seq, RECORD.
[[nodiscard]] bool namedAsIndex(const TableLayout::Column& column);
/// Count, Frame, Scan: an index only if it rises.
[[nodiscard]] bool mayBeNamedAsIndex(const TableLayout::Column& column);
/// Station, Run, Status: it says where a row belongs, so it is no signal while it holds still or counts.
[[nodiscard]] bool namedAsKey(const TableLayout::Column& column);

/// Frequency, f (Hz), ω (rad/s).
[[nodiscard]] bool namedAsFrequency(const TableLayout::Column& column);

/// Whether its unit is that of something other than time, as in "Position (mm)".
[[nodiscard]] bool hasUnitOfSignal(const TableLayout::Column& column);
/// entity_id, VarName: the column that says which signal a row holds.
[[nodiscard]] bool namedAsTag(const TableLayout::Column& column);

/// Whether a line that begins with this cell lists the columns' names, or another of their settings.
[[nodiscard]] bool headsNames(std::string_view cell);
[[nodiscard]] bool headsSetting(std::string_view cell);
[[nodiscard]] bool isUnitsRow(const Cells& cells);

} // namespace leadlag
