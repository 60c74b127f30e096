#include "core/system/notation/discrete/z_expression.hpp"

#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"
#include "core/text/functions.hpp"
#include "core/text/strings.hpp"
#include "leadlag/chain.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace leadlag::notation::discrete {
namespace {

constexpr int deepestNesting = 40;
/// More than the longest text can spell out, so that no script can double a list again and again.
constexpr std::size_t longestList = 4096;

ZValue scaled(ZValue value, const ZRatio& factor) {
    if (value.list) {
        if (!factor.isNumber()) {
            throw Error("A list can be multiplied or divided only by a number");
        }
        std::ranges::for_each(value.list->numbers, [&](Wide& number) { number *= factor.gain; });
    }
    value.plain = value.plain * factor;
    for (auto& signal : value.signals) {
        signal.second = signal.second * factor;
    }
    return value;
}

const ZRatio& plainOf(const ZValue& value) {
    if (value.list || !value.signals.empty()) {
        throw Error(value.list ? "A list can be multiplied or divided only by a number"
                               : "This is not linear: a sample may only be multiplied by a number");
    }
    return value.plain;
}

ZValue timesValue(const ZValue& a, const ZValue& b) {
    return b.list || !b.signals.empty() ? scaled(b, plainOf(a)) : scaled(a, b.plain);
}

ZValue plusValue(ZValue a, const ZValue& b) {
    if (a.list || b.list) {
        throw Error("Nothing can be added to a list here. Write out its numbers");
    }
    a.plain = a.plain + b.plain;
    for (const auto& [name, factor] : b.signals) {
        a.signals[name] = a.signals[name] + factor;
    }
    return a;
}

Wide numberIn(const ZValue& value) {
    if (!value.isNumber()) {
        throw Error("A plain number is needed here");
    }
    return value.plain.gain;
}

/// As in MATLAB, a space ends an element unless an operator joins the two sides: [1 -2] has two, and [1 - 2] one.
bool startsElement(TokenSpan tokens, std::size_t index) {
    const Lexeme& token = tokens[index];
    const bool operand = token.kind != Lexeme::Kind::symbol || token.opens();
    return index > 0 && token.spaced && tokens[index - 1].endsValue() &&
           (operand || (token.isSign() && !at(tokens, index + 1).spaced));
}

class ExpressionReader {
public:
    ExpressionReader(TokenSpan tokens, ZScope& scope, int depth) : tokens_(tokens), scope_(scope), depth_(depth) {}

    ZValue whole() {
        try {
            if (depth_ > deepestNesting) {
                throw Error("The brackets are nested too deeply");
            }
            ZValue value = sum();
            if (next_ < tokens_.size()) {
                throw Fault(peek().offset, inQuotes(peek().text) + " is not read here");
            }
            return value;
        } catch (const Fault&) {
            throw;
        } catch (const Error& error) {
            throw Fault(at(tokens_, next_ > 0 ? next_ - 1 : 0).offset, error.what());
        }
    }

private:
    [[nodiscard]] const Lexeme& peek(std::size_t ahead = 0) const { return at(tokens_, next_ + ahead); }

    bool accept(std::string_view symbol) {
        const bool found = peek().is(symbol);
        next_ += found ? 1 : 0;
        return found;
    }

    [[nodiscard]] ZValue inner(TokenSpan tokens) const { return ExpressionReader(tokens, scope_, depth_ + 1).whole(); }

    TokenSpan takeBracket() {
        const TokenSpan inside = withinBracket(tokens_, next_);
        next_ += inside.size() + 2;
        return inside;
    }

    ZValue sum() {
        ZValue value = product();
        int numbers = value.isNumber() ? 1 : 0;
        std::optional<std::size_t> lostPower; // as "z-1" is, in text from a PDF
        while (peek().isSign()) {
            const bool tight = peek().is("-") && !peek().spaced && peek(1).isNumber() && !peek(1).spaced;
            lostPower = tight && tokens_[next_ - 1].isName("z") ? std::optional(peek().offset) : lostPower;
            const ZValue term = product();
            numbers += term.isNumber() ? 1 : 0;
            value = plusValue(std::move(value), term);
        }
        if (lostPower && numbers > 1) {
            throw Fault(*lostPower, twoReadings("z^-1 for a power", "z - 1 with spaces for a difference"));
        }
        return value;
    }

    ZValue product() {
        ZValue value = withSign([this] { return sideBySide(); });
        while (peek().is("*") || peek().is("/")) {
            const bool divides = tokens_[next_++].is("/");
            if (divides && peek().isNumber() && peek(1).isName()) {
                throw Fault(peek().offset, twoReadings(fmt::format("/({}*{})", peek().text, peek(1).text),
                                                       fmt::format("/{}*{}", peek().text, peek(1).text)));
            }
            const ZValue other = withSign([this] { return sideBySide(); });
            value = divides ? scaled(value, reciprocalOf(plainOf(other))) : timesValue(value, other);
        }
        return value;
    }

    template <typename Operand>
    ZValue withSign(Operand operand) {
        bool negative = false;
        for (int signs = 0; peek().isSign(); ++signs, ++next_) {
            if (signs == 2) {
                throw Fault(peek().offset, "There are too many signs in a row");
            }
            negative = negative != peek().is("-");
        }
        return negative ? scaled(operand(), {-1}) : operand();
    }

    /// Factors side by side bind tighter than a division, as they do in s.
    ZValue sideBySide() {
        ZValue value = power();
        while (peek().isName() || peek().is("(") || peek().kind == Lexeme::Kind::call) {
            value = timesValue(value, power());
        }
        return value;
    }

    ZValue power() {
        ZValue base = primary();
        if (base.list && accept("'") && !base.list->isVector()) {
            throw Error("A transposed matrix is not read. Give one section in each row");
        }
        if (!accept("^")) {
            return base;
        }
        const Wide exponent = numberIn(withSign([this] { return primary(); }));
        return {powerOf(plainOf(base), exponent)};
    }

    ZValue primary() {
        const Lexeme& token = peek();
        if (token.opens()) {
            const TokenSpan inside = takeBracket();
            return token.is("[") || splitAtCommas(inside).size() > 1 ? listOf(inside) : inner(inside);
        }
        if (token.kind == Lexeme::Kind::end) {
            throw Error("A number is missing");
        }
        const bool isSample = startsSample(tokens_, next_) && !scope_.knows(token.text);
        const bool makesSystem = kindOfCall(tokens_, next_) == CallKind::discrete;
        ++next_;
        if (token.isNumber()) {
            return {{token.value}};
        }
        if (makesSystem) {
            return {systemOfCall(token, takeBracket(), scope_)};
        }
        if (isSample) {
            return sample(token.text, takeBracket());
        }
        if (isOneOf(token.text, "array asarray") && peek().is("(")) {
            return inner(takeBracket());
        }
        if (!token.isName()) {
            throw Fault(token.offset, inQuotes(token.text) + " is not read in a discrete filter");
        }
        return named(token);
    }

    static ZValue sample(const std::string& signal, TokenSpan index) {
        const double steps = at(index, 2).value;
        if (steps != std::floor(steps) || steps > static_cast<double>(maxDelaySamples)) {
            throw Error(fmt::format("A sample is a whole number of periods away, and at most {}", maxDelaySamples));
        }
        const auto age = static_cast<std::int64_t>(at(index, 1).is("+") ? -steps : steps);
        return {.signals = {{signal, ZRatio{1, age}}}};
    }

    ZValue named(const Lexeme& name) {
        if (!scope_.knows(name.text)) {
            const Function* function = findFunction(name.text);
            if (function != nullptr && function->arity == 1 && function->branch == nullptr && peek().is("(")) {
                return {ZRatio::ofTaps({function->value(numberIn(inner(takeBracket())), 0)})};
            }
            if (isOneOf(name.text, "z Z")) {
                return {{1, -1}};
            }
            if (isOneOf(name.text, "pi M_PI")) {
                return {{widePi}};
            }
            if (peek().is("(") && !isSymbolic(name.text)) {
                throw Fault(name.offset, fmt::format("A call of {}(…) is not read. Paste the numbers that it gives",
                                                     singleLine(name.text)));
            }
        }
        ZValue value = scope_.valueOf(name);
        if (!value.list || !peek().is("[")) {
            return value;
        }
        const Wide index = numberIn(inner(takeBracket()));
        const WideTaps numbers = value.asVector();
        if (index != wide::floor(index) || index < 0 || index >= Wide{static_cast<double>(numbers.size())}) {
            throw Error("The list has no such element. They are counted from 0");
        }
        return {{numbers[static_cast<std::size_t>(wide::llround(index))]}};
    }

    [[nodiscard]] ZValue listOf(TokenSpan inside) const {
        NumberList list;
        std::size_t first = 0;
        std::size_t rowStart = 0;
        bool byCommas = false;
        bool bySpaces = false;
        const auto endRow = [&] {
            if (list.numbers.size() > rowStart) {
                list.rowLengths.push_back(list.numbers.size() - std::exchange(rowStart, list.numbers.size()));
            }
        };
        const auto endElement = [&](std::size_t end) {
            const ZValue value = inner(inside.subspan(first, end - first));
            const WideTaps numbers = value.asVector();
            list.numbers.insert(list.numbers.end(), numbers.begin(), numbers.end());
            if (list.numbers.size() > longestList) {
                throw Error("This list is too long");
            }
            if (value.list) {
                list.onlyWrapped = false;
                endRow();
            }
        };
        for (std::size_t i = 0; i < inside.size(); i = (inside[i].opens() ? closingOf(inside, i) : i) + 1) {
            const Lexeme& token = inside[i];
            const bool separator = token.is(",") || token.is(";");
            if (separator || startsElement(inside, i)) {
                endElement(i);
                first = separator ? i + 1 : i;
                byCommas = byCommas || token.is(",");
                bySpaces = bySpaces || (!separator && !token.startsLine);
                list.onlyWrapped = list.onlyWrapped && !token.is(";");
            }
            if (token.is(";") || (token.startsLine && first == i)) {
                endRow();
            }
        }
        if (first < inside.size()) {
            endElement(inside.size());
        }
        endRow();
        if (byCommas && bySpaces) {
            throw Error(
                "This list has both commas and spaces between its numbers. Use one of them, and decimal points");
        }
        return {.list = list};
    }

    TokenSpan tokens_;
    ZScope& scope_;
    int depth_;
    std::size_t next_ = 0;
};

} // namespace

WideTaps ZValue::asVector() const {
    if (list && !list->isVector()) {
        throw Error("One row of numbers is needed here, with commas or spaces between them and decimal points");
    }
    return list ? list->numbers : WideTaps{numberIn(*this)};
}

ZValue evaluate(TokenSpan tokens, ZScope& scope) {
    return ExpressionReader(tokens, scope, 0).whole();
}

bool namesFunction(std::string_view name) {
    return name != "u" && findFunction(name) != nullptr;
}

bool startsSample(TokenSpan tokens, std::size_t index) {
    const Lexeme& counter = at(tokens, index + 2);
    const bool square = at(tokens, index + 1).is("[");
    const bool shifted = at(tokens, index + 3).isSign() && at(tokens, index + 4).isNumber();
    return at(tokens, index).isName() && at(tokens, index + 1).opens() && counter.isName() &&
           isOneOf(counter.text, square ? "n k i t m" : "n k i") && at(tokens, index + (shifted ? 5 : 3)).closes() &&
           !namesFunction(tokens[index].text);
}

} // namespace leadlag::notation::discrete
