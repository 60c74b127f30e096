#include "core/text/tokens.hpp"

#include "core/text/functions.hpp"
#include "core/text/scanner.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace leadlag {
namespace {

class Tokeniser {
public:
    explicit Tokeniser(std::string_view text) : text_(text), in_(text) {}

    std::vector<Token> run() {
        while (!in_.rest().empty()) {
            start_ = in_.offset();
            if (in_.skipSpace() || readName()) {
                continue;
            }
            if (const auto number = in_.readNumber(commaSeparates_.empty() || !commaSeparates_.back())) {
                add(Token::Kind::number, number->text, number->value);
            } else if (const std::optional<double> power = in_.readSuperscript()) {
                add(Token::Kind::symbol, "^");
                add(Token::Kind::number, "", *power);
            } else {
                readSymbol();
            }
        }
        tokens_.push_back({.offset = text_.size()});
        return std::move(tokens_);
    }

private:
    void add(Token::Kind kind, std::string_view text, double value = 0) {
        tokens_.push_back({kind, std::string(text), value, start_});
    }

    bool readName() {
        std::string name;
        if (in_.accept("π")) {
            name = "pi";
        } else if (in_.accept("√")) {
            name = "sqrt";
        } else {
            while (isLetter(in_.peek())) {
                name += lowered(in_.take(1));
            }
        }
        if (name == "log" || name == "atan") { // log10, log2, atan2
            name += in_.readDigits();
        }
        if (!name.empty()) {
            add(Token::Kind::name, name);
        }
        return !name.empty();
    }

    void readSymbol() {
        const std::optional<std::string_view> symbol = in_.readSymbol();
        if (!symbol) {
            const std::string_view character = in_.take(std::max<std::size_t>(utf8Length(in_.rest()), 1));
            throw TextError(text_, start_, inQuotes(character) + " has no meaning here");
        }
        if (symbol == "(" || symbol == "[") {
            const Function* called = tokens_.empty() || tokens_.back().kind != Token::Kind::name
                                         ? nullptr
                                         : findFunction(tokens_.back().text);
            commaSeparates_.push_back(symbol == "[" || (called != nullptr && called->arity > 1));
        } else if ((symbol == ")" || symbol == "]") && !commaSeparates_.empty()) {
            commaSeparates_.pop_back();
        }
        add(Token::Kind::symbol, *symbol);
    }

    std::string_view text_;
    Scanner in_;
    std::size_t start_ = 0;
    std::vector<bool> commaSeparates_; // one for each open bracket
    std::vector<Token> tokens_;
};

} // namespace

TextError::TextError(std::string_view text, std::size_t offset, const std::string& reason)
    : Error(fmt::format("{} (at character {}).", reason, countCharacters(text.substr(0, offset)) + 1)),
      position_(countCharacters(text.substr(0, offset))), reason_(reason) {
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
