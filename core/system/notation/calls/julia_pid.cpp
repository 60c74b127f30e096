#include "core/system/notation/calls/julia_pid.hpp"

#include "core/system/notation/calls/calls.hpp"
#include "core/system/notation/expressions/spelling.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <algorithm>
#include <cstddef>
#include <string>

namespace leadlag::notation {
namespace {

/// Where Julia's keywords begin in the call that opens here, or 0. In pid(2; 5) the semicolon only stands for a comma.
std::size_t juliaKeywordsAt(const Lexemes& tokens, std::size_t opening) {
    bool commas = false;
    const std::size_t closing = closingOf(tokens, opening);
    for (std::size_t i = opening + 1; i < closing && !tokens[i].is("=");
         i = tokens[i].opens() ? closingOf(tokens, i) + 1 : i + 1) {
        if (tokens[i].is(";")) {
            return commas || at(tokens, i + 2).is("=") ? i + 1 : 0;
        }
        commas = commas || tokens[i].is(",");
    }
    return 0;
}

void makeWordsOfSymbols(Lexemes& tokens, std::size_t opening) {
    std::size_t closing = closingOf(tokens, opening);
    for (std::size_t i = opening + 1; i < closing; ++i) {
        if (!tokens[i - 1].is("=")) {
            continue;
        }
        if (tokens[i].is(":") && tokens[i + 1].isName()) {
            tokens.erase(tokens.begin() + static_cast<std::ptrdiff_t>(i));
            --closing;
            tokens[i].kind = Lexeme::Kind::word;
        } else if (tokens[i].isName() && isOneOf(tokens[i].text, "true false nothing")) {
            tokens[i].kind = Lexeme::Kind::word;
        }
    }
}

Value unfilteredPid(std::string_view form, Wide p, Wide i, Wide d) {
    const auto parallel = [](Wide kp, Wide ki, Wide kd) {
        return called("pid", {Value{Rational::number(kp)}, Value{Rational::number(ki)}, Value{Rational::number(kd)}});
    };
    const Wide repeats = i == 0 ? 0 : 1 / i; // an integral time of 0 means no integral action
    if (form == "standard") {
        return parallel(p, p * repeats, p * d);
    }
    if (form == "series") {
        return parallel(p * (1 + d * repeats), p * repeats, p * d);
    }
    if (form == "parallel") {
        return parallel(p, i, d);
    }
    throw Error("The form of a pid is :standard, :parallel or :series");
}

} // namespace

Lexemes withJuliaPidForms(Lexemes tokens) {
    for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
        if (tokens[i].kind != Lexeme::Kind::call || tokens[i].text != "pid" || !tokens[i + 1].is("(")) {
            continue;
        }
        makeWordsOfSymbols(tokens, i + 1);
        if (const std::size_t keywords = juliaKeywordsAt(tokens, i + 1); keywords != 0) {
            const Lexeme place = tokens[keywords];
            tokens.insert(tokens.begin() + static_cast<std::ptrdiff_t>(keywords),
                          {place.beside(Lexeme::Kind::name, "form"), place.symbol("="),
                           place.beside(Lexeme::Kind::word, "standard"), place.symbol(",")});
        }
    }
    return tokens;
}

bool namesPidForm(const std::vector<Value>& arguments) {
    return std::ranges::any_of(arguments, [](const Value& argument) { return argument.keyword == "form"; });
}

Value juliaPid(const std::vector<Value>& arguments) {
    std::vector<Wide> terms;
    std::string form;
    Wide lag = 0;
    for (const Value& argument : arguments) {
        const std::string& key = argument.keyword;
        if (key.empty() && form.empty()) {
            terms.push_back(argument.asReal());
        } else if (key.empty()) {
            throw Error("Give each keyword of pid its value, as in Tf=0.05");
        } else if (key == "form") {
            form = argument.word;
        } else if (key == "Tf") {
            lag = argument.word == "nothing" ? 0 : argument.asReal();
        } else if (key == "Ts" && argument.word != "nothing") {
            (void)withProperty({}, key, argument); // refuses a period
        } else if (!isOneOf(key, "Ts state_space balance")) {
            throw Error(inQuotes(key) + " is not read here. Julia's pid is read as pid(p, i, d; form, Tf)");
        }
    }
    if (terms.size() < 2 || terms.size() > 3) {
        throw Error("Julia's pid takes two or three values before its keywords");
    }
    terms.resize(3);
    Value pid = unfilteredPid(form, terms[0], terms[1], terms[2]);
    if (lag != 0) {
        pid.ratio.den = pid.ratio.den * Product({1, lag, lag * lag / 2});
    }
    return pid;
}

} // namespace leadlag::notation
