#include "core/system/notation/expressions/evaluator.hpp"

#include "core/system/notation/calls/calls.hpp"
#include "core/system/notation/calls/julia_pid.hpp"
#include "core/system/notation/fault.hpp"
#include "core/system/notation/scripts/disagreements.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <utility>

namespace leadlag::notation {
namespace {

/// They are nothing to a polynomial, but in [1 conv([0 1], [1 2])] they decide the powers.
void keepLeadingZeros(Value& product, const std::vector<Value>& factors) {
    const auto length = [](const Value& value) { return value.items.empty() ? 1 : value.asVector().size(); };
    const std::size_t whole = std::max(length(factors[0]) + length(factors[1]) - 1, product.items.size());
    product.items.insert(product.items.begin(), whole - product.items.size(), {Rational::number(0)});
    product.items = Value::listOf(std::move(product.items)).items;
}

} // namespace

Value Evaluator::run(const Steps& steps, std::string_view unitSignal) {
    std::vector<Value> stack;
    for (const Step& step : steps) {
        const auto first = stack.end() - static_cast<std::ptrdiff_t>(step.count);
        std::vector<Value> operands(std::make_move_iterator(first), std::make_move_iterator(stack.end()));
        stack.erase(first, stack.end());
        try {
            stack.push_back(step.kind == Step::Kind::signal ? Value{Rational::number(step.text == unitSignal ? 1 : 0)}
                                                            : resultOf(step, std::move(operands)));
        } catch (const Error& error) {
            throw Fault(step.offset, error.what());
        }
    }
    return stack.back();
}

Value Evaluator::resultOf(const Step& step, std::vector<Value> operands) {
    if (script_.reading == Reading::current) {
        refuseDoubtfulOperands(step, operands, script_);
    }
    switch (step.kind) {
    case Step::Kind::name:
        return scope_.valueOf(step.text, step.offset);
    case Step::Kind::word:
        return {.kind = Value::Kind::word, .word = step.text};
    case Step::Kind::variable:
        return {Rational::variable()};
    case Step::Kind::operation:
        operands.resize(2, {Rational::number(0)});
        return operated(step.text, operands[0], operands[1], script_.isPython);
    case Step::Kind::call:
        return call(step, operands);
    case Step::Kind::list:
        return Value::listOf(std::move(operands));
    case Step::Kind::keyword:
        operands[0].keyword = step.text;
        return operands[0];
    case Step::Kind::group:
        if (!operands[0].keyword.empty()) {
            throw Error("A name is assigned in a statement of its own, and not inside brackets");
        }
        operands[0].ratio = bracketed(operands[0].ratio);
        return operands[0];
    case Step::Kind::transpose:
        return transposed(operands[0]);
    default:
        return {Rational::number(step.value)};
    }
}

Value Evaluator::call(const Step& step, const std::vector<Value>& arguments) {
    if (step.text == "pid" && namesPidForm(arguments)) {
        return juliaPid(arguments);
    }
    if (step.text == "pid" && script_.isJulia) {
        throw Error(twoReadings("pid(Kp, Ti, Td; form=:standard) for Julia's standard form",
                                "pid(Kp, Ki, Kd; form=:parallel) for its parallel form"));
    }
    // Only a state space costs more than a product of polynomials, and a system has room for no more than this.
    const bool stateSpace = step.text.starts_with("ss") || step.text.starts_with("StateSpace") || step.text == "lti";
    if (stateSpace && arguments.size() > 2 && ++stateSpaces_ > maxOrder) {
        throw Error(fmt::format("There are too many state spaces: the limit is {}", maxOrder));
    }
    Value result = called(step.text, arguments);
    if (script_.reading == Reading::current && (step.text == "conv" || step.text == "convolve")) {
        keepLeadingZeros(result, arguments);
    }
    return result;
}

} // namespace leadlag::notation
