#pragma once

#include <string_view>
#include <vector>

namespace leadlag {

/// The unit that a number is wanted in. Text may name another of the same kind.
enum class Unit { none, seconds, hertz, radiansPerSecond };

[[nodiscard]] std::string_view unitSymbol(Unit unit);

/// Reads "1e-3", "0,5", "5 ms", "44.1k", "60 fps", "1/48000", "2*pi*50" or "1 %" as a finite number. Throws Error.
[[nodiscard]] double parseQuantity(std::string_view text, Unit unit = Unit::none);

/// Numbers separated by commas, by semicolons or by spaces, with or without [ ] around them.
[[nodiscard]] std::vector<double> parseNumberList(std::string_view text);

/// Throws Error if two lists that belong together could use the comma in two ways, as "2,5" and "0,5;1" do.
void refuseMixedCommas(std::string_view one, std::string_view other);

} // namespace leadlag
