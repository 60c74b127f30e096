#include "core/system/notation/expressions/parser.hpp"

#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"
#include "core/text/expression.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace leadlag::notation {
namespace {

class Parser {
public:
    explicit Parser(const Lexemes& tokens) : tokens_(tokens) {}

    Steps run() {
        sum();
        if (next_ < tokens_.size()) {
            unexpected();
        }
        return std::move(steps_);
    }

private:
    /// What the innermost bracket makes of white space.
    enum class Spaces { ignored, separate, separateBesideCommas };

    [[nodiscard]] const Lexeme& peek(std::size_t ahead = 0) const { return at(tokens_, next_ + ahead); }
    [[nodiscard]] const Lexeme& previous() const { return at(tokens_, next_ - 1); }
    const Lexeme& take() { return at(tokens_, next_++); }

    bool accept(std::string_view symbol) {
        const bool found = peek().is(symbol);
        next_ += found ? 1 : 0;
        return found;
    }

    void emit(Step::Kind kind, const Lexeme& token, std::size_t count = 0) {
        steps_.push_back({kind, token.text, token.offset, count, token.value});
    }
    void operation(std::string_view name, const Lexeme& where, std::size_t count = 2) {
        emit(Step::Kind::operation, where.symbol(name), count);
    }

    [[noreturn]] void unexpected() const {
        const char* reason = peek().kind == Lexeme::Kind::stray ? " has no meaning here" : " was not expected here";
        throw Fault(peek().offset, peek().isNumber() ? "An operator is missing before " + inQuotes(peek().text)
                                                     : inQuotes(peek().text) + reason);
    }

    template <typename Rule>
    void nested(Spaces spaces, Rule rule) {
        if (++depth_ > maxExpressionNesting) {
            throw Fault(previous().offset,
                        fmt::format("This is nested too deeply: the limit is {} levels", maxExpressionNesting));
        }
        const Spaces outer = std::exchange(spaces_, spaces);
        rule();
        spaces_ = outer;
        --depth_;
    }

    void close() {
        if (!peek().closes()) {
            unexpected();
        }
        take();
    }

    /// In MATLAB [1 -2] and [2 pi] have two elements each, and [1 - 2] has one.
    [[nodiscard]] bool startsElement() const {
        if (spaces_ == Spaces::ignored || !peek().spaced) {
            return false;
        }
        const bool besidePi = lowered(peek().text) == "pi" || lowered(previous().text) == "pi";
        return peek().isSign() ? !peek(1).spaced : !(spaces_ == Spaces::separateBesideCommas && besidePi);
    }

    void sum() {
        product();
        while (peek().isSign() && !startsElement()) {
            const Lexeme& sign = take();
            product();
            operation(sign.text, sign);
        }
    }

    void product() {
        bool numberOnLeft = peek().isNumber();
        juxtaposition(false);
        while (peek().is("*") || peek().is("/")) {
            const Lexeme& symbol = take();
            const std::size_t first = next_;
            const std::size_t second = juxtaposition(symbol.is("/"));
            if (symbol.is("/") && second != 0) {
                refuseUnclearDivisor(first, second, numberOnLeft);
            }
            operation(symbol.text, symbol);
            numberOnLeft = false;
        }
    }

    /// 1/s(s+1) and 1/Ts have one reading among engineers. 1/2s and R/L s have two.
    void refuseUnclearDivisor(std::size_t first, std::size_t second, bool numberOnLeft) const {
        const Lexeme& divisor = tokens_[first];
        const bool builtIn = lowered(divisor.text) == "pi" || divisor.text == eulersNumber;
        const bool named = divisor.isName() && !builtIn && functionAt(first) == nullptr;
        const bool glued = !tokens_[second].spaced && !tokens_[second].opens();
        if ((numberOnLeft && divisor.isNumber()) || (named && !(numberOnLeft && glued))) {
            const std::string one = textOf(std::span(tokens_).subspan(first, second - first));
            const std::string rest = textOf(std::span(tokens_).subspan(second, next_ - second));
            throw Fault(tokens_[first - 1].offset,
                        twoReadings(fmt::format("…/({}*{})", one, rest), fmt::format("(…/{})*{}", one, rest)));
        }
    }

    [[nodiscard]] bool startsFactor() const {
        // "2π 50" is a product; "1 000" and "s 2" are more likely slips.
        const bool number = peek().isNumber() && (lowered(previous().text) == "pi" || previous().isName("j"));
        const bool named = peek().isName() || peek().isVariable() || peek().kind == Lexeme::Kind::call;
        return (number || named || peek().opens()) && !startsElement();
    }

    [[nodiscard]] bool holdsVariable(std::size_t opening) const {
        return std::ranges::any_of(std::span(tokens_).subspan(opening, closingOf(tokens_, opening) - opening),
                                   &Lexeme::isVariable);
    }

    /// Factors side by side, as in 2s or (s+1)(s+2). Returns where the second starts, or 0.
    std::size_t juxtaposition(bool isDivisor) {
        signedPower();
        std::size_t second = 0;
        while (startsFactor()) {
            const Lexeme& factor = peek();
            // In 9/(14s+1)e^-3s the dead time is not below the line.
            const bool lifted =
                isDivisor && lowered(factor.text) == "exp" && peek(1).is("(") && holdsVariable(next_ + 1);
            second = second == 0 && !lifted ? next_ : second;
            signedPower();
            operation(lifted ? "/" : "*", factor);
        }
        return second;
    }

    void signedPower() {
        if (peek().isSign()) {
            const Lexeme& sign = take();
            nested(spaces_, [this] { signedPower(); });
            if (sign.is("-")) {
                operation("unary -", sign, 1);
            }
            return;
        }
        atom();
        while (peek().is("'")) {
            emit(Step::Kind::transpose, take(), 1);
        }
        if (peek().is("^")) {
            const Lexeme& caret = take();
            nested(spaces_, [this] { signedPower(); });
            operation("^", caret);
        }
    }

    void atom() {
        const Lexeme& token = peek();
        switch (token.kind) {
        case Lexeme::Kind::number:
            return emit(Step::Kind::number, take());
        case Lexeme::Kind::word:
            return emit(Step::Kind::word, take());
        case Lexeme::Kind::variable:
            return emit(Step::Kind::variable, take());
        case Lexeme::Kind::signal:
            return emit(Step::Kind::signal, take());
        case Lexeme::Kind::call:
            take();
            return emit(Step::Kind::call, token, arguments());
        case Lexeme::Kind::name:
            return name();
        case Lexeme::Kind::stray:
            unexpected();
        case Lexeme::Kind::end:
            throw Fault(previous().offset + previous().text.size(), "A value is missing at the end");
        case Lexeme::Kind::symbol:
            break;
        }
        if (!token.opens()) {
            throw Fault(token.offset, "A value is missing before " + inQuotes(token.text));
        }
        token.is("[") && isList() ? list() : group();
    }

    [[nodiscard]] const Function* functionAt(std::size_t index) const {
        const std::string name = lowered(tokens_[index].text);
        return name == "sqrt" || at(tokens_, index + 1).is("(") ? findFunction(name) : nullptr;
    }

    void name() {
        const Function* function = functionAt(next_);
        const Lexeme& token = take();
        if (function == nullptr) {
            return emit(isOneOf(token.text, "None True False") ? Step::Kind::word : Step::Kind::name, token);
        }
        if (!peek().is("(")) { // √2
            nested(spaces_, [this] { atom(); });
        } else if (std::cmp_not_equal(arguments(), function->arity)) {
            throw Fault(token.offset,
                        fmt::format("{} takes {}", token.text, function->arity == 1 ? "one value" : "two values"));
        }
        operation(function->name, token, function->arity);
    }

    /// Reads from the opening bracket to the closing one, and returns how many values were between them.
    std::size_t arguments() {
        std::size_t count = 0;
        take();
        nested(Spaces::ignored, [&] {
            while (count == 0 ? !peek().closes() : (accept(",") || accept(";")) && !peek().closes()) {
                const Lexeme& keyword = peek();
                const bool named = keyword.isName() && (peek(1).is("=") || peek(1).is(":"));
                next_ += named ? 2 : 0;
                sum();
                if (named) {
                    emit(Step::Kind::keyword, keyword, 1);
                }
                ++count;
            }
        });
        close();
        return count;
    }

    void group() {
        const Lexeme& opening = peek();
        if (peek(1).closes() && !opening.inData) {
            throw Fault(peek(1).offset, "A value is missing before " + inQuotes(peek(1).text));
        }
        const std::size_t count = arguments();
        const bool tuple = count != 1 || at(tokens_, next_ - 2).is(",");
        emit(tuple ? Step::Kind::list : Step::Kind::group, opening, count);
    }

    /// Square brackets also group, as in K/[s(s+1)].
    [[nodiscard]] bool isList() const {
        return !holdsVariable(next_) && (peek().inData || std::ranges::none_of(tokens_, &Lexeme::isVariable));
    }

    void list() {
        const Lexeme& opening = peek();
        bool commas = false;
        for (std::size_t i = next_ + 1; !tokens_[i].closes();
             i = tokens_[i].opens() ? closingOf(tokens_, i) + 1 : i + 1) {
            commas = commas || tokens_[i].is(",");
        }
        take();
        std::size_t rows = 0;
        nested(commas ? Spaces::separateBesideCommas : Spaces::separate, [&] {
            do {
                emit(Step::Kind::list, opening, row());
                ++rows;
                accept(";");
            } while (!peek().closes());
        });
        take();
        if (rows > 1) {
            emit(Step::Kind::list, opening, rows);
        }
    }

    std::size_t row() {
        std::size_t count = 0;
        bool bySpace = false;
        const Lexeme* tightComma = nullptr;
        while (!peek().closes() && !peek().is(";")) {
            sum();
            ++count;
            if (peek().is(",")) {
                tightComma = previous().isNumber() && peek(1).isNumber() && !peek(1).spaced ? &peek() : tightComma;
                take();
            } else if (peek().startsLine || peek().closes() || peek().is(";")) {
                break;
            } else if (!peek().spaced) {
                unexpected();
            } else if (spaces_ == Spaces::separateBesideCommas && !peek().isNumber()) {
                throw Fault(peek().offset,
                            twoReadings("a comma here for two elements", "an operator with no space for one"));
            } else {
                bySpace = true;
            }
        }
        if (bySpace && tightComma != nullptr) {
            throw Fault(tightComma->offset, twoReadings("a point here for one number", "a space for two"));
        }
        return count;
    }

    const Lexemes& tokens_;
    std::size_t next_ = 0;
    int depth_ = 0;
    Spaces spaces_ = Spaces::ignored;
    Steps steps_;
};

} // namespace

Steps parse(const Lexemes& tokens) {
    return Parser(tokens).run();
}

} // namespace leadlag::notation
