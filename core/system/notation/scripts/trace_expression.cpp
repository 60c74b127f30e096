#include "core/system/notation/expressions/names.hpp"
#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"
#include "core/system/notation/scripts/script_trace.hpp"
#include "core/system/notation/scripts/script_words.hpp"
#include "core/text/expression.hpp"
#include "core/text/functions.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace leadlag::notation {
namespace {

using Tokens = std::span<const Lexeme>;

/// What a part of an expression holds, and the systems that the calls within it are given.
struct Part {
    Holds holds = Holds::numbers;
    std::string obstacle{};
    bool namesSystem = false; ///< by a name or a call, and not just by arithmetic in s
    std::vector<Traced> given{};

    void include(Part other) {
        holds = std::max(holds, other.holds);
        obstacle = obstacle.empty() ? other.obstacle : obstacle;
        namesSystem = namesSystem || other.namesSystem;
        given.insert(given.end(), other.given.begin(), other.given.end());
    }
};

/// Without their keywords.
std::vector<Tokens> argumentsIn(Tokens tokens) {
    std::vector<Tokens> arguments = splitAtCommas(tokens);
    for (Tokens& argument : arguments) {
        argument = at(argument, 1).is("=") ? argument.subspan(2) : argument;
    }
    std::erase_if(arguments, [](Tokens argument) { return argument.empty(); });
    return arguments;
}

bool isBracketed(Tokens tokens) {
    return at(tokens, 0).opens() && closingOf(tokens, 0) + 1 == tokens.size();
}

bool hasNameAmong(Tokens tokens, std::string_view names) {
    return std::ranges::any_of(
        tokens, [&](const Lexeme& token) { return token.isName() && isOneOf(lowered(token.text), names); });
}

Lexemes callOf(std::string_view function, std::span<const Tokens> arguments) {
    const Lexeme& place = arguments[0][0];
    Lexemes tokens{place.beside(Lexeme::Kind::call, function)};
    for (const Tokens argument : arguments) {
        const bool first = tokens.size() == 1;
        tokens.push_back(place.symbol(first ? "(" : ","));
        const std::size_t start = tokens.size();
        for (Lexeme token : argument) {
            token.inData = true;
            token.spaced = tokens.size() == start ? !first : token.spaced;
            tokens.push_back(token);
        }
    }
    tokens.push_back(place.symbol(")"));
    return tokens;
}

class ExpressionTracer {
public:
    explicit ExpressionTracer(Trace& trace) : trace_(trace) {}

    Part run(Tokens tokens, bool inList = false) {
        if (++depth_ > maxExpressionNesting + 1) {
            throw Fault(at(tokens, 0).offset,
                        fmt::format("This is nested too deeply: the limit is {} levels", maxExpressionNesting));
        }
        Part whole;
        for (std::size_t i = 0; i < tokens.size();) {
            const std::size_t start = i;
            Part part = operand(tokens, i, inList);
            while (at(tokens, i).text == "." && at(tokens, i + 1).kind != Lexeme::Kind::end) {
                part = member(tokens, start, i, std::move(part));
            }
            whole.include(std::move(part));
        }
        --depth_;
        return whole;
    }

private:
    /// Reads a name, a call or a bracket at `i`, and moves `i` past it.
    Part operand(Tokens tokens, std::size_t& i, bool inList) {
        const std::size_t start = i++;
        const Lexeme& token = tokens[start];
        if (token.opens()) {
            i = closingOf(tokens, start) + 1;
            return run(withinBracket(tokens, start), token.is("["));
        }
        // A colon makes a range, except in Julia's form=:series and in the "dt: None" that scipy prints.
        const bool range = token.is(":") && !at(tokens, start - 1).is("=") && !at(tokens, start - 1).isName("dt");
        if (token.kind == Lexeme::Kind::stray || range) {
            const bool remainder = token.text[0] == remainderMark;
            return {Holds::unknown, remainder ? "% and // are not read as operators: write mod(a, b) or floor(a/b)"
                                              : inQuotes(token.text) + " has no meaning here"};
        }
        if ((!token.isName() && token.kind != Lexeme::Kind::call) || at(tokens, i).is("=")) {
            return {};
        }
        const bool marked = at(tokens, i).kind == Lexeme::Kind::stray && isOneOf(tokens[i].text, "! .");
        const std::size_t opening = marked ? i + 1 : i; // Julia's push!(…) and abs.(…)
        const bool bracket = at(tokens, opening).opens() && !(inList && tokens[opening].spaced);
        if (bracket && isForeign(tokens, start, opening)) {
            i = closingOf(tokens, opening) + 1;
            return foreignCall(token, withinBracket(tokens, opening), marked && tokens[start + 1].text == "!");
        }
        if (token.kind == Lexeme::Kind::call && bracket) {
            i = closingOf(tokens, opening) + 1;
            return knownCall(token, withinBracket(tokens, opening));
        }
        const Traced* value = token.owner.empty() ? trace_.valueOf(token.text) : nullptr;
        if (value != nullptr && bracket && isIndexed(*value, tokens, opening)) {
            const bool discrete = value->holds == Holds::discrete;
            i = closingOf(tokens, opening) + 1;
            Part part{.obstacle =
                          inQuotes(token.text) + " cannot be indexed or evaluated here. For a product, write *"};
            part.include(run(withinBracket(tokens, opening)));
            part.holds = discrete ? Holds::discrete : std::max(part.holds, Holds::unknown); // G(2*s) is a system
            return part;
        }
        return value != nullptr ? named(token, *value) : unassigned(token);
    }

    /// ".poles()" after a bracket.
    Part member(Tokens tokens, std::size_t start, std::size_t& i, Part owner) {
        const Tokens object = tokens.subspan(start, i - start);
        const Lexeme& name = tokens[i + 1];
        const bool called = at(tokens, i + 2).is("(") && !name.opens();
        if (name.opens() || name.kind == Lexeme::Kind::call) { // "(…).feedback(H)" makes a system
            ++i;
            owner.obstacle = "a method of a result is not read: give the result a name";
            return owner;
        }
        Part result{resultOf(name.text, owner.holds), inQuotes(name.text) + " is not read here", false, owner.given};
        if (called && owner.holds == Holds::system) {
            result.given.push_back(givenTo(name, {object.begin(), object.end()}, owner.obstacle));
        }
        if (called) {
            result.include({.given = run(withinBracket(tokens, i + 2)).given});
        }
        i = called ? closingOf(tokens, i + 2) + 1 : i + 2;
        return result;
    }

    [[nodiscard]] bool isForeign(Tokens tokens, std::size_t index, std::size_t opening) const {
        const Lexeme& token = tokens[index];
        if (!tokens[opening].is("(")) {
            return false;
        }
        if (token.owner.empty() && trace_.ownFunctions.contains(token.text)) {
            return true;
        }
        if (token.owner.empty() && trace_.valueOf(token.text) != nullptr && !isOneOf(token.text, words::analysing)) {
            return false;
        }
        const bool givenSystem = trace_.isProgram && token.isName() && findFunction(lowered(token.text)) == nullptr &&
                                 namesSystem(withinBracket(tokens, opening)); // db(G) is no product
        return opening > index + 1 || givenSystem || isForeignCall(tokens, index);
    }

    [[nodiscard]] bool namesSystem(Tokens tokens) const {
        return std::ranges::any_of(tokens, [&](const Lexeme& token) {
            const Traced* value = token.isName() && token.text != "s" ? trace_.valueOf(token.text) : nullptr;
            return value != nullptr ? value->holds >= Holds::system
                                    : token.kind == Lexeme::Kind::call && isOneOf(token.text, "tf zpk ss");
        });
    }

    /// Mathematics means a product by K(a+b), and a program an element by den(2).
    [[nodiscard]] bool isIndexed(const Traced& value, Tokens tokens, std::size_t opening) const {
        const Tokens inside = withinBracket(tokens, opening);
        const bool inS = hasNameAmong(inside, "s");
        if (!trace_.isProgram || (inS && inside.size() == 1)) {
            return tokens[opening].is("[") && value.expression.size() > 1 && value.expression[0].is("[");
        }
        return value.holds == Holds::system ? value.name != "s" : !inS && !value.isPlainNumber();
    }

    [[nodiscard]] static Part named(const Lexeme& token, const Traced& value) {
        if (value.name != spelledOut(token.text)) { // G.num
            return {std::max(value.holds == Holds::system ? Holds::unknown : value.holds, Holds::measurement),
                    inQuotes(token.text) + " is not known. For a product, write * and not a dot"};
        }
        return {.holds = value.holds, .namesSystem = value.holds == Holds::system};
    }

    [[nodiscard]] Part unassigned(const Lexeme& token) const {
        if (token.text == "ans") {
            return {Holds::system, "\"ans\" is not followed: give the value a name", true};
        }
        bool system = token.text == "s" || (!token.inData && isOneOf(token.text, "S z") && !trace_.isProgram);
        if (!trace_.spellsSystems && !token.inData) {
            system = system || isOneOf(token.text, "S p z") || !withoutVariable(token.text, "s").empty() ||
                     !withoutVariable(token.text, "p").empty();
        }
        if (!trace_.isProgram && isSymbolic(token.text)) { // CG/(1+CG)
            system = system || std::ranges::any_of(trace_.current, [&](const auto& each) {
                         return trace_.values[each.second].holds == Holds::system &&
                                token.text.find(each.first) != std::string::npos;
                     });
        }
        return {system ? Holds::system : Holds::numbers};
    }

    Part knownCall(const Lexeme& token, Tokens inside) {
        Part part = run(inside);
        if (const Traced* owner = trace_.valueOf(token.owner)) {
            part.holds = std::max(part.holds, owner->holds);
        }
        if (token.owner.empty() && trace_.valueOf(token.text) != nullptr) {
            part.obstacle = inQuotes(token.text) + " is both a function and a variable here";
        }
        if (!isOneOf(token.text, "conv convolve polymul poly array asarray matrix complex inv")) {
            part.include({.holds = Holds::system, .namesSystem = true});
        }
        return part;
    }

    [[nodiscard]] static Holds resultOf(std::string_view function, Holds given) {
        if (isOneOf(function, words::transforming) && given >= Holds::system) {
            return Holds::system;
        }
        if (isOneOf(function, words::discretising)) {
            return Holds::discrete;
        }
        if (isOneOf(function, words::analysing) || given == Holds::measurement) {
            return Holds::measurement;
        }
        return given == Holds::discrete ? given : Holds::unknown;
    }

    [[nodiscard]] static Traced givenTo(const Lexeme& function, Lexemes expression, const std::string& obstacle) {
        const std::size_t offset = expression[0].offset;
        return {.role = isOneOf(function.text, words::showing) ? Traced::Role::shown : Traced::Role::analysed,
                .expression = std::move(expression),
                .call = function.text,
                .offset = offset,
                .holds = Holds::system,
                .obstacle = obstacle};
    }

    Part foreignCall(const Lexeme& function, Tokens inside, bool inPlace) {
        std::vector<Tokens> arguments = argumentsIn(inside);
        const Lexeme object = function.beside(Lexeme::Kind::name, function.owner);
        const Traced* owner = trace_.valueOf(function.owner);
        const bool ofSystem = owner != nullptr && owner->holds >= Holds::system;
        const bool ofData = owner != nullptr && !ofSystem;
        if (ofSystem) {
            arguments.insert(arguments.begin(), Tokens(&object, 1));
        }
        const bool sure = isOneOf(function.text, words::analysing) || isOneOf(function.text, words::discretising);
        const bool takesSystem =
            sure && !ofData && !function.owner.ends_with("plt") && !function.owner.starts_with("ax");
        const bool ownFunction = trace_.ownFunctions.contains(function.text);

        Part result{.obstacle = whyNotRead(function.text)};
        std::vector<Part> parts;
        const std::size_t tupleSize = spreadFirst(arguments, parts);
        Holds given = Holds::numbers;
        for (std::size_t i = 0; i < parts.size(); ++i) {
            const Part& part = parts[i];
            const bool freeName = arguments[i].size() == 1 && !part.namesSystem;
            const bool system = part.holds == Holds::system && !freeName && (part.namesSystem || takesSystem);
            given = std::max(given, part.holds == Holds::system && !system ? Holds::unknown : part.holds);
            if (system && !isOneOf(function.text, words::transforming)) {
                const std::string why =
                    ownFunction ? "what " + inQuotes(function.text) + " does to it is not followed" : part.obstacle;
                result.given.push_back(givenTo(function, {arguments[i].begin(), arguments[i].end()}, why));
            }
            if (!system) {
                result.given.insert(result.given.end(), part.given.begin(), part.given.end());
            }
        }
        if (given < Holds::system && !parts.empty()) {
            addGivenAsNumbers(function, arguments, parts, tupleSize, takesSystem, result);
        }
        result.holds = resultOf(function.text, given);
        result.namesSystem = result.holds == Holds::system;
        noteEffects(function, inside, ofData, inPlace && given < Holds::system);
        return result;
    }

    /// Traces the arguments. A first one such as [G, H] or (num, den) gives way to its items, whose count is returned.
    std::size_t spreadFirst(std::vector<Tokens>& arguments, std::vector<Part>& parts) {
        std::size_t spread = 0;
        for (std::size_t i = 0; i < arguments.size(); ++i) {
            const std::vector<Tokens> items = i == 0 && isBracketed(arguments[0])
                                                  ? argumentsIn(withinBracket(arguments[0], 0))
                                                  : std::vector<Tokens>();
            if (items.size() > 1 && (arguments[0][0].is("(") || namesSystem(arguments[0]))) {
                spread = items.size();
                arguments.erase(arguments.begin());
                arguments.insert(arguments.begin(), items.begin(), items.end());
            }
            parts.push_back(run(arguments[i]));
        }
        return spread;
    }

    /// step(num, den) and step(A, B, C, D), and the step(X) of an X that is not known to be a system.
    void addGivenAsNumbers(const Lexeme& function, const std::vector<Tokens>& arguments, const std::vector<Part>& parts,
                           std::size_t tupleSize, bool takesSystem, Part& result) const {
        const bool numAndDen = arguments.size() > 1 && hasNameAmong(arguments[0], "num numerator") &&
                               hasNameAmong(arguments[1], "den denominator");
        if ((!takesSystem && !numAndDen) || parts[0].holds == Holds::measurement ||
            isOneOf(function.text, words::showing)) {
            return;
        }
        const auto undefined = std::ranges::find_if(arguments[0], [&](const Lexeme& token) {
            return token.isName() && trace_.valueOf(token.text) == nullptr && !isOneOf(token.text, "pi i j");
        });
        const bool isList = arguments[0][0].is("[") || arguments[0][0].kind == Lexeme::Kind::call;
        if (parts[0].holds == Holds::unknown || (undefined != arguments[0].end() && !isList)) {
            std::string why = parts[0].obstacle;
            if (why.empty() && undefined != arguments[0].end()) {
                why = inQuotes(undefined->text) + " is not defined in this text";
            }
            result.given.push_back(givenTo(function, {arguments[0].begin(), arguments[0].end()}, why));
            return;
        }
        const std::size_t forMatrices = function.text.starts_with("lsim") || function.text == "c2dm" ? 5 : 4;
        const std::size_t count = tupleSize > 0 ? tupleSize : (arguments.size() >= forMatrices && !numAndDen ? 4 : 2);
        if (count > arguments.size() || count > 4 || (function.text == "c2d" && tupleSize == 0)) {
            return;
        }
        std::string why = isOneOf(function.text, words::takingDiscrete) ? alreadyDiscrete : "";
        for (std::size_t i = 0; i < count && why.empty(); ++i) {
            why = parts[i].obstacle;
        }
        const char* maker = count == 2 ? "tf" : (count == 3 ? "zpk" : "ss");
        result.given.push_back(givenTo(function, callOf(maker, std::span(arguments).first(count)), why));
    }

    /// What a call may change besides its result.
    void noteEffects(const Lexeme& function, Tokens inside, bool ofData, bool inPlace) {
        const std::string why = inQuotes(function.text) + " may change it";
        if (ofData) { // den.append(1)
            trace_.loseWithAliases(function.owner, function.offset, why);
        }
        if (isOneOf(function.text, words::runningCode) && function.owner.empty()) {
            trace_.loseAll(function.offset, why);
        }
        const bool ownFunction = trace_.ownFunctions.contains(function.text);
        for (const std::string& name : ownFunction ? trace_.changedByFunctions : std::set<std::string>()) {
            if (trace_.valueOf(name)->obstacle.empty()) {
                trace_.loseWithAliases(name, function.offset, why);
            }
        }
        const bool changesFirst = inPlace || isOneOf(function.text, words::changingInPlace) ||
                                  (function.text == "place" && isOneOf(function.owner, "np numpy"));
        for (std::size_t i = 0; i < inside.size(); ++i) {
            const Traced* value = inside[i].isName() ? trace_.valueOf(inside[i].text) : nullptr;
            const bool output = at(inside, i - 1).is("=") && at(inside, i - 2).isName("out");
            const bool lent =
                ownFunction && value != nullptr && !value->isPlainNumber() && value->holds != Holds::system;
            if (value != nullptr && ((i == 0 && changesFirst) || output || lent)) {
                trace_.loseWithAliases(inside[i].text, function.offset, why);
            }
        }
    }

    [[nodiscard]] static std::string whyNotRead(const std::string& function) {
        return isOneOf(function, words::designingFilter) ? filterDesignRefusal(function)
                                                         : inQuotes(function) + " is not a function that is read here";
    }

    Trace& trace_;
    int depth_ = 0;
};

/// The names to which a comprehension, or a function with no name, gives values of its own.
std::set<std::string> boundNames(Tokens tokens) {
    std::set<std::string> names;
    const auto isInList = [&](std::size_t index) {
        const Lexeme& token = at(tokens, index);
        return (token.isName() && token.text != "in") || token.is(",") || token.is("(") || token.is(")");
    };
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const bool leads = tokens[i].isName("lambda") || tokens[i].isName("for") || tokens[i].text == "@";
        for (std::size_t j = i + 1; leads && isInList(j) && !(tokens[i].text == "@" && tokens[j].closes()); ++j) {
            names.insert(tokens[j].isName() ? tokens[j].text : "");
        }
        const bool arrow = tokens[i].is("-") && at(tokens, i + 1).is(">");
        for (std::size_t j = i - 1; arrow && isInList(j) && !tokens[j].opens(); --j) {
            names.insert(tokens[j].isName() ? tokens[j].text : "");
        }
    }
    return names;
}

} // namespace

bool isForeignCall(std::span<const Lexeme> tokens, std::size_t index) {
    const Lexeme& token = tokens[index];
    if (!at(tokens, index + 1).is("(") || token.kind == Lexeme::Kind::call) {
        return token.kind == Lexeme::Kind::call && isOneOf(token.text, words::discretising);
    }
    if (!token.isName() || findFunction(lowered(token.text)) != nullptr) {
        return token.isName("step");
    }
    return !token.owner.empty() || !isSymbolic(token.text) ||
           splitAtCommas(withinBracket(tokens, index + 1)).size() > 1;
}

Traced traceExpression(std::span<const Lexeme> tokens, Trace& trace) {
    Part part = ExpressionTracer(trace).run(tokens);
    const std::set<std::string> bound = boundNames(tokens);
    const auto isBound = [&](const Lexeme& token) { return token.isName() && bound.contains(token.text); };
    // In G/dcgain(G) the call serves to build another system, and does not show which one is meant.
    for (Traced& given : part.holds == Holds::system ? std::span<Traced>() : std::span(part.given)) {
        if (std::ranges::any_of(given.expression, isBound)) {
            given.obstacle = "it stands in a function or a loop";
        }
        trace.add(std::move(given));
    }
    return {.expression = {tokens.begin(), tokens.end()},
            .offset = at(tokens, 0).offset,
            .holds = part.holds,
            .obstacle = part.obstacle};
}

} // namespace leadlag::notation
