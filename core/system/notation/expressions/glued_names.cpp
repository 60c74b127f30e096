#include "core/system/notation/expressions/names.hpp"
#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"
#include "core/text/functions.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

namespace leadlag::notation {
namespace {

/// What the places where a name such as Ts stands say about it.
struct Evidence {
    std::size_t offset = 0;
    bool timesVariable = false; ///< Ts*s: a constant
    bool asTerm = false;        ///< Ts + 1 or exp(-Ts), where a constant would be pointless: a product
    bool asDivisor = false;     ///< 1/(Ts)
};

bool multipliesVariable(const Lexemes& tokens, std::size_t i) {
    const auto joins = [&](std::size_t index) { return at(tokens, index).is("*") || at(tokens, index).is("/"); };
    return at(tokens, joins(i + 1) ? i + 2 : i + 1).isVariable() ||
           at(tokens, joins(i - 1) ? i - 2 : i - 1).isVariable();
}

/// The tokens that share the innermost bracket with the one at `index`, itself among them, by their indices.
std::vector<std::size_t> neighboursOf(const Lexemes& tokens, std::size_t index) {
    std::size_t first = index;
    for (int depth = 0; first > 0 && (depth > 0 || !tokens[first - 1].opens()); --first) {
        depth += (tokens[first - 1].closes() ? 1 : 0) - (tokens[first - 1].opens() ? 1 : 0);
    }
    std::vector<std::size_t> neighbours;
    for (std::size_t i = first; i < tokens.size() && !tokens[i].closes();
         i = (tokens[i].opens() ? closingOf(tokens, i) : i) + 1) {
        neighbours.push_back(i);
    }
    return neighbours;
}

/// Whether it is in a sum or an exponent that has no term in that power of s already, as s + ws has.
bool standsAsTerm(const Lexemes& tokens, std::size_t index) {
    const bool raised = at(tokens, index + 1).is("^");
    bool inSum = false;
    for (const std::size_t i : neighboursOf(tokens, index)) {
        const bool isRaised = at(tokens, i + 1).is("^");
        const bool higher = isRaised && (!raised || at(tokens, i + 2).value > at(tokens, index + 2).value);
        if (tokens[i].isVariable() && !higher && !at(tokens, i - 1).is("/")) {
            return false;
        }
        const Lexeme& before = at(tokens, at(tokens, i - 1).opens() ? i - 2 : i - 1);
        const bool exponent = before.is("^") || before.isName("exp");
        inSum = inSum || (tokens[i].isSign() && (at(tokens, i - 1).endsValue() || exponent));
    }
    return inSum;
}

/// Puts tokens in the place of each name that `parts` has an entry for.
void replaceNames(Script& script, const std::map<std::string, std::vector<std::string>>& parts,
                  std::string_view variable) {
    for (Statement& statement : script.statements) {
        Lexemes result;
        for (const Lexeme& token : statement.body) {
            const auto found = parts.find(token.text);
            if (!token.isName() || found == parts.end()) {
                result.push_back(token);
                continue;
            }
            Lexeme piece = token;
            for (const std::string& part : found->second) {
                piece.kind = part == variable ? Lexeme::Kind::variable : Lexeme::Kind::name;
                piece.text = part;
                result.push_back(piece);
                piece.spaced = piece.startsLine = false;
            }
            script.note(fmt::format("{} is read as {}.", token.text, joined(found->second, "*")));
        }
        statement.body = std::move(result);
    }
}

void splitAtVariable(Script& script, const Scope& scope, std::string_view variable) {
    std::map<std::string, Evidence> candidates;
    bool variableAlone = false;
    bool writesStars = false; // whoever writes 2*s would write T*s
    for (const Statement& statement : script.statements) {
        const Lexemes& tokens = statement.body;
        for (std::size_t i = 0; i < tokens.size(); ++i) {
            const Lexeme& token = tokens[i];
            variableAlone = variableAlone || token.isVariable();
            writesStars = writesStars || (token.isVariable() && at(tokens, i - 1).is("*"));
            if (token.isName() && !token.inData && !scope.isAssigned(token.text) &&
                !withoutVariable(token.text, variable).empty()) {
                Evidence& evidence = candidates.emplace(token.text, Evidence{token.offset}).first->second;
                evidence.timesVariable = evidence.timesVariable || multipliesVariable(tokens, i);
                evidence.asTerm = evidence.asTerm || standsAsTerm(tokens, i);
                evidence.asDivisor =
                    evidence.asDivisor || at(tokens, at(tokens, i - 1).opens() ? i - 2 : i - 1).is("/");
            }
        }
    }
    std::map<std::string, std::vector<std::string>> parts;
    for (const auto& [name, evidence] : candidates) {
        const std::string rest(withoutVariable(name, variable));
        const bool leads = !name.ends_with(variable); // no constant is called sC
        if (evidence.timesVariable || scope.isGiven(name)) {
            continue;
        }
        const bool product =
            leads || scope.isKnown(rest) || (evidence.asTerm && !writesStars) || (evidence.asDivisor && !variableAlone);
        if (!product) {
            throw Fault(evidence.offset,
                        twoReadings(fmt::format("{}*{} for a product", rest, variable),
                                    fmt::format("{}=VALUE; before the system for one constant", name)));
        }
        parts[name] = leads ? std::vector{std::string(variable), rest} : std::vector{rest, std::string(variable)};
    }
    replaceNames(script, parts, variable);
}

void splitAtExponential(Script& script, const Scope& scope) {
    std::map<std::string, std::vector<std::string>> parts;
    for (const Statement& statement : script.statements) {
        const Lexemes& tokens = statement.body;
        for (std::size_t i = 0; i < tokens.size(); ++i) {
            const std::string& name = tokens[i].text;
            const std::size_t sign = at(tokens, i + 1).is("^") ? i + 2 : i + 1;
            const bool falls =
                at(tokens, at(tokens, sign).opens() ? sign + 1 : sign).is("-") && !at(tokens, i + 1).spaced;
            const std::string_view ending = name.ends_with("exp") ? "exp" : "e";
            const std::string gain = name.substr(0, name.size() - std::min(name.size(), ending.size()));
            if (tokens[i].isName() && falls && name.ends_with(ending) && isSymbolic(gain) && !scope.isKnown(name)) {
                parts[name] = {gain, std::string(ending)};
            }
        }
    }
    replaceNames(script, parts, "");
}

/// The names of `known` that `name` is made of, in order. Empty if there are no such.
std::vector<std::string> piecesOf(const std::string& name, const std::set<std::string>& known) {
    std::map<std::size_t, std::vector<std::string>> reaching{{0, {}}};
    for (const auto& [from, pieces] : reaching) { // grows only beyond `from`
        for (std::size_t length = 1; from + length <= name.size() && length < name.size(); ++length) {
            if (known.contains(name.substr(from, length)) && !reaching.contains(from + length)) {
                reaching[from + length] = pieces;
                reaching[from + length].push_back(name.substr(from, length));
            }
        }
    }
    return reaching[name.size()];
}

void splitIntoConstants(Script& script, const Scope& scope) {
    std::set<std::string> names;
    std::set<std::string> known{"pi"};
    int stars = 0;
    for (const Statement& statement : script.statements) {
        known.insert(statement.target);
        for (const Lexeme& token : statement.body) {
            if (token.is("*")) {
                ++stars;
            }
            if (token.isName() && isSymbolic(token.text) && findFunction(token.text) == nullptr) {
                names.insert(token.text);
            }
        }
    }
    for (const std::string& name : names) {
        known.insert(name);
        for (const char letter : name) {
            known.insert(scope.isGiven({&letter, 1}) ? std::string{letter} : "");
        }
    }
    if (stars > 1) { // whoever writes stars would write R*C
        return;
    }
    std::erase_if(known,
                  [](const std::string& name) { return name.size() == 1 && lowered(name) == name; }); // Kb is not K·b
    for (const std::string& name : names) { // where RC is R·C, RCL must not keep it as a constant
        if (!scope.isKnown(name) && !piecesOf(name, known).empty()) {
            known.erase(name);
        }
    }
    std::map<std::string, std::vector<std::string>> parts;
    for (const std::string& name : names) {
        std::vector<std::string> pieces = piecesOf(name, known);
        if (name.size() > 2 && name.ends_with("wn") && known.contains("wn")) { // Kwn^2 squares only wn
            pieces = {name.substr(0, name.size() - 2), "wn"};
        }
        if (!pieces.empty() && !scope.isKnown(name)) {
            parts[name] = std::move(pieces);
        }
    }
    replaceNames(script, parts, "");
}

} // namespace

std::string_view withoutVariable(std::string_view name, std::string_view variable) {
    if (variable.empty() || name.size() < 2 || isOneOf(name, "pi is") || findFunction(name) != nullptr) {
        return {};
    }
    const std::string_view before = name.substr(0, name.size() - 1);
    const std::string_view after = name.substr(1);
    if (name.ends_with(variable) && !before.ends_with(variable) && isSymbolic(before)) {
        return before;
    }
    const bool capitalOrGreek = (after[0] >= 'A' && after[0] <= 'Z') || !greekNamed(after).empty();
    return name.starts_with(variable) && capitalOrGreek && isSymbolic(after) ? after : "";
}

void splitGluedNames(Script& script, const Scope& scope, std::string_view variable) {
    splitAtExponential(script, scope);
    splitAtVariable(script, scope, variable);
    splitIntoConstants(script, scope);
}

} // namespace leadlag::notation
