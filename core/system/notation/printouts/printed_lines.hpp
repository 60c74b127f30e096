#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag::notation {

using Lines = std::vector<std::string>;

/// With tabs and no-break spaces as spaces, and every kind of dash as "-". If the whole text is a comment, its marks
/// become spaces. If not, its comment lines are left out.
[[nodiscard]] Lines printedLines(std::string_view text);

/// Whether a line is one that a tool prints around a system, such as "Continuous-time transfer function."
[[nodiscard]] bool isBanner(std::string_view line);

/// Whether line `index` holds the bar of a fraction.
[[nodiscard]] bool holdsBar(const Lines& lines, std::size_t index);

/// The fraction around a bar, and the lines that it takes.
struct PrintedFraction {
    std::string script;
    std::size_t first = 0;
    std::size_t last = 0;
};

/// Throws Error if it is not clear what is above and below the bar.
[[nodiscard]] PrintedFraction fractionAround(const Lines& lines, std::size_t bar);

/// Without a label such as "y1:" in front, which becomes spaces so that the columns stay.
[[nodiscard]] std::string withoutOutputLabel(std::string line);

} // namespace leadlag::notation
