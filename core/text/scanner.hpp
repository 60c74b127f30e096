#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace leadlag {

/// Reads the pieces that all typed mathematics spells alike: spaces, numbers, superscripts and operators.
class Scanner {
public:
    explicit Scanner(std::string_view text) : text_(text) {}

    [[nodiscard]] std::size_t offset() const { return at_; }
    [[nodiscard]] std::string_view rest() const { return text_.substr(at_); }
    [[nodiscard]] char peek(std::size_t ahead = 0) const {
        return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
    }

    bool accept(std::string_view piece);
    /// Takes `length` bytes, or all that are left.
    std::string_view take(std::size_t length);
    bool skipSpace();
    std::string readDigits();

    struct Number {
        std::string text; ///< in ASCII
        double value = 0;
    };
    /// Throws TextError for a number that is malformed, ambiguous or out of range.
    std::optional<Number> readNumber(bool decimalComma);
    /// A whole number such as ² or ⁻¹.
    std::optional<double> readSuperscript();
    /// An operator or bracket, in ASCII: "−" becomes "-" and "**" becomes "^".
    std::optional<std::string_view> readSymbol();

private:
    std::string readExponent();

    std::string_view text_;
    std::size_t at_ = 0;
};

} // namespace leadlag
