#include "core/text/scanner.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/strings.hpp"
#include "core/text/tokens.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace leadlag {
namespace {

struct Spelling {
    std::string_view typed;
    std::string_view meant;
};

// Longer spellings come before their prefixes.
constexpr auto symbolSpellings = std::to_array<Spelling>({
    {"**", "^"},  {".^", "^"},  {".*", "*"},  {"./", "/"}, {"<=", "<="}, {">=", ">="}, {"==", "=="},
    {"!=", "!="}, {"&&", "&&"}, {"||", "||"}, {"≤", "<="}, {"≥", ">="},  {"≠", "!="},  {"−", "-"},
    {"–", "-"},   {"—", "-"},   {"·", "*"},   {"⋅", "*"},  {"×", "*"},   {"∗", "*"},   {"÷", "/"},
    {"⁄", "/"},   {"&", "&&"},  {"{", "("},   {"}", ")"},
});
constexpr auto superscriptDigits = std::to_array<std::string_view>({"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"});
constexpr auto wideSpaces = std::to_array<std::string_view>({"\u00a0", "\u2009", "\u202f", "\u200b", "\u2061"});

} // namespace

bool Scanner::accept(std::string_view piece) {
    const bool found = rest().starts_with(piece);
    at_ += found ? piece.size() : 0;
    return found;
}

std::string_view Scanner::take(std::size_t length) {
    const std::string_view taken = rest().substr(0, length);
    at_ += taken.size();
    return taken;
}

bool Scanner::skipSpace() {
    return accept(" ") || accept("\t") || accept("\n") || accept("\r") ||
           std::ranges::any_of(wideSpaces, [this](std::string_view space) { return accept(space); });
}

std::string Scanner::readDigits() {
    std::string digits;
    while (isDigit(peek())) {
        digits += take(1);
        if (peek() == '_' && isDigit(peek(1))) { // 100_000
            take(1);
        }
    }
    return digits;
}

std::optional<Scanner::Number> Scanner::readNumber(bool decimalComma) {
    if (!isDigit(peek()) && (peek() != '.' || !isDigit(peek(1)))) {
        return std::nullopt;
    }
    const std::size_t start = at_;
    const std::string whole = readDigits();
    std::string number = whole;
    if (accept(".")) {
        number += '.' + readDigits();
    } else if (decimalComma && peek() == ',' && isDigit(peek(1))) {
        ++at_;
        const std::string fraction = readDigits();
        if (fraction.size() == 3 && whole.size() <= 3 && whole[0] != '0') {
            throw TextError(text_, start,
                            fmt::format("{0},{1} is ambiguous: write {0}.{1} or {0}{1}", whole, fraction));
        }
        number += '.' + fraction;
    }
    number += readExponent();
    const bool startsFactor = isLetter(peek(1)) || peek(1) == '^' || peek(1) == '*' || rest().starts_with("e⁻");
    if ((peek() == 'e' || peek() == 'E') && !startsFactor) { // "1e" is not 1 times e
        throw TextError(text_, at_, "The exponent's digits are missing");
    }
    const std::optional<double> value = readDecimal(number);
    if (!value) {
        throw TextError(text_, start, "This number is out of range: stay within about 1e-308 to 1e308");
    }
    return Number{number, *value};
}

std::string Scanner::readExponent() {
    const std::size_t before = at_;
    if (accept("e") || accept("E")) {
        const bool negative = accept("-") || accept("−");
        if (!negative) {
            accept("+");
        }
        if (isDigit(peek())) {
            return (negative ? "e-" : "e") + readDigits();
        }
    }
    at_ = before;
    return {};
}

std::optional<double> Scanner::readSuperscript() {
    const std::size_t start = at_;
    const bool negative = accept("⁻");
    double value = 0;
    const std::size_t firstDigit = at_;
    for (std::size_t digit = 0; digit < superscriptDigits.size();) {
        const bool found = accept(superscriptDigits[digit]);
        value = found ? 10 * value + static_cast<double>(digit) : value;
        digit = found ? 0 : digit + 1;
    }
    if (at_ == firstDigit) {
        at_ = start;
        return std::nullopt;
    }
    return negative ? -value : value;
}

std::optional<std::string_view> Scanner::readSymbol() {
    for (const Spelling& spelling : symbolSpellings) {
        if (accept(spelling.typed)) {
            return spelling.meant;
        }
    }
    if (std::string_view("+-*/^()[]<>=,;?:%").find(peek()) == std::string_view::npos) {
        return std::nullopt;
    }
    return take(1);
}

} // namespace leadlag
