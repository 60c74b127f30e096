#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/scripts/script_trace.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <utility>

namespace leadlag::notation {
namespace {

std::string rootOf(std::string_view name) {
    return spelledOut(name.substr(0, name.find('.')));
}

/// "p.K" is a value of its own, unless p has been given one since.
std::optional<std::size_t> indexOfValue(const Trace& trace, std::string_view name) {
    std::optional<std::size_t> latest;
    for (const std::string& key : {spelledOut(name), rootOf(name)}) {
        if (const auto found = trace.current.find(key); found != trace.current.end()) {
            latest = std::max(latest.value_or(0), found->second);
        }
    }
    return latest;
}

/// A name with no value may be several that have one, as RC and Ts are.
void needGluedParts(Traced& value, const std::string& glued, const Trace& trace) {
    if (trace.isProgram && (!isSymbolic(glued) || !greekNamed(glued).empty())) {
        return;
    }
    for (const auto& [name, index] : trace.current) {
        const Holds holds = trace.values[index].holds;
        const bool usable = holds == Holds::numbers || holds == Holds::system;
        if (glued == name + "s" || (usable && glued.find(name) != std::string::npos)) {
            value.needs.push_back(index);
        }
    }
}

void findNeeds(Traced& value, const Trace& trace) {
    const Lexemes& tokens = value.expression;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const Lexeme& token = tokens[i];
        const bool keyword = at(tokens, i + 1).is("=") && !value.isEquation;
        if ((!token.isName() && token.kind != Lexeme::Kind::call) || keyword) {
            continue;
        }
        if (const std::optional<std::size_t> index =
                indexOfValue(trace, token.owner.empty() ? token.text : token.owner)) {
            value.needs.push_back(*index);
        } else if (token.isName() && token.owner.empty()) {
            value.freeNames.push_back(spelledOut(token.text));
            needGluedParts(value, value.freeNames.back(), trace);
        }
    }
}

/// The expression with each name's identity in its place. Neither the order of factors nor ss(G) changes a system.
std::vector<std::string> termsOf(std::span<const Lexeme> tokens, const Trace& trace) {
    if (tokens.size() == 4 && tokens[0].kind == Lexeme::Kind::call && isOneOf(tokens[0].text, "tf ss zpk")) {
        tokens = tokens.subspan(2, 1);
    }
    std::vector<std::string> terms;
    bool isProduct = true;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const Traced* owner = trace.valueOf(tokens[i].owner);
        const Traced* named = tokens[i].isName() ? trace.valueOf(tokens[i].text) : nullptr;
        const bool separates =
            tokens[i].isSign() && tokens[i].spaced && !at(tokens, i + 1).spaced; // [1 -2] is not [1-2]
        terms.push_back(
            (owner != nullptr ? std::to_string(owner->identity) + "." : "") +
            (named != nullptr ? "#" + std::to_string(named->identity) : (separates ? "_" : "") + tokens[i].text));
        isProduct = isProduct && (i % 2 == 1 ? tokens[i].is("*") : tokens[i].isName() || tokens[i].isNumber());
    }
    if (isProduct) {
        std::ranges::sort(terms);
    }
    return terms;
}

std::size_t identityOf(const Traced& value, Trace& trace) {
    const std::size_t own = trace.values.size();
    const bool setsProperty = !value.left.empty() && spelledOut(value.left[0].text).starts_with(value.name + ".");
    if (!value.obstacle.empty() || value.isPlainNumber() || setsProperty) { // a slider may part two equal numbers
        return own;
    }
    const std::string key = joined(termsOf(value.expression, trace), " ");
    return trace.identities.emplace(key, own).first->second;
}

/// The names that "b = a", "b = a[1:]", "b = a.T" or "b = [a, c]" shares its numbers with.
std::vector<std::string> aliasesIn(std::span<const Lexeme> tokens) {
    if (at(tokens, 0).text == "asarray" && at(tokens, 1).is("(")) {
        tokens = tokens.subspan(1);
    }
    std::vector<std::string> names;
    if (at(tokens, 0).opens()) {
        for (std::size_t i = 1; i < tokens.size(); ++i) {
            if (tokens[i].isName() && (at(tokens, i + 1).is(",") || at(tokens, i + 1).closes())) {
                names.push_back(rootOf(tokens[i].text));
            }
        }
    } else if (at(tokens, 0).isName() && (tokens.size() == 1 || tokens[1].is("[") || !tokens[0].owner.empty())) {
        names.push_back(rootOf(tokens[0].owner.empty() ? tokens[0].text : tokens[0].owner));
    }
    return names;
}

} // namespace

bool Traced::isPlainNumber() const {
    const std::size_t sign = at(expression, 0).isSign() ? 1 : 0;
    return role == Role::assigned && obstacle.empty() && holds == Holds::numbers && expression.size() == sign + 1 &&
           expression[sign].isNumber();
}

const Traced* Trace::valueOf(std::string_view name) const {
    const std::optional<std::size_t> index = name.empty() ? std::nullopt : indexOfValue(*this, name);
    return index ? &values[*index] : nullptr;
}

void Trace::add(Traced value) {
    findNeeds(value, *this);
    value.identity = identityOf(value, *this);
    identities.emplace("#" + std::to_string(value.identity), value.identity);
    if (!value.name.empty()) {
        current[value.name] = values.size();
    }
    values.push_back(std::move(value));
}

void Trace::lose(const std::string& name, std::size_t offset, const std::string& why, Holds holds) {
    const Traced* before = valueOf(name);
    add({.role = Traced::Role::assigned,
         .name = spelledOut(name),
         .offset = offset,
         .holds = std::max(holds, before != nullptr ? before->holds : holds),
         .obstacle = why});
}

void Trace::loseWithAliases(const std::string& name, std::size_t offset, const std::string& why) {
    std::set<std::string> shared{rootOf(name)};
    for (std::size_t known = 0; language != Language::matlab && std::exchange(known, shared.size()) < shared.size();) {
        for (const Traced& value : values) {
            for (const std::string& other : aliasesIn(value.expression)) {
                const Traced* source = valueOf(other);
                if (!value.name.empty() && source != nullptr && !source->isPlainNumber() &&
                    (shared.contains(value.name) || shared.contains(other))) {
                    shared.insert({value.name, other});
                }
            }
        }
    }
    for (const std::string& each : shared) {
        if (const Traced* value = valueOf(each); value == nullptr || value->obstacle.empty()) {
            lose(each, offset, why);
        }
    }
}

void Trace::loseAll(std::size_t offset, const std::string& why) {
    for (const auto& [name, index] : std::map(current)) {
        if (values[index].obstacle.empty() && name != "s") {
            lose(name, offset, why);
        }
    }
}

} // namespace leadlag::notation
