#pragma once

#include "core/tables/cells/cell_scanner.hpp"
#include "core/tables/time/calendar.hpp"

namespace leadlag {

/// Reads a time of day, with its AM or PM and its zone, into `result`. `certainlyClock` says that a date or a T came
/// before, so that the first field is the hour and the colons may be left out.
[[nodiscard]] bool readClock(CellScanner& scanner, bool certainlyClock, CalendarTime& result);

} // namespace leadlag
