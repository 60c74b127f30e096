#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

[[nodiscard]] constexpr bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

[[nodiscard]] constexpr bool isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// Without white space, no-break spaces included, at either end.
[[nodiscard]] std::string_view trimmed(std::string_view text);
[[nodiscard]] std::string lowered(std::string_view text);
[[nodiscard]] std::string replaced(std::string_view text, std::string_view from, std::string_view to);
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);
[[nodiscard]] std::string joined(const std::vector<std::string>& parts, std::string_view separator);

/// For messages: in quotes, cut short if long, and with no control characters.
[[nodiscard]] std::string inQuotes(std::string_view text);

/// With every control character and line separator turned into a space, and bad UTF-8 into "?".
[[nodiscard]] std::string singleLine(std::string_view text);

/// The length of the well-formed UTF-8 character at the start of `text`, or 0 if there is none.
[[nodiscard]] std::size_t utf8Length(std::string_view text);
[[nodiscard]] std::size_t countCharacters(std::string_view utf8);

} // namespace leadlag
