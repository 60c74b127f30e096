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

/// The program's own words as they are to be set in type. Mathematics is marked, as in "Re ⟨s⟩ (1/s)": there each lone
/// letter is a variable, and so italic. What is a symbol by its spelling needs no marks: a small Greek letter, or a
/// letter that has a Δ, a subscript or a prime. "y₀" gets a true subscript, and "2e−4" becomes a power of ten.
[[nodiscard]] std::vector<TextSpan> spansOf(std::string_view text);

/// A formula, marked as mathematics.
[[nodiscard]] std::string asMaths(std::string_view formula);

/// The text without any of these marks, for where it is not set in type.
[[nodiscard]] std::string unmarked(std::string_view text);

/// The user's text on one line, marked so that spansOf leaves it as it is.
[[nodiscard]] std::string verbatim(std::string_view text);

/// The same, but it keeps its line breaks.
[[nodiscard]] std::string verbatimLines(std::string_view text);

/// The same for an axis, except that a lone symbol before the unit, as in "v₁ (m/s)", is set as a variable.
[[nodiscard]] std::string ownAxisLabel(std::string_view text);

} // namespace leadlag
