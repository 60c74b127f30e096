#include "core/system/notation/discrete/z_statements.hpp"

#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/scripts/script_words.hpp"
#include "core/system/notation/scripts/statement.hpp"
#include "core/text/quantity.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace leadlag::notation::discrete {
namespace {

using Kind = ZStatement::Kind;

/// Without C's suffix f, and with the words that bring in a value as the ends of statements.
Lexemes withPlainTokens(const Lexemes& tokens) {
    Lexemes plain;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const Lexeme& token = tokens[i];
        const bool follows = i > 0 && !token.startsLine && !at(tokens, i + 1).is("=");
        if (token.isName() && isOneOf(token.text, "f F") && !token.spaced && at(tokens, i - 1).isNumber()) {
            continue;
        }
        if (token.isName() && isOneOf(token.text, "with where") && follows) {
            plain.push_back(token.symbol(";"));
        } else if (token.is(":") && at(tokens, i - 1).startsLine && isOneOf(at(tokens, i - 1).text, "b a sos")) {
            plain.push_back(token.symbol("="));
        } else if (token.isName("at") && at(tokens, i + 1).isNumber() && at(tokens, i + 2).text.ends_with("Hz")) {
            plain.insert(plain.end(), {token.symbol(";"), token.beside(Lexeme::Kind::name, "fs"), token.symbol("=")});
        } else {
            plain.push_back(token);
        }
    }
    return plain;
}

Lexemes combined(TokenSpan left, const Lexeme& operation, TokenSpan right) {
    Lexemes body(left.begin(), left.end());
    body.insert(body.end(), {operation, operation.symbol("(")});
    body.insert(body.end(), right.begin(), right.end());
    body.push_back(operation.symbol(")"));
    return body;
}

/// "1 kHz" and "5 ms" become numbers.
Lexemes withoutUnit(const std::string& target, Lexemes body) {
    const bool isPeriod = isOneOf(target, periodNames);
    if ((isPeriod || isOneOf(target, rateNames)) && body.size() > 1 && body[0].isNumber() && body[1].isName()) {
        try {
            const double value = parseQuantity(textOf(body), isPeriod ? Unit::seconds : Unit::hertz);
            return {body[0].beside(Lexeme::Kind::number, body[0].text, value)};
        } catch (const Error&) { // it is a product, or will be refused as one
        }
    }
    return body;
}

/// "b" for b, "b0" for b_0 and b[0], and "H" for H(z). Empty if the side is more than a name.
std::string targetIn(TokenSpan side) {
    if (side.size() == 4 && isOneOf(side[0].text, "a b") && side[1].is("[") && side[2].isNumber()) {
        return side[0].text + side[2].text;
    }
    if (side.size() == 1) {
        return side[0].isName() ? side[0].text : "";
    }
    const std::optional<Label> label = side.empty() ? std::nullopt : labelIn(side);
    return label && label->argument == "z" ? label->name : "";
}

bool isCallOnly(TokenSpan tokens) {
    return at(tokens, 0).isName() && at(tokens, 1).is("(") && closingOf(tokens, 1) + 1 == tokens.size() &&
           (isOneOf(tokens[0].text, words::takingDiscrete) || isOneOf(tokens[0].text, words::analysing) ||
            isOneOf(tokens[0].text, words::showing) || isOneOf(tokens[0].text, "sosfilt sosfiltfilt sosfreqz"));
}

/// The first signal on the left. In "x[n] + x[n-1] = y[n]" the letters say more than the sides do.
std::string outputOf(TokenSpan left, TokenSpan right) {
    const auto signalsIn = [](TokenSpan side) {
        std::vector<std::string> signals;
        for (std::size_t i = 0; i < side.size(); ++i) {
            if (startsSample(side, i)) {
                signals.push_back(side[i].text);
            }
        }
        return signals;
    };
    const std::vector<std::string> onLeft = signalsIn(left);
    if (onLeft.empty()) {
        return {};
    }
    const bool solved = startsSample(left, 0) && closingOf(left, 1) + 1 == left.size();
    const bool hasY = std::ranges::count(onLeft, "y") + std::ranges::count(signalsIn(right), "y") > 0;
    return onLeft[0] == "x" && hasY && !solved ? "y" : onLeft[0];
}

/// As y_prev, lastY and y_old do for y.
bool namesPrevious(std::string_view name, std::string_view signal) {
    const std::string whole = replaced(lowered(name), "_", "");
    const std::string own = replaced(lowered(signal), "_", "");
    return std::ranges::any_of(std::array{"prev", "previous", "last", "old"},
                               [&](const char* word) { return whole == own + word || whole == word + own; });
}

ZStatement statementOf(TokenSpan line) {
    const std::size_t offset = line[0].offset;
    const std::vector<std::size_t> signs = equalsSigns(line);
    const TokenSpan right = signs.empty() ? line : line.subspan(signs.back() + 1);
    Lexemes body(right.begin(), right.end());
    if (signs.empty()) {
        return {isCallOnly(line) ? Kind::other : Kind::expression, "", body, offset};
    }
    const TokenSpan left = line.first(signs[0]);
    if (const std::string output = outputOf(left, right); !output.empty() && signs.size() == 1) {
        return {Kind::equation, output, combined(left, line[signs[0]].symbol("-"), right), offset};
    }
    if (left.size() == 2 && left[0].isName() && left[1].isSign() && signs.size() == 1) {
        return {Kind::update, left[0].text, combined(left.first(1), left[1], right), offset};
    }
    const std::string target = targetIn(left);
    bool onlyNames = !target.empty();
    for (std::size_t i = 1; i < signs.size(); ++i) {
        onlyNames = onlyNames && !targetIn(line.subspan(signs[i - 1] + 1, signs[i] - signs[i - 1] - 1)).empty();
    }
    const bool setsFilter =
        std::ranges::any_of(left, [](const Lexeme& token) { return isOneOf(token.text, "b a sos"); });
    if (isCallOnly(right) && !setsFilter) {
        return {Kind::other, "", body, offset};
    }
    if (!onlyNames) {
        return {Kind::other, "", Lexemes(line.begin(), line.end()), offset};
    }
    bool usesItself = false;
    for (Lexeme& token : body) {
        if (token.isName() && (token.text == target || namesPrevious(token.text, target))) {
            token.text = target;
            usesItself = true;
        }
    }
    return {usesItself ? Kind::update : Kind::assignment, target, withoutUnit(target, body), offset};
}

/// "static const float b[3] = …" as "b = …".
Lexemes withoutDeclaration(Lexemes line) {
    const auto name = std::ranges::find_if(line, [](const Lexeme& token) {
        return !token.isName() || !isOneOf(token.text, "static const constexpr float double float32_t float64_t");
    });
    if (name == line.begin() || name == line.end() || !name->isName()) {
        return line;
    }
    line.erase(line.begin(), name);
    if (at(line, 1).is("[") && at(line, closingOf(line, 1) + 1).is("=")) {
        line.erase(line.begin() + 1, line.begin() + static_cast<std::ptrdiff_t>(closingOf(line, 1)) + 1);
    }
    return line;
}

bool changesNothing(const Lexemes& line) {
    const bool command = isOneOf(line[0].text, words::imports) || isOneOf(line[0].text, words::commands);
    return line[0].isName() && command && equalsSigns(line).empty();
}

/// MATLAB's manual writes B and A. The A of a state space is no row that begins with 1, and has a C beside it.
void lowerCapitalLists(std::vector<ZStatement>& statements) {
    const auto named = [&](std::string_view name) { return std::ranges::find(statements, name, &ZStatement::target); };
    const auto a = named("A");
    if (a == statements.end() || named("B") == statements.end() || named("C") != statements.end() ||
        !at(a->body, 0).is("[") || at(a->body, 1).value != 1 || at(a->body, 2).is("]") ||
        std::ranges::any_of(a->body, [](const Lexeme& token) { return token.is(";"); })) {
        return;
    }
    const auto lower = [](std::string& name) { name = isOneOf(name, "A B") ? lowered(name) : name; };
    for (ZStatement& statement : statements) {
        lower(statement.target);
        std::ranges::for_each(statement.body, lower, &Lexeme::text);
    }
}

} // namespace

std::vector<ZStatement> statementsOf(std::string_view code) {
    std::vector<ZStatement> statements;
    for (const Lexemes& line : splitLines(withPlainTokens(lex(code)))) {
        const bool clearsAtStart = statements.empty() && isOneOf(at(line, 0).text, words::forgetting);
        if (!line.empty() && !changesNothing(line) && !clearsAtStart) {
            statements.push_back(statementOf(withoutDeclaration(line)));
        }
    }
    lowerCapitalLists(statements);
    return statements;
}

} // namespace leadlag::notation::discrete
