#pragma once

#include "core/text/strings.hpp"

#include <algorithm>
#include <optional>
#include <string_view>

namespace leadlag {

/// Takes pieces off the front of a text. A copy remembers the place, to go back to.
class CellScanner {
public:
    explicit CellScanner(std::string_view text) : text_(text) {}

    [[nodiscard]] bool done() const { return text_.empty(); }
    [[nodiscard]] std::string_view rest() const { return text_; }
    /// The next character, or 0 at the end.
    [[nodiscard]] char peek() const { return done() ? '\0' : text_.front(); }

    bool accept(std::string_view piece) {
        const bool found = text_.starts_with(piece);
        text_.remove_prefix(found ? piece.size() : 0);
        return found;
    }

    /// Takes any one of the characters, and returns it; otherwise 0.
    char acceptOneOf(std::string_view characters) {
        return !done() && characters.find(peek()) != std::string_view::npos ? take(1).front() : '\0';
    }

    void skipAll(std::string_view characters) { take(text_.find_first_not_of(characters)); }

    std::string_view digits(std::size_t most = std::string_view::npos) { return takeWhile(isDigit, most); }
    std::string_view letters() { return takeWhile(isLetter, std::string_view::npos); }

    /// A whole number of at most nine digits.
    std::optional<int> number(std::size_t mostDigits) {
        const std::string_view run = digits(mostDigits);
        int value = 0;
        for (const char digit : run) {
            value = 10 * value + (digit - '0');
        }
        return run.empty() ? std::nullopt : std::optional(value);
    }

    [[nodiscard]] std::size_t digitsAhead() const { return CellScanner(*this).digits().size(); }

    std::string_view take(std::size_t count) {
        const std::string_view piece = text_.substr(0, count);
        text_.remove_prefix(piece.size());
        return piece;
    }

private:
    std::string_view takeWhile(bool (*belongs)(char), std::size_t most) {
        std::size_t count = 0;
        while (count < std::min(most, text_.size()) && belongs(text_[count])) {
            ++count;
        }
        return take(count);
    }

    std::string_view text_;
};

} // namespace leadlag
