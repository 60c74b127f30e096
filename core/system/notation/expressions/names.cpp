#include "core/system/notation/expressions/names.hpp"

#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"
#include "core/text/functions.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

namespace leadlag::notation {
namespace {

const Lexeme* firstThat(const Script& script, const std::function<bool(const Lexeme&)>& holds) {
    for (const Statement& statement : script.statements) {
        if (const auto found = std::ranges::find_if(statement.body, holds); found != statement.body.end()) {
            return &*found;
        }
    }
    return nullptr;
}

bool isFree(const Lexeme& token, const Scope& scope) {
    const bool builtIn =
        isOneOf(lowered(token.text), "pi e i j im nan inf infinity") || findFunction(lowered(token.text)) != nullptr;
    return token.isName() && token.text != eulersNumber && !scope.isAssigned(token.text) &&
           (!builtIn || isOneOf(token.text, "u I J"));
}

/// "s" or "p". With no s, a lone p or z is the variable, unless it is assigned or stands among coefficients.
std::string variableOf(const Script& script, const Scope& scope) {
    const auto alone = [&](std::string_view names) {
        return firstThat(script, [&](const Lexeme& token) {
            return token.isName() && isOneOf(token.text, names) && !token.inData && !scope.isAssigned(token.text);
        });
    };
    const auto glued = [&](std::string_view variable) {
        return firstThat(script, [&](const Lexeme& token) {
            return isFree(token, scope) && !token.inData && !withoutVariable(token.text, variable).empty();
        });
    };
    for (const Statement& statement : script.statements) {
        if (statement.argument == "z") {
            throw Fault(statement.offset, alreadyDiscrete);
        }
        if (statement.argument == "p" && alone("s S") == nullptr) {
            return "p";
        }
    }
    if (alone("s S") != nullptr || scope.isAssigned("s")) {
        return "s";
    }
    if (const Lexeme* z = alone("z Z")) {
        throw Fault(z->offset, alreadyDiscrete);
    }
    return alone("p") != nullptr || (glued("s") == nullptr && glued("p") != nullptr) ? "p" : "s";
}

/// Throws Fault for a name that is more likely a slip, or a function, than a constant.
void refuseDoubtfulName(const Lexemes& tokens, std::size_t index, const Scope& scope) {
    const Lexeme& token = tokens[index];
    const std::string& name = token.text;
    const Lexeme& next = at(tokens, index + 1);
    const bool bracket = next.is("(");
    const bool function = findFunction(lowered(name)) != nullptr;
    if (scope.isAssigned(name)) {
        const bool indexed = bracket && at(tokens, index + 2).isNumber() && at(tokens, index + 3).is(")");
        if (indexed && !scope.isAssignedNumber(name) && !next.spaced) {
            throw Fault(token.offset, inQuotes(name) + " cannot be indexed or evaluated here. For a product, write *");
        }
    } else if (name.size() > 1 && lowered(name)[0] == 's' && std::ranges::all_of(name.substr(1), isDigit)) {
        throw Fault(token.offset, twoReadings("s^" + name.substr(1), "s*" + name.substr(1)));
    } else if (isOneOf(name, "rad Hz sec dB")) {
        throw Fault(token.offset, inQuotes(name) + " is a unit: leave it out, and give times in seconds");
    } else if (!function && !isSymbolic(name) && next.spaced && (next.isName() || next.isNumber() || bracket)) {
        throw Fault(token.offset,
                    inQuotes(name) + " looks like a word: leave out the sentence, or write * after a constant");
    } else if (function && !bracket && !isOneOf(lowered(name), "u sqrt") && !scope.isGiven(name)) {
        throw Fault(token.offset, fmt::format("{0} needs brackets, as in {0}(…)", name));
    } else if (!function && bracket && !scope.isGiven(name) && !isSymbolic(name) && !next.spaced) {
        throw Fault(token.offset,
                    fmt::format("\"{0}\" is not a function that is read here. For a constant, write {0}*(…)", name));
    }
}

/// G(s) is G, and G.feedback(H) is feedback(G, H).
Lexemes withReferencesResolved(const Lexemes& tokens, const Scope& scope) {
    Lexemes result;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const Lexeme& token = tokens[i];
        const bool ofVariable =
            at(tokens, i + 1).is("(") && at(tokens, i + 2).isVariable() && at(tokens, i + 3).is(")");
        result.push_back(token);
        if (token.kind == Lexeme::Kind::call && scope.isAssigned(token.owner)) {
            result.insert(result.end(),
                          {tokens[++i], token.beside(Lexeme::Kind::name, token.owner), token.symbol(",")});
        } else if (token.isName() && ofVariable && scope.isAssigned(token.text)) {
            i += scope.isAssignedNumber(token.text) ? 0 : 3;
        } else if (ofVariable && (isFree(token, scope) || token.isName("U")) && !scope.isGiven(token.text)) {
            throw Fault(token.offset, fmt::format("{0}(s) is not defined. Leave out the input and output, and write "
                                                  "{0}*s for a product",
                                                  token.text));
        } else if (token.isName() && !at(tokens, i + 1).is("=")) {
            refuseDoubtfulName(tokens, i, scope);
        }
    }
    return result;
}

/// Beside other free names, as in (a s + b)/(c s^2 + d s + e), e is one more of them unless it is raised to a power.
void markEulersNumber(Script& script, const Scope& scope) {
    const bool amongConstants = firstThat(script, [&](const Lexeme& token) { return isFree(token, scope); }) != nullptr;
    for (Statement& statement : script.statements) {
        for (std::size_t i = 0; i < statement.body.size(); ++i) {
            Lexeme& token = statement.body[i];
            const bool base = at(statement.body, i + 1).is("^") || !token.owner.empty();
            if (!token.isName() || lowered(token.text) != "e" || scope.isKnown(token.text) ||
                (amongConstants && !base)) {
                continue;
            }
            if (!base) {
                script.note(token.text + " is read as Euler's number, 2.718….");
            }
            token.text = eulersNumber;
        }
    }
}

/// The constant's value would go to Euler's number too, so a slider would change the reading.
void refuseEInBothSenses(const Script& script) {
    const Lexeme* constant =
        firstThat(script, [](const Lexeme& token) { return token.isName("e") || token.isName("E"); });
    if (constant != nullptr &&
        firstThat(script, [](const Lexeme& token) { return token.isName(eulersNumber); }) != nullptr) {
        throw Fault(constant->offset,
                    constant->text +
                        " can be read in two ways: as a constant here, and as Euler's number where it is raised to a "
                        "power. Give the constant another name, or write exp(…) for the power");
    }
}

/// 1/(x+1) is not a gain with a constant x.
void requireVariable(const Script& script, const Scope& scope) {
    const Lexeme* free = firstThat(script, [&](const Lexeme& token) { return isFree(token, scope); });
    const Lexeme* sumOrRatio = firstThat(script, [](const Lexeme& token) { return token.is("/") || token.is("+"); });
    const Lexeme* dynamic = firstThat(script, [](const Lexeme& token) {
        return token.isVariable() || token.inData || token.kind == Lexeme::Kind::call ||
               token.kind == Lexeme::Kind::signal;
    });
    if (free != nullptr && sumOrRatio != nullptr && dynamic == nullptr) {
        throw Fault(free->offset, inQuotes(free->text) + " is not known, and there is no s: write the system in s");
    }
}

} // namespace

void resolveNames(Script& script, const Scope& scope) {
    const bool equation = std::ranges::any_of(script.statements, &Statement::isEquation);
    const std::string variable = equation ? "" : variableOf(script, scope);
    for (Statement& statement : script.statements) {
        for (Lexeme& token : statement.body) {
            const bool capital = variable == "s" && token.isName("S") && !scope.isAssigned("S");
            token.kind = token.isName(variable) || capital ? Lexeme::Kind::variable : token.kind;
        }
    }
    splitGluedNames(script, scope, variable);
    for (Statement& statement : script.statements) {
        markDeadTimes(statement.body, script, scope);
        statement.body = withReferencesResolved(statement.body, scope);
    }
    markEulersNumber(script, scope);
    refuseEInBothSenses(script);
    requireVariable(script, scope);
    if (variable == "p") {
        script.note("p is read as s.");
    }
}

} // namespace leadlag::notation
