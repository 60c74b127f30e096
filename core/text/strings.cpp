#include "core/text/strings.hpp"

#include <utf8/unchecked.h>

#include <algorithm>

namespace leadlag {

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view noBreakSpace = "\u00a0";
    const auto blank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
    while (!text.empty() && (blank(text.front()) || text.starts_with(noBreakSpace))) {
        text.remove_prefix(blank(text.front()) ? 1 : noBreakSpace.size());
    }
    while (!text.empty() && (blank(text.back()) || text.ends_with(noBreakSpace))) {
        text.remove_suffix(blank(text.back()) ? 1 : noBreakSpace.size());
    }
    return text;
}

std::string lowered(std::string_view text) {
    std::string result(text);
    for (char& c : result) {
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    return result;
}

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
    std::string result;
    for (std::size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
        result.append(text.substr(0, at)).append(to);
        text.remove_prefix(at + from.size());
    }
    return result.append(text);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t at = text.find(separator); at != std::string_view::npos; at = text.find(separator)) {
        parts.push_back(text.substr(0, at));
        text.remove_prefix(at + 1);
    }
    parts.push_back(text);
    return parts;
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
    std::string result;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        result.append(i == 0 ? "" : separator).append(parts[i]);
    }
    return result;
}

std::string inQuotes(std::string_view text) {
    constexpr std::size_t longest = 60;
    return '"' + singleLine(text.substr(0, longest)) + (text.size() > longest ? "…\"" : "\"");
}

std::size_t utf8Length(std::string_view text) {
    constexpr std::size_t longestCharacter = 4;
    for (std::size_t length = 1; length <= std::min(text.size(), longestCharacter); ++length) {
        if (utf8::is_valid(text.data(), text.data() + length)) {
            return length;
        }
    }
    return 0;
}

std::string singleLine(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const std::string_view character = text.substr(0, utf8Length(text));
        const char32_t code = character.empty() ? 0 : utf8::unchecked::peek_next(character.data());
        const bool control = code < U' ' || (code >= 0x7f && code <= 0x9f);
        // Line separators, and the marks that reorder text so that code reads differently from how it compiles.
        const bool layout = (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
        const bool nonCharacter = code == 0xfffe || code == 0xffff;
        if (character.empty() || nonCharacter) {
            result += '?';
        } else {
            result += control || layout ? " " : character;
        }
        text.remove_prefix(std::max<std::size_t>(character.size(), 1));
    }
    return result;
}

std::size_t countCharacters(std::string_view utf8) {
    return static_cast<std::size_t>(std::ranges::count_if(utf8, [](char c) { return (c & 0xc0) != 0x80; }));
}

} // namespace leadlag
