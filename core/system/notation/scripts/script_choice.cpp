#include "core/system/notation/scripts/script_choice.hpp"

#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"
#include "core/system/notation/scripts/script_trace.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <set>

namespace leadlag::notation {
namespace {

using Role = Traced::Role;
using Indices = std::vector<std::size_t>;

/// For messages: as it was typed, and cut short if long.
std::string asTyped(Lexemes tokens) {
    constexpr std::size_t longest = 40;
    const bool cutShort = tokens.size() > longest;
    tokens.resize(std::min(tokens.size(), longest));
    for (Lexeme& token : tokens) {
        token.text = token.kind == Lexeme::Kind::word ? "'" + token.text + "'" : token.text;
        token.text = token.owner.empty() ? token.text : token.owner + "." + token.text;
    }
    return textOf(tokens) + (cutShort ? " …" : "");
}

Lexemes statementOf(const Traced& value) {
    Lexemes tokens = value.left;
    tokens.insert(tokens.end(), value.expression.begin(), value.expression.end());
    return tokens;
}

class Chooser {
public:
    explicit Chooser(const Trace& trace) : trace_(trace), values_(trace.values) {}

    /// Nothing if the trace shows no system.
    std::optional<Script> run() {
        const Indices systems = where([](const Traced& value) {
            return value.holds == Holds::system && value.name != "s" && value.role != Role::none;
        });
        const Indices analysed = where([](const Traced& value) { return value.role == Role::analysed; });
        if (!systems.empty() && values_[systems.back()].role == Role::alone) {
            takeLastLine(systems.back(), !analysed.empty());
        } else if (!analysed.empty()) {
            takeAnalysed();
        } else if (!takeParts(systems)) {
            systems.empty() ? takeNumbers() : takeAssigned(systems);
        }
        if (kept_.empty() && assembled_.empty()) {
            return std::nullopt;
        }
        keepUnclearLines();
        return script();
    }

private:
    [[nodiscard]] Indices where(const std::function<bool(const Traced&)>& holds) const {
        Indices found;
        for (std::size_t i = 0; i < values_.size(); ++i) {
            if (holds(values_[i])) {
                found.push_back(i);
            }
        }
        return found;
    }

    [[nodiscard]] static bool isName(const Traced& value) {
        return value.expression.size() == 1 && !value.needs.empty();
    }

    [[nodiscard]] bool readsNamedSystem(const Traced& value) const {
        return std::ranges::any_of(value.needs, [&](std::size_t index) {
            return values_[index].holds == Holds::system && values_[index].name != "s";
        });
    }

    /// This is also how to answer the question which system is meant.
    void takeLastLine(std::size_t last, bool afterCalls) {
        keep(last);
        for (std::size_t i = 0; i < last && !afterCalls; ++i) { // two lines may be a fraction that has lost its bar
            if (values_[i].role == Role::alone && !readsNamedSystem(values_[i]) && !isName(values_[last])) {
                keep(i);
            }
        }
        const bool onlyChoice = std::ranges::all_of(
            values_, [&](const Traced& value) { return &value == &values_[last] || value.isPlainNumber(); });
        if (!onlyChoice) {
            taken_ = fmt::format("The system is {}, with which the text ends.", asTyped(values_[last].expression));
        }
    }

    void takeAnalysed() {
        const std::size_t chosen = theOneOf(where([](const Traced& value) {
            return value.role == Role::analysed || (value.role == Role::alone && !isName(value));
        }));
        keep(chosen);
        const Traced& value = values_[chosen];
        taken_ = fmt::format("The system is {}{}.", asTyped(value.expression),
                             value.call.empty() ? "" : ", which is given to " + value.call);
        if (std::ranges::count(values_, Holds::discrete, &Traced::holds) > 0) {
            taken_ += " The lines that make it discrete, or use it so, are left out.";
        }
    }

    /// The systems that no other is made of, and those that are shown after their last use.
    void takeAssigned(const Indices& systems) {
        Indices candidates;
        for (const std::size_t index : systems) {
            const Traced& value = values_[index];
            const bool assigned = value.role == Role::assigned;
            const std::size_t named = assigned || !isName(value) ? index : value.needs[0];
            const auto usesIt = [&](std::size_t other) {
                const Traced& user = values_[other];
                const bool builds = user.role == Role::assigned || !isName(user);
                return other > index && builds && std::ranges::count(user.needs, named) > 0;
            };
            if ((!assigned || trace_.current.at(value.name) == index) && std::ranges::none_of(systems, usesIt)) {
                candidates.push_back(index);
            }
        }
        if (candidates.empty()) {
            return;
        }
        const std::size_t chosen = theOneOf(candidates);
        keep(chosen);
        const Traced& value = values_[chosen];
        const bool setsProperty = !value.left.empty() && value.left[0].text.starts_with(value.name + ".");
        taken_ = fmt::format("The system is {}.", setsProperty ? value.name : asTyped(statementOf(value)));
    }

    [[nodiscard]] std::optional<std::size_t> partNamed(std::string_view names) const {
        for (const auto& [name, index] : trace_.current) {
            if (isOneOf(lowered(name.substr(name.rfind('.') + 1)), names)) {
                return index;
            }
        }
        return std::nullopt;
    }

    /// From num and den, or from A, B, C and D, if there is no other system.
    bool takeParts(const Indices& systems) {
        for (const auto& names : {std::vector{"num numerator", "den denominator"}, std::vector{"a", "b", "c", "d"}}) {
            Indices parts;
            for (const char* name : names) {
                if (const std::optional<std::size_t> part = partNamed(name)) {
                    parts.push_back(*part);
                }
            }
            const auto isPart = [&](std::size_t index) { return std::ranges::count(parts, index) > 0; };
            const bool unused = std::ranges::none_of(values_, [&](const Traced& value) {
                return value.role == Role::unclear && std::ranges::any_of(value.needs, isPart);
            });
            if (parts.size() == names.size() && std::ranges::all_of(systems, isPart) && unused) {
                assemble(parts);
                return true;
            }
        }
        return false;
    }

    void assemble(const Indices& parts) {
        const Lexeme place{.offset = values_[parts[0]].offset};
        assembled_ = {place.beside(Lexeme::Kind::call, parts.size() == 2 ? "tf" : "ss")};
        for (const std::size_t part : parts) {
            keep(part);
            assembled_.push_back(place.symbol(part == parts[0] ? "(" : ","));
            assembled_.push_back(place.beside(Lexeme::Kind::name, values_[part].name));
            assembled_.back().spaced = part != parts[0];
            assembled_.back().inData = true;
        }
        assembled_.push_back(place.symbol(")"));
        taken_ = fmt::format("The system is {}.", asTyped(assembled_));
    }

    /// "K=2; 3*K" is a gain.
    void takeNumbers() {
        for (const std::size_t index : where([](const Traced& value) { return value.role == Role::unclear; })) {
            keep(index);
        }
    }

    /// In mathematics, what is wrong with such a line is found when it is computed.
    void keepUnclearLines() {
        for (const std::size_t index : where([](const Traced& value) { return value.role == Role::unclear; })) {
            if (trace_.isProgram && !kept_.contains(index)) {
                throw Fault(values_[index].offset, "It is not clear what this line does to the system. Leave it out, "
                                                   "or write it into the system");
            }
            keep(index);
        }
    }

    [[nodiscard]] std::size_t theOneOf(const Indices& candidates) const {
        Indices distinct;
        for (const std::size_t index : candidates) {
            const auto same = [&](std::size_t other) { return values_[other].identity == values_[index].identity; };
            if (std::ranges::none_of(distinct, same)) {
                distinct.push_back(index);
            }
        }
        if (distinct.size() > 1) {
            askWhich(distinct);
        }
        return distinct[0];
    }

    [[nodiscard]] std::string nameOf(std::size_t index) const {
        return values_[index].role == Role::assigned ? values_[index].name : asTyped(values_[index].expression);
    }

    /// The first line that the value depends on and that is not read, if there is one.
    [[nodiscard]] const Traced* obstacleTo(std::size_t root) const {
        for (const std::size_t index : withNeeds(root)) {
            if (!values_[index].obstacle.empty()) {
                return &values_[index];
            }
        }
        return nullptr;
    }

    [[noreturn]] void askWhich(const Indices& systems) const {
        const auto isRead = [&](std::size_t index) { return obstacleTo(index) == nullptr; };
        if (const auto unread = std::ranges::find_if_not(systems, isRead); unread != systems.end()) {
            const auto other = std::ranges::find_if(systems, isRead);
            refuse(*obstacleTo(*unread),
                   other == systems.end() ? "" : ", or end the text with " + nameOf(*other) + " if that is meant");
        }
        std::vector<std::string> names;
        for (const std::size_t index : systems) {
            if (std::ranges::count(names, nameOf(index)) > 0) {
                throw Fault(values_[index].offset,
                            fmt::format("Which system is meant? {} has one value here, and had another where it was "
                                        "used before. Leave out one of those lines",
                                        nameOf(index)));
            }
            names.push_back(nameOf(index));
        }
        const auto isAssigned = [&](std::size_t index) { return values_[index].role == Role::assigned; };
        if (names.size() == 2 && std::ranges::all_of(systems, isAssigned)) {
            names.push_back(names[0] + "*" + names[1]);
        }
        const std::string question = fmt::format(
            "Which system is meant: {}? End the text with that one, on a line of its own", alternatives(names));
        const Traced& last = values_[systems.back()];
        const auto isCurrent = [&](std::size_t index) { return trace_.current.at(values_[index].name) == index; };
        constexpr std::size_t roomOnButton = 24;
        if (last.role == Role::analysed && nameOf(systems.back()).size() <= roomOnButton &&
            std::ranges::all_of(last.needs, isCurrent)) {
            throw Question(last.offset, question, nameOf(systems.back()));
        }
        throw Fault(last.offset, question);
    }

    [[nodiscard]] static std::string alternatives(std::vector<std::string> names) {
        constexpr std::size_t most = 6;
        const std::string last = names.size() > most ? "another" : names.back();
        names.resize(std::min(names.size(), most) - 1);
        return joined(names, ", ") + " or " + last;
    }

    [[nodiscard]] std::set<std::size_t> withNeeds(std::size_t root) const {
        std::set<std::size_t> found;
        Indices pending{root};
        while (!pending.empty()) {
            const std::size_t index = pending.back();
            pending.pop_back();
            if (found.insert(index).second) {
                pending.insert(pending.end(), values_[index].needs.begin(), values_[index].needs.end());
                for (const std::string& name : values_[index].freeNames) {
                    addAssignedLater(name, index, pending);
                }
            }
        }
        return found;
    }

    void keep(std::size_t root) {
        for (const std::size_t index : withNeeds(root)) {
            if (!values_[index].obstacle.empty()) {
                refuse(values_[index]);
            }
            kept_.insert(index);
        }
    }

    /// As in "K/(Ts+1) with K=2, T=3".
    void addAssignedLater(const std::string& name, std::size_t reader, Indices& pending) const {
        std::set<std::string_view> seen;
        for (std::size_t i = reader; i < values_.size(); ++i) {
            const Traced& later = values_[i];
            if (later.name.empty() || name.find(later.name) == std::string::npos || !seen.insert(later.name).second) {
                continue;
            }
            if (later.isPlainNumber() ? later.name == name || isSymbolic(name)
                                      : later.name == name && later.obstacle.empty()) {
                pending.push_back(i);
            }
        }
    }

    [[noreturn]] static void refuse(const Traced& value, std::string_view otherWay = "") {
        const std::string what = value.role == Role::assigned
                                     ? "The system depends on the line that assigns " + inQuotes(value.name)
                                     : "The system would be " + asTyped(value.expression);
        throw Fault(value.offset, fmt::format("{}, which is not read: {}. Write the system as a plain expression{}",
                                              what, value.obstacle, otherWay));
    }

    [[nodiscard]] Script script() const {
        Script script{.taken = taken_, .isProgram = trace_.isProgram};
        std::map<std::string, int> numbersOf;
        for (const std::size_t index : kept_) {
            numbersOf[values_[index].name] += values_[index].isPlainNumber() ? 1 : 0;
        }
        for (std::size_t i = 0; i < values_.size(); ++i) {
            const Traced& value = values_[i];
            // An unused number is still a constant, unless its name has had another value that is used.
            const bool spare = value.isPlainNumber() && !numbersOf.contains(value.name) &&
                               trace_.current.at(value.name) == i && !isRead(value.name);
            if (kept_.contains(i) || spare) {
                script.statements.push_back({.body = statementOf(value),
                                             .offset = value.offset,
                                             .isEquation = value.isEquation,
                                             .isFixed = !spare && numbersOf[value.name] > 1,
                                             .isSpare = spare && trace_.isProgram});
            }
        }
        if (!assembled_.empty()) {
            script.statements.push_back({.body = assembled_, .offset = assembled_[0].offset});
        }
        return script;
    }

    [[nodiscard]] bool isRead(const std::string& name) const {
        return name == "s" || std::ranges::any_of(kept_, [&](std::size_t index) {
                   return std::ranges::count(values_[index].freeNames, name) > 0;
               });
    }

    const Trace& trace_;
    const std::vector<Traced>& values_;
    std::set<std::size_t> kept_;
    Lexemes assembled_;
    std::string taken_;
};

/// With no system in sight, computing the assignments either finds one or shows what is wrong.
Script allAssignments(const Trace& trace) {
    Script script{.isProgram = trace.isProgram};
    for (const Traced& value : trace.values) {
        if (trace.updatesInPlace) {
            throw Fault(value.offset, updateRefusal);
        }
        if (!value.obstacle.empty()) {
            throw Fault(value.offset, "No system is found in this text: " + value.obstacle);
        }
        if (value.role == Role::assigned) {
            script.statements.push_back({.body = statementOf(value), .offset = value.offset});
        }
    }
    return script;
}

} // namespace

Script chosenStatements(const std::vector<Lexemes>& lines, std::string_view text, Language language) {
    const Trace trace = traceScript(lines, text, language);
    if (lines.size() == 1 && trace.values.size() == 1 && !trace.updatesInPlace) {
        const Traced& only = trace.values[0];
        if (only.obstacle.empty() ? only.role != Role::none && !only.expression.empty() : !trace.isProgram) {
            return {.statements = {{.body = statementOf(only), .offset = only.offset, .isEquation = only.isEquation}},
                    .isProgram = trace.isProgram};
        }
    }
    const std::optional<Script> script = Chooser(trace).run();
    return script ? *script : allAssignments(trace);
}

} // namespace leadlag::notation
