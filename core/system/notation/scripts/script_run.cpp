#include "core/system/notation/scripts/script_run.hpp"

#include "core/system/notation/calls/calls.hpp"
#include "core/system/notation/equations/equation.hpp"
#include "core/system/notation/expressions/evaluator.hpp"
#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace leadlag::notation {
namespace {

class ScriptRun {
public:
    ScriptRun(const Script& script, Scope& scope) : scope_(scope), evaluator_(scope, script) {
        for (const Statement& statement : script.statements) {
            try {
                run(statement);
            } catch (const Error& error) {
                scope.refuseUnsetNames(); // their stand-in values may be the cause
                const auto* fault = dynamic_cast<const Fault*>(&error);
                throw Fault(fault != nullptr ? fault->offset() : statement.offset, error.what());
            }
        }
        scope.refuseUnsetNames();
    }

    Rational system() {
        std::erase_if(systems_,
                      [&](const Statement* each) { return each != systems_.back() && scope_.wasRead(each->target); });
        const bool chosen = !systems_.empty() && systems_.back()->target.empty();
        if (const std::optional<Rational> assembled = chosen ? std::nullopt : fromParts()) {
            return *assembled;
        }
        if (systems_.empty()) {
            throw Error("There is no system in this text. End it with one, such as K/(T*s+1) or tf(num, den).");
        }
        const Statement& last = *systems_.back();
        if (systems_.size() > 1 && !chosen) {
            throw Fault(
                last.offset,
                fmt::format("There are two systems here. End the text with the one that is meant: {0}, {1} or {0}*{1}",
                            systems_[0]->target, last.target));
        }
        return chosen ? bare_ : scope_.valueOf(last.target, last.offset).asSystem();
    }

private:
    void run(const Statement& statement) {
        const Steps steps = parse(statement.body);
        const Value value = statement.isEquation ? Value{solvedEquation(steps, evaluator_)} : evaluator_.run(steps);
        const std::size_t dot = statement.target.rfind('.');
        if (statement.target.empty()) {
            takeBare(statement, value.asSystem());
        } else if (dot != std::string::npos && scope_.isAssigned(statement.target.substr(0, dot))) {
            setProperty(statement, dot, value);
        } else if (statement.target == "s") {
            if (value.asSystem().num.whole != Polynomial{0, 1} || value.ratio.den.whole != Polynomial{1}) {
                throw Error("s is the variable, and cannot be assigned anything else");
            }
        } else {
            scope_.assign(statement, value);
            std::erase_if(systems_, [&](const Statement* each) { return each->target == statement.target; });
            const Rational& ratio = value.ratio;
            if (value.kind == Value::Kind::ratio &&
                (!ratio.isConstant() || ratio.fromCall || !statement.argument.empty())) {
                systems_.push_back(&statement);
            }
            unread_.push_back(statement.target);
        }
    }

    void takeBare(const Statement& statement, const Rational& value) {
        const bool shows =
            statement.body.size() == 1 && scope_.isAssigned(statement.body[0].text); // as a line "G" does
        if (hasBare_ && !shows) {
            throw Fault(statement.offset, statement.isEquation
                                              ? "Only one equation is read: eliminate the other signals"
                                              : twoReadings("(first)/(second) if these two parts are a fraction",
                                                            "(first)*(second) if they are a product"));
        }
        hasBare_ = hasBare_ || !shows;
        if (!shows || !value.isConstant() || value.fromCall) {
            bare_ = value;
            systems_.push_back(&statement);
        }
    }

    /// G.InputDelay = 2
    void setProperty(const Statement& statement, std::size_t dot, const Value& value) {
        const Statement owner{.target = statement.target.substr(0, dot)};
        const std::string property = statement.target.substr(dot + 1);
        const Rational system = scope_.valueOf(owner.target, statement.offset).asSystem();
        if (system.delay != 0 && lowered(property).ends_with("delay")) {
            throw Error(twoReadings("the system once with its whole dead time", "a factor exp(-L*s) to add to it"));
        }
        scope_.assign(owner, {withProperty(system, property, value)});
    }

    /// From num and den, or from A, B, C and D, if no statement has used them.
    std::optional<Rational> fromParts() {
        std::erase_if(unread_, [&](const std::string& name) { return scope_.wasRead(name); });
        const auto named = [&](std::string_view names) {
            const auto found = std::ranges::find_if(unread_, [&](const std::string& name) {
                return isOneOf(lowered(name.substr(name.rfind('.') + 1)), names);
            });
            return found == unread_.end() ? std::nullopt : std::optional(*found);
        };
        std::vector<std::optional<std::string>> parts{named("num numerator"), named("den denominator")};
        if (!parts[0] || !parts[1]) {
            parts = {named("a"), named("b"), named("c"), named("d")};
        }
        std::vector<Value> arguments;
        for (const std::optional<std::string>& part : parts) {
            if (!part || std::ranges::any_of(systems_, [&](const Statement* each) {
                    return std::ranges::count(parts, each->target) == 0;
                })) {
                return std::nullopt;
            }
            arguments.push_back(scope_.valueOf(*part, 0));
        }
        try {
            return called(parts.size() == 2 ? "tf" : "ss", arguments).ratio;
        } catch (const Error& error) {
            throw Error(error.what() + std::string("."));
        }
    }

    Scope& scope_;
    Evaluator evaluator_;
    std::vector<const Statement*> systems_;
    std::vector<std::string> unread_;
    Rational bare_;
    bool hasBare_ = false;
};

} // namespace

Rational systemOf(const Script& script, Scope& scope) {
    return ScriptRun(script, scope).system();
}

} // namespace leadlag::notation
