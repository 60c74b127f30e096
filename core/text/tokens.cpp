#include "core/text/tokens.hpp"

#include "core/text/functions.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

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
constexpr auto nameSpellings = std::to_array<Spelling>({{"π", "pi"}, {"√", "sqrt"}});
constexpr auto superscriptDigits = std::to_array<std::string_view>({"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"});
constexpr auto wideSpaces = std::to_array<std::string_view>({"\u00a0", "\u2009", "\u202f"});

class Tokeniser {
public:
    explicit Tokeniser(std::string_view text) : text_(text) {}

    std::vector<Token> run() {
        while (at_ < text_.size()) {
            start_ = at_;
            if (!skipSpace() && !readNumber() && !readName() && !readSuperscript()) {
                readSymbol();
            }
        }
        tokens_.push_back({.offset = text_.size()});
        return std::move(tokens_);
    }

private:
    [[nodiscard]] char peek(std::size_t ahead = 0) const {
        return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
    }

    bool accept(std::string_view piece) {
        const bool found = text_.substr(at_).starts_with(piece);
        at_ += found ? piece.size() : 0;
        return found;
    }

    void add(Token::Kind kind, std::string_view text, double value = 0) {
        tokens_.push_back({kind, std::string(text), value, start_});
    }

    bool skipSpace() {
        return accept(" ") || accept("\t") || accept("\n") || accept("\r") ||
               std::ranges::any_of(wideSpaces, [this](std::string_view space) { return accept(space); });
    }

    std::string readDigits() {
        std::string digits;
        for (; isDigit(peek()); ++at_) {
            digits += peek();
        }
        return digits;
    }

    bool readNumber() {
        if (!isDigit(peek()) && (peek() != '.' || !isDigit(peek(1)))) {
            return false;
        }
        const std::string whole = readDigits();
        std::string number = whole;
        if (accept(".")) {
            number += '.' + readDigits();
        } else if (peek() == ',' && isDigit(peek(1)) && (commaSeparates_.empty() || !commaSeparates_.back())) {
            ++at_;
            const std::string fraction = readDigits();
            if (fraction.size() == 3 && whole.size() <= 3 && whole[0] != '0') {
                throw TextError(text_, start_,
                                fmt::format("{0},{1} is ambiguous: write {0}.{1} or {0}{1}", whole, fraction));
            }
            number += '.' + fraction;
        }
        number += readExponent();
        if ((peek() == 'e' || peek() == 'E') && !isLetter(peek(1)) && peek(1) != '^' &&
            peek(1) != '*') { // "1e" is not 1 times e
            throw TextError(text_, at_, "The exponent's digits are missing");
        }
        double value = 0;
        if (std::from_chars(number.data(), number.data() + number.size(), value).ec != std::errc{}) {
            throw TextError(text_, start_, "This number is out of range: stay within about 1e-308 to 1e308");
        }
        add(Token::Kind::number, number, value);
        return true;
    }

    std::string readExponent() {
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

    bool readName() {
        for (const Spelling& spelling : nameSpellings) {
            if (accept(spelling.typed)) {
                add(Token::Kind::name, spelling.meant);
                return true;
            }
        }
        if (!isLetter(peek())) {
            return false;
        }
        while (isLetter(peek())) {
            ++at_;
        }
        std::string name = lowered(text_.substr(start_, at_ - start_));
        if (name == "log" || name == "atan") { // log10, log2, atan2
            name += readDigits();
        }
        add(Token::Kind::name, name);
        return true;
    }

    bool readSuperscript() {
        const bool negative = accept("⁻");
        double value = 0;
        const std::size_t firstDigit = at_;
        for (std::size_t digit = 0; digit < superscriptDigits.size();) {
            const bool found = accept(superscriptDigits[digit]);
            value = found ? 10 * value + static_cast<double>(digit) : value;
            digit = found ? 0 : digit + 1;
        }
        if (at_ == firstDigit) {
            at_ = start_;
            return false;
        }
        add(Token::Kind::symbol, "^");
        add(Token::Kind::number, "", negative ? -value : value);
        return true;
    }

    void readSymbol() {
        const auto* spelling =
            std::ranges::find_if(symbolSpellings, [this](const Spelling& s) { return accept(s.typed); });
        if (spelling == symbolSpellings.end() &&
            std::string_view("+-*/^()[]<>=,;?:%").find(peek()) == std::string_view::npos) {
            const std::string_view rest = text_.substr(at_);
            throw TextError(text_, at_,
                            inQuotes(rest.substr(0, std::max<std::size_t>(utf8Length(rest), 1))) +
                                " has no meaning here");
        }
        const std::string_view symbol = spelling == symbolSpellings.end() ? text_.substr(at_++, 1) : spelling->meant;
        if (symbol == "(" || symbol == "[") {
            const Function* called = tokens_.empty() || tokens_.back().kind != Token::Kind::name
                                         ? nullptr
                                         : findFunction(tokens_.back().text);
            commaSeparates_.push_back(symbol == "[" || (called != nullptr && called->arity > 1));
        } else if ((symbol == ")" || symbol == "]") && !commaSeparates_.empty()) {
            commaSeparates_.pop_back();
        }
        add(Token::Kind::symbol, symbol);
    }

    std::string_view text_;
    std::size_t at_ = 0;
    std::size_t start_ = 0;
    std::vector<bool> commaSeparates_; // one for each open bracket
    std::vector<Token> tokens_;
};

} // namespace

TextError::TextError(std::string_view text, std::size_t offset, const std::string& reason)
    : Error(fmt::format("{} (at character {}).", reason, countCharacters(text.substr(0, offset)) + 1)),
      position_(countCharacters(text.substr(0, offset))) {
    constexpr std::size_t context = 60;
    const std::size_t from = offset > context ? offset - context : 0;
    const std::string before = singleLine(text.substr(from, offset - from));
    pointer_ =
        before + singleLine(text.substr(offset, context)) + '\n' + std::string(countCharacters(before), ' ') + '^';
}

std::vector<Token> tokenise(std::string_view text) {
    if (text.size() > maxExpressionLength) {
        throw Error(
            fmt::format("The text is {} bytes long; the limit is {}. Shorten it.", text.size(), maxExpressionLength));
    }
    return Tokeniser(text).run();
}

} // namespace leadlag
