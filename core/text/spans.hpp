#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// A stretch of a label in one style.
struct TextSpan {
    enum class Level { base, below, above };

    std::string text;
    bool italic = false;
    Level level = Level::base;

    bool operator==(const TextSpan&) const = default;
};

/// The program's own words as they are to be set in type: variables italic, units upright, "y₀" with a true
/// subscript and "2e−4" as a power of ten.
[[nodiscard]] std::vector<TextSpan> spansOf(std::string_view text);

/// The user's text on one line, marked so that spansOf leaves it as it is.
[[nodiscard]] std::string verbatim(std::string_view text);

/// The same, but it keeps its line breaks.
[[nodiscard]] std::string verbatimLines(std::string_view text);

/// The same for an axis, except that a lone symbol before the unit, as in "v₁ (m/s)", is set as a variable.
[[nodiscard]] std::string ownAxisLabel(std::string_view text);

} // namespace leadlag
