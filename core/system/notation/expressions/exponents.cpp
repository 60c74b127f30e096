#include "core/system/notation/expressions/names.hpp"
#include "core/system/notation/fault.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <optional>

namespace leadlag::notation {
namespace {

bool isPlainFactor(const Lexeme& token) {
    return token.isNumber() || (token.isName() && token.text != "e" && token.text != "exp");
}

/// The index of the s that numbers and names lead up to from `first`. With `operators`, * and / may be among them.
std::optional<std::size_t> variableAfter(const Lexemes& tokens, std::size_t first, bool operators) {
    std::size_t i = first;
    while (isPlainFactor(at(tokens, i)) || (operators && (at(tokens, i).is("*") || at(tokens, i).is("/")))) {
        ++i;
    }
    return at(tokens, i).isVariable() && !at(tokens, i - 1).is("/") ? std::optional(i) : std::nullopt;
}

std::string textBetween(const Lexemes& tokens, std::size_t first, std::size_t end) {
    return textOf(std::span(tokens).subspan(first, end - first));
}

/// Copied from a PDF, e^(−2s) becomes e−2s or e(−2s).
void refuseLostCaret(const Lexemes& tokens, std::size_t e) {
    const std::size_t sign = at(tokens, e + 1).is("(") ? e + 2 : e + 1;
    const std::optional<std::size_t> variable = variableAfter(tokens, sign + 1, true);
    if (at(tokens, sign).is("-") && variable && (sign == e + 1 || at(tokens, *variable + 1).is(")"))) {
        const std::string exponent = textBetween(tokens, sign, *variable + 1);
        throw Fault(tokens[e].offset,
                    twoReadings(fmt::format("e^({}) for a dead time", exponent), "exp(1) for the number e"));
    }
}

/// 4e-2s is a number times s, but it is also what is left of 4·e^(−2s) when copied from a PDF.
void doubtNumber(const Lexemes& tokens, std::size_t index, Script& script) {
    const std::string& number = tokens[index].text;
    const std::size_t e = number.find("e-");
    const Lexeme& next = at(tokens, index + 1);
    if (e == std::string::npos || next.spaced) {
        return;
    }
    const std::string asDeadTime = fmt::format("{}*e^({}", number.substr(0, e), number.substr(e + 1));
    if (next.isNumber()) {
        throw Fault(next.offset, fmt::format("An exponent of ten is a whole number. For a dead time write {}{}s)",
                                             asDeadTime, next.text));
    }
    if (next.isVariable() && at(tokens, index + 2).is("/")) {
        script.note(fmt::format("{}s is read as a number times s. For a dead time write {}s).", number, asDeadTime));
    }
}

/// Where an exponent with no brackets ends, if it holds s. `first` is just after the caret.
std::optional<std::size_t> endOfBareExponent(const Lexemes& tokens, std::size_t first) {
    const std::size_t factors = at(tokens, first).isSign() ? first + 1 : first;
    const std::optional<std::size_t> variable = variableAfter(tokens, factors, false);
    if (!variable) {
        const std::optional<std::size_t> further = variableAfter(tokens, factors, true);
        if (further && at(tokens, first).is("-")) {
            const std::string all = textBetween(tokens, first, *further + 1);
            throw Fault(tokens[first].offset,
                        twoReadings(fmt::format("e^({}) for a dead time", all),
                                    fmt::format("exp({}){} for a gain", textBetween(tokens, first, factors + 1),
                                                textBetween(tokens, factors + 1, *further + 1))));
        }
        return std::nullopt;
    }
    std::size_t end = *variable + 1;
    while (*variable == factors && at(tokens, end).isName() && !at(tokens, end).spaced) { // e^-sT
        ++end;
    }
    const std::size_t next = at(tokens, end).is("*") || at(tokens, end).is("/") ? end + 1 : end;
    if ((end == factors + 1 && isPlainFactor(at(tokens, next))) || at(tokens, end).is("^")) {
        const std::size_t last =
            std::min(std::max(next, end + 1) + (at(tokens, end).is("^") || next > end ? 1 : 0), tokens.size());
        throw Fault(
            tokens[first].offset,
            twoReadings(fmt::format("the dead time as e^({})", textBetween(tokens, first, last)),
                        fmt::format("e^({}){}", textBetween(tokens, first, end), textBetween(tokens, end, last))));
    }
    return end;
}

} // namespace

void markDeadTimes(Lexemes& tokens, Script& script, const Scope& scope) {
    const auto place = [&](std::size_t index) { return tokens.begin() + static_cast<std::ptrdiff_t>(index); };
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const Lexeme token = tokens[i];
        if (token.isNumber()) {
            doubtNumber(tokens, i, script);
        }
        if (!token.isName() || (lowered(token.text) != "e" && token.text != "exp")) {
            continue;
        }
        if (!at(tokens, i + 1).is("^")) {
            if (token.text != "exp" && !scope.isKnown(token.text)) {
                refuseLostCaret(tokens, i);
            }
            continue;
        }
        const std::size_t opening = at(tokens, i + 2).isSign() ? i + 3 : i + 2;
        std::optional<std::size_t> end;
        if (at(tokens, opening).opens()) {
            const std::size_t after = closingOf(tokens, opening) + 1;
            end = std::any_of(place(opening), place(after), std::mem_fn(&Lexeme::isVariable)) ? std::optional(after)
                                                                                              : std::nullopt;
            if (!end && at(tokens, after).isVariable() && opening > i + 2) { // e^-(T/2)s
                end = after + 1;
            } else if (!end && at(tokens, after).isVariable()) {
                script.note(
                    "The s after the exponent is read as a factor. For a dead time put it inside the brackets.");
            }
        } else {
            end = endOfBareExponent(tokens, i + 2);
        }
        if (end) {
            tokens.insert(place(*end), token.symbol(")"));
            tokens[i].text = "exp";
            tokens[i + 1] = token.symbol("(");
        }
    }
}

} // namespace leadlag::notation
