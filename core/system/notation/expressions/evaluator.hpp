#pragma once

#include "core/system/notation/expressions/parser.hpp"
#include "core/system/notation/expressions/scope.hpp"

namespace leadlag::notation {

class Evaluator {
public:
    Evaluator(Scope& scope, const Script& script) : scope_(scope), script_(script) {}

    /// Throws Fault. In a differential equation the signal called `unitSignal` is 1, and the other is 0.
    [[nodiscard]] Value run(const Steps& steps, std::string_view unitSignal = {});

private:
    Value resultOf(const Step& step, std::vector<Value> operands);
    Value call(const Step& step, const std::vector<Value>& arguments);

    Scope& scope_;
    const Script& script_;
    int stateSpaces_ = 0;
};

} // namespace leadlag::notation
