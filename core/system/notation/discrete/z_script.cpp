#include "core/numerics/number_text.hpp"
#include "core/system/notation/discrete/discrete_readers.hpp"
#include "core/system/notation/discrete/z_lists.hpp"
#include "core/system/notation/discrete/z_statements.hpp"
#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

// A name is assigned once, so the order of the lines does not matter. Every line must be understood: one that was
// passed over might have changed the filter.

namespace leadlag::notation::discrete {
namespace {

using StatementKind = ZStatement::Kind;
using Statements = std::vector<ZStatement>;

constexpr std::size_t longestChainOfNames = 20;

bool showsContinuous(const ZStatement& statement) {
    for (std::size_t i = 0; i < statement.body.size(); ++i) {
        const Lexeme& token = statement.body[i];
        const bool derivative = token.is("'") && at(statement.body, i - 1).isName();
        if ((token.isName() && isOneOf(token.text, "s freqs bilinear analog")) || derivative ||
            kindOfCall(statement.body, i) == CallKind::continuous) {
            return true;
        }
    }
    return false;
}

bool showsZ(const ZStatement& statement) {
    for (std::size_t i = 0; i < statement.body.size(); ++i) {
        const Lexeme& token = statement.body[i];
        if ((token.isName() && isOneOf(token.text, "z Z")) || kindOfCall(statement.body, i) == CallKind::discrete) {
            return true;
        }
    }
    return false;
}

/// As "y = b0*x + b1*x1 - a1*y1" does.
bool keepsOwnState(const ZStatement& statement) {
    return statement.kind == StatementKind::assignment && statement.target == "y" &&
           std::ranges::any_of(statement.body, [](const Lexeme& token) { return isOneOf(token.text, "y1 y_1 z1 s1"); });
}

/// What scipy's design functions print: two arrays in round brackets, or one matrix.
bool isPrintedArrays(const ZStatement& statement) {
    const Lexemes& body = statement.body;
    return statement.kind == StatementKind::expression &&
           (at(body, at(body, 0).is("(") ? 1 : 0).text == "array" || (at(body, 0).is("[") && at(body, 1).is("[")));
}

class ScriptReader final : public ZScope {
public:
    ScriptReader(Statements statements, const std::vector<Constant>& given)
        : statements_(std::move(statements)), given_(given) {}

    [[nodiscard]] bool isDiscrete(bool saysSo) const {
        const auto any = [this](auto holds) { return std::ranges::any_of(statements_, holds); };
        const auto updatesFromInput = [this](const ZStatement& each) {
            return each.kind == StatementKind::update && !freeNamesIn(each).empty();
        };
        return !any(showsContinuous) &&
               (saysSo || any(showsZ) || any(updatesFromInput) || any(isPrintedArrays) ||
                any([](const ZStatement& each) { return each.kind == StatementKind::equation; }) ||
                (assignmentOf("b") != nullptr && assignmentOf("a") != nullptr) || !sosName().empty() ||
                !tapName('b', 0).empty() || swapsBAndA() || loneListOfFives() != nullptr || any(keepsOwnState));
    }

    ReadDiscrete read(std::optional<double> printedPeriod) {
        refuseOtherConventions();
        refuseRepeatedAssignments();
        read_.dt = printedPeriod;
        takeNamedPeriods();
        if (const ZStatement* lone = loneListOfFives()) {
            offerAsCmsis(evaluate(lone->body, *this).list.value_or(NumberList{}), read_.dt);
        }
        read_.filter = chosenFilter();
        accountForTheRest();
        read_.couldBeContinuous = read_.couldBeContinuous && !read_.dt;
        return read_;
    }

    [[nodiscard]] bool knows(const std::string& name) const override {
        return signals_.contains(name) || givenFor(name) != nullptr || assignmentOf(name) != nullptr;
    }

    ZValue valueOf(const Lexeme& name) override {
        if (const auto signal = signals_.find(name.text); signal != signals_.end()) {
            return {.signals = {*signal}};
        }
        if (!knows(name.text)) {
            const std::string stem = name.text.substr(0, name.text.size() - 1);
            throw Fault(name.offset, name.text.ends_with('z') && !stem.empty()
                                         ? fmt::format("{} is not known. For a product, write {}*z",
                                                       inQuotes(name.text), singleLine(stem))
                                         : fmt::format("{} has no value. Add it to the text, as in \"; {} = 0.1\"",
                                                       inQuotes(name.text), singleLine(name.text)));
        }
        return valueNamed(name.text);
    }

    void statePeriod(double dt) override {
        if (!std::isnormal(dt) || dt < 0) {
            throw Error("The sample period and the rate must be numbers above zero");
        }
        if (read_.dt && std::abs(*read_.dt - dt) > roundingOfSixDigits * dt) {
            throw Error(fmt::format("The text gives two periods, {} and {}. Keep one", secondsText(*read_.dt, 7),
                                    secondsText(dt, 7)));
        }
        read_.dt = read_.dt.value_or(dt);
    }

    void note(const std::string& sentence) override {
        if (std::ranges::count(read_.notes, sentence) == 0) {
            read_.notes.push_back(sentence);
        }
    }

private:
    [[nodiscard]] const ZStatement* assignmentOf(std::string_view name) const {
        const auto found = std::ranges::find_if(statements_, [&](const ZStatement& each) {
            return each.kind == StatementKind::assignment && each.target == name;
        });
        return found == statements_.end() ? nullptr : &*found;
    }

    [[nodiscard]] const Constant* givenFor(std::string_view name) const {
        const auto found =
            std::ranges::find_if(given_, [&](const Constant& each) { return isSameConstant(each.name, name); });
        return found == given_.end() ? nullptr : &*found;
    }

    [[nodiscard]] std::string firstAssigned(std::initializer_list<std::string> names) const {
        const auto found = std::ranges::find_if(names, [this](const std::string& name) { return assignmentOf(name); });
        return found == names.end() ? "" : *found;
    }

    [[nodiscard]] std::string sosName() const { return firstAssigned({"sos", "SOS"}); }

    [[nodiscard]] std::string tapName(char side, std::size_t index) const {
        return firstAssigned({fmt::format("{}{}", side, index), fmt::format("{}_{}", side, index)});
    }

    [[nodiscard]] std::set<std::string> freeNamesIn(const ZStatement& update) const {
        std::set<std::string> names;
        for (const Lexeme& token : update.body) {
            if (token.isName() && token.text != update.target && !knows(token.text) && !namesFunction(token.text) &&
                !isOneOf(token.text, "pi M_PI")) {
                names.insert(token.text);
            }
        }
        return names;
    }

    ZValue valueNamed(const std::string& name) {
        used_.insert(name);
        if (const Constant* constant = givenFor(name)) {
            if (std::ranges::count(read_.constants, *constant) == 0) {
                read_.constants.push_back(*constant);
            }
            return {{constant->value}};
        }
        if (!values_.contains(name)) {
            const ZStatement& statement = *assignmentOf(name);
            if (++depth_ > longestChainOfNames) {
                throw Fault(statement.offset, "These names depend on each other in a circle, or too deeply");
            }
            values_[name] = evaluate(statement.body, *this);
            --depth_;
        }
        return values_[name];
    }

    /// Runs `take` on a name's value, and places its Error at the assignment.
    template <typename Take>
    auto fromValueOf(const std::string& name, Take take) {
        const ZValue value = valueNamed(name);
        try {
            return take(value);
        } catch (const Error& error) {
            throw Fault(assignmentOf(name)->offset, error.what());
        }
    }

    Wide numberNamed(const std::string& name) {
        return fromValueOf(name, [&](const ZValue& value) {
            return value.isNumber() ? value.plain.gain : throw Error(singleLine(name) + " must be one number");
        });
    }

    /// The only statement beside the period, if it is a list of plain numbers that could be CMSIS-DSP's.
    [[nodiscard]] const ZStatement* loneListOfFives() const {
        const auto isNoPeriod = [](const ZStatement& each) {
            return !isOneOf(each.target, periodNames) && !isOneOf(each.target, rateNames);
        };
        if (std::ranges::count_if(statements_, isNoPeriod) != 1) {
            return nullptr;
        }
        const ZStatement& lone = *std::ranges::find_if(statements_, isNoPeriod);
        const auto count = static_cast<std::size_t>(std::ranges::count_if(lone.body, &Lexeme::isNumber));
        const bool isFlatList = at(lone.body, 0).is("[") && closingOf(lone.body, 0) + 1 == lone.body.size() &&
                                !at(lone.body, 1).is("[") &&
                                std::ranges::none_of(lone.body, [](const Lexeme& token) { return token.isName(); });
        return isFlatList && count > 0 && count % cmsisColumns == 0 && !isOneOf(lone.target, "sos SOS b a num den")
                   ? &lone
                   : nullptr;
    }

    /// As some calculators on the web do: a0, a1 and a2 weigh the input, and b1 and b2 the output.
    [[nodiscard]] bool swapsBAndA() const {
        return tapName('b', 0).empty() && !tapName('a', 0).empty() && !tapName('b', 1).empty();
    }

    void refuseOtherConventions() const {
        if (swapsBAndA()) {
            throw Error("With a0 and no b0, a seems to weigh the input here and b the output, which is the other way "
                        "round from scipy. Write b = [a0, a1, a2]; a = [1, b1, b2] with their numbers.");
        }
        if (const auto code = std::ranges::find_if(statements_, keepsOwnState); code != statements_.end()) {
            throw Fault(code->offset, "Code that keeps its own past values is not read. Write them as samples, as in "
                                      "y[n] = 0.1*x[n] + 0.9*y[n-1], or give b and a");
        }
    }

    void refuseRepeatedAssignments() const {
        for (const ZStatement& statement : statements_) {
            if (statement.kind == StatementKind::assignment && assignmentOf(statement.target) != &statement) {
                throw Fault(statement.offset, inQuotes(statement.target) + " is assigned twice. Keep one of them");
            }
        }
    }

    void takeNamedPeriods() {
        for (const ZStatement& statement : statements_) {
            const bool isPeriod = isOneOf(statement.target, periodNames);
            if (statement.kind == StatementKind::assignment && (isPeriod || isOneOf(statement.target, rateNames))) {
                const double value = narrow(numberNamed(statement.target));
                fromValueOf(statement.target, [&](const ZValue&) { statePeriod(isPeriod ? value : 1 / value); });
            }
        }
    }

    /// The last statement of such a kind, which is then accounted for.
    const ZStatement* take(StatementKind kind) {
        const auto found = std::ranges::find(statements_.rbegin(), statements_.rend(), kind, &ZStatement::kind);
        taken_ = found == statements_.rend() ? nullptr : &*found;
        return taken_;
    }

    DiscreteFilter chosenFilter() {
        if (const ZStatement* equation = take(StatementKind::equation)) {
            return filterOfEquation(*equation, evaluate(equation->body, *this));
        }
        if (const ZStatement* update = take(StatementKind::update)) {
            return filterOfUpdate(*update);
        }
        if (const ZStatement* expression = take(StatementKind::expression)) {
            return filterOfExpression(*expression);
        }
        for (std::size_t i = statements_.size(); i-- > 0;) {
            const ZStatement& each = statements_[i];
            if (each.kind == StatementKind::assignment && each.target != "z" && isSystem(each)) {
                return filterOf(valueNamed(each.target).plain);
            }
        }
        if (const std::string sos = sosName(); !sos.empty()) {
            return filterOfSosScript(sos);
        }
        if (assignmentOf("b") != nullptr && assignmentOf("a") != nullptr) {
            const auto taps = [](const ZValue& value) { return narrowed(value.asVector()); };
            const TapList b = fromValueOf("b", taps);
            read_.couldBeContinuous = true;
            return filterOfLists(b, fromValueOf("a", taps), read_);
        }
        if (!tapName('b', 0).empty()) {
            const TapList b = numberedTaps('b');
            return filterOfLists(b, numberedTaps('a'), read_);
        }
        throw Error("There is no filter in this text. Give b and a, a ratio in z or a difference equation.");
    }

    /// Looks at an assignment without counting that as a use of it.
    ZValue peekAt(const ZStatement& assignment) {
        const std::set<std::string> before = used_;
        ZValue value = valueNamed(assignment.target);
        used_ = before;
        std::erase_if(values_, [this](const auto& each) { return !used_.contains(each.first); });
        return value;
    }

    bool isSystem(const ZStatement& assignment) {
        const ZValue value = peekAt(assignment);
        return !value.list && value.signals.empty() && (!value.plain.isNumber() || showsZ(assignment));
    }

    DiscreteFilter filterOfExpression(const ZStatement& expression) {
        const ZValue value = evaluate(expression.body, *this);
        if (!value.signals.empty()) {
            throw Fault(expression.offset, "A difference equation needs its left side, as in y[n] = …");
        }
        if (!value.list) {
            return filterOf(value.plain);
        }
        const NumberList& list = *value.list;
        if (expression.body[0].is("(") && isPrintedArrays(expression) && list.rowLengths.size() == 2) {
            const std::span numbers(list.numbers);
            note("The two arrays are taken as b and a.");
            read_.couldBeContinuous = true;
            return filterOfLists(narrowed(numbers.first(list.rowLengths[0])),
                                 narrowed(numbers.subspan(list.rowLengths[0])), read_);
        }
        if (list.onlyWrapped || std::ranges::count(list.rowLengths, sosColumns) != std::ssize(list.rowLengths)) {
            throw Fault(expression.offset, "Say what these numbers are, as in b = […], a = […] or sos = […]");
        }
        return filterOfSos(list, read_);
    }

    static DiscreteFilter filterOfEquation(const ZStatement& statement, const ZValue& balance) {
        if (!balance.plain.isZero() || balance.list) {
            throw Fault(statement.offset, "The equation has a term with no sample in it, so it is not a linear filter");
        }
        if (balance.signals.size() != 2 || !balance.signals.contains(statement.target)) {
            throw Fault(statement.offset, balance.signals.size() > 2
                                              ? "The equation has more than one input. Give the part from one of them"
                                              : "The equation needs an input, such as x[n]");
        }
        ZRatio ratio{-1};
        for (const auto& [name, factor] : balance.signals) {
            if (factor.isZero()) {
                throw Fault(statement.offset, fmt::format("The terms in {} cancel, or are all zero", singleLine(name)));
            }
            ratio = ratio * (name == statement.target ? reciprocalOf(factor) : factor);
        }
        return filterOf(ratio);
    }

    DiscreteFilter filterOfUpdate(const ZStatement& update) {
        const std::set<std::string> names = freeNamesIn(update);
        if (names.empty()) {
            throw Fault(update.offset, inQuotes(update.target) + " is changed after it is set. Give its final value");
        }
        auto input = std::ranges::find_if(names, [](const std::string& name) {
            return isOneOf(lowered(name), "x u e in input raw sample value reading measurement error");
        });
        if (input == names.end() && names.size() > 1) {
            throw Fault(update.offset, fmt::format("Only the input may have no value, but these have none: {}. Add the "
                                                   "constants to the text, as in \"; k = 0.1\"",
                                                   singleLine(joined({names.begin(), names.end()}, ", "))));
        }
        input = input == names.end() ? names.begin() : input;
        signals_ = {{update.target, ZRatio{1, 1}}, {*input, ZRatio{1}}};
        used_.insert(update.target); // its first value is no part of the filter
        ZValue balance = evaluate(update.body, *this);
        balance.signals[update.target] = ZRatio{1} + ZRatio{-1} * balance.signals[update.target];
        balance.signals[*input] = ZRatio{-1} * balance.signals[*input];
        return filterOfEquation(update, balance);
    }

    /// b0, b1 and so on. a0 is 1 unless it is given.
    TapList numberedTaps(char side) {
        TapList taps{side == 'a' && tapName('a', 0).empty() ? 1 : narrow(numberNamed(tapName(side, 0)))};
        for (std::string name = tapName(side, 1); !name.empty(); name = tapName(side, taps.size())) {
            taps.push_back(narrow(numberNamed(name)));
        }
        return taps;
    }

    DiscreteFilter filterOfSosScript(const std::string& name) {
        const ZValue value = valueNamed(name);
        if (!value.list) {
            throw Fault(assignmentOf(name)->offset, "Sections are rows of six numbers: b0, b1, b2, a0, a1 and a2");
        }
        DiscreteFilter filter = filterOfSos(*value.list, read_);
        if (const std::string gain = firstAssigned({"g", "G", "k", "gain"}); !gain.empty() && !used_.contains(gain)) {
            filter.gain = narrow(numberNamed(gain));
            if (!std::isnormal(filter.gain)) {
                throw Fault(assignmentOf(gain)->offset, "The gain must be a finite number, and not zero");
            }
            note(fmt::format("The sections are multiplied by {}.", gain));
        }
        if (assignmentOf("b") != nullptr && assignmentOf("a") != nullptr && !used_.contains("b")) {
            used_.insert({"b", "a"});
            note("The sections are taken, and not b and a.");
        }
        return filter;
    }

    /// Whether a call such as filter(b, a, x) or step(H) is given the filter that was read, and no other.
    [[nodiscard]] bool onlyUsesFilter(const ZStatement& call) const {
        if (!at(call.body, 1).is("(") || closingOf(call.body, 1) + 1 != call.body.size()) {
            return false;
        }
        const std::vector<TokenSpan> arguments = splitAtCommas(withinBracket(call.body, 1));
        const auto name = [&](std::size_t i) { return i < arguments.size() ? textOf(arguments[i]) : ""; };
        return name(0) == "b" ? name(1) == "a" : name(0) != "a" && used_.contains(name(0));
    }

    void accountForTheRest() {
        std::vector<std::string> spare;
        for (const ZStatement& each : statements_) {
            const bool assigns = each.kind == StatementKind::assignment;
            if (&each == taken_ || (assigns && used_.contains(each.target)) ||
                (each.kind == StatementKind::other && onlyUsesFilter(each))) {
                continue;
            }
            const bool isTap = assigns && each.target.size() > 1 && isOneOf(each.target.substr(0, 1), "a b") &&
                               each.target.find_first_not_of("_0123456789", 1) == std::string::npos;
            if (!assigns || isTap || !peekAt(each).isNumber()) {
                throw Fault(each.offset, "It is not clear how this part belongs to the filter. Give one filter alone: "
                                         "its b and a, its ratio in z or its one equation");
            }
            spare.push_back(singleLine(each.target));
        }
        if (!spare.empty()) {
            read_.warnings.push_back(fmt::format("The filter does not use {}.", joined(spare, ", ")));
        }
    }

    Statements statements_;
    const std::vector<Constant>& given_;
    std::map<std::string, ZRatio> signals_; ///< of an update, whose samples have no index
    std::map<std::string, ZValue> values_;
    std::set<std::string> used_;
    const ZStatement* taken_ = nullptr;
    std::size_t depth_ = 0;
    ReadDiscrete read_;
};

} // namespace

std::optional<ReadDiscrete> readDiscreteScript(const PlainScript& script, const std::vector<Constant>& given) {
    Statements statements;
    try {
        statements = statementsOf(script.code);
    } catch (const Error&) { // the reader of continuous systems has the same complaint
        return std::nullopt;
    }
    ScriptReader reader(std::move(statements), given);
    return reader.isDiscrete(script.saysDiscrete) ? std::optional(reader.read(script.dt)) : std::nullopt;
}

} // namespace leadlag::notation::discrete
