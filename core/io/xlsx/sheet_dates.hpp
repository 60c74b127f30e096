#pragma once

#include <string>
#include <string_view>

// A sheet holds a date as a count of days, and only the cell's format says that it is one.
namespace leadlag {

enum class DateFormat { none, clock, date, dateAndClock };

/// By its number, and by its code if the workbook gives one.
[[nodiscard]] DateFormat dateFormatOf(std::size_t number, std::string_view code);

/// As in ISO 8601. Empty if the format is none, or the count is no date.
[[nodiscard]] std::string sheetDateText(double days, DateFormat format, bool countsFrom1904);

} // namespace leadlag
