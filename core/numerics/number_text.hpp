#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace leadlag {

/// The shortest text that reads back to the same double, whatever the locale.
[[nodiscard]] std::string exactText(double value);

/// The same, written at `out`, which needs room for maxNumberLength characters. Returns the end.
char* writeExact(char* out, double value);
inline constexpr std::size_t maxNumberLength = 32;

/// The double nearest to well-formed text such as -1.5e+3, whatever the locale. Nothing if it is out of range.
[[nodiscard]] std::optional<double> readDecimal(std::string_view text);

/// The share by which a period that was typed to six digits may differ from the true one.
inline constexpr double roundingOfSixDigits = 1e-6;

/// For people: at most `digits` significant digits, and real minus signs.
[[nodiscard]] std::string shortText(double value, int digits = 4);

/// A fraction as a percentage, such as "2.5 %".
[[nodiscard]] std::string percentText(double fraction);

/// Seconds in the unit that suits them, such as "20.8 µs".
[[nodiscard]] std::string secondsText(double seconds, int digits = 4);

[[nodiscard]] double roundToDigits(double value, int digits);

} // namespace leadlag
