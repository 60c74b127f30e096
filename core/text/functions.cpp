#include "core/text/functions.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace leadlag {
namespace {

constexpr Wide truth(bool holds) {
    return holds ? 1 : 0;
}

constexpr Function switching(std::string_view name, int arity, Function::Rule rule) {
    return {name, arity, rule, rule};
}

Wide below(Wide a, Wide b) {
    return truth(a < b);
}

Wide signOf(Wide a, Wide /*unused*/) {
    return truth(a > 0) - truth(a < 0);
}

Wide unitStep(Wide a, Wide /*unused*/) {
    return truth(a >= 0);
}

Wide power(Wide a, Wide b) {
    return b == 2 ? a * a : std::pow(a, b);
}

constexpr auto functionTable = std::to_array<Function>({
    {"+", 2, [](Wide a, Wide b) { return a + b; }},
    {"-", 2, [](Wide a, Wide b) { return a - b; }},
    {"*", 2, [](Wide a, Wide b) { return a * b; }},
    {"/", 2, [](Wide a, Wide b) { return a / b; }},
    {"^", 2, power},
    {"pow", 2, power},
    {"unary -", 1, [](Wide a, Wide) { return -a; }},
    switching("<", 2, below),
    switching(">", 2, [](Wide a, Wide b) { return truth(a > b); }),
    switching("<=", 2, [](Wide a, Wide b) { return truth(a <= b); }),
    switching(">=", 2, [](Wide a, Wide b) { return truth(a >= b); }),
    switching("==", 2, [](Wide a, Wide b) { return truth(a == b); }),
    switching("!=", 2, [](Wide a, Wide b) { return truth(a != b); }),
    switching("&&", 2, [](Wide a, Wide b) { return truth(a != 0 && b != 0); }),
    switching("||", 2, [](Wide a, Wide b) { return truth(a != 0 || b != 0); }),
    switching("sign", 1, signOf),
    switching("sgn", 1, signOf),
    switching("step", 1, unitStep),
    switching("heaviside", 1, unitStep),
    switching("u", 1, unitStep),
    switching("floor", 1, [](Wide a, Wide) { return std::floor(a); }),
    switching("ceil", 1, [](Wide a, Wide) { return std::ceil(a); }),
    switching("round", 1, [](Wide a, Wide) { return std::round(a); }),
    {"abs", 1, [](Wide a, Wide) { return std::abs(a); }, unitStep},
    {"min", 2, [](Wide a, Wide b) { return std::isnan(b) ? b : std::min(a, b); }, below},
    {"max", 2, [](Wide a, Wide b) { return std::isnan(b) ? b : std::max(a, b); }, below},
    {"mod", 2, [](Wide a, Wide b) { return a - b * std::floor(a / b); },
     [](Wide a, Wide b) { return std::floor(a / b); }},
    {"sin", 1, [](Wide a, Wide) { return std::sin(a); }},
    {"cos", 1, [](Wide a, Wide) { return std::cos(a); }},
    {"tan", 1, [](Wide a, Wide) { return std::tan(a); }},
    {"asin", 1, [](Wide a, Wide) { return std::asin(a); }},
    {"acos", 1, [](Wide a, Wide) { return std::acos(a); }},
    {"atan", 1, [](Wide a, Wide) { return std::atan(a); }},
    {"atan2", 2, [](Wide a, Wide b) { return std::atan2(a, b); }, unitStep},
    {"sinh", 1, [](Wide a, Wide) { return std::sinh(a); }},
    {"cosh", 1, [](Wide a, Wide) { return std::cosh(a); }},
    {"tanh", 1, [](Wide a, Wide) { return std::tanh(a); }},
    {"exp", 1, [](Wide a, Wide) { return std::exp(a); }},
    {"ln", 1, [](Wide a, Wide) { return std::log(a); }},
    {"log", 1, [](Wide a, Wide) { return std::log(a); }},
    {"log2", 1, [](Wide a, Wide) { return std::log2(a); }},
    {"log10", 1, [](Wide a, Wide) { return std::log10(a); }},
    {"sqrt", 1, [](Wide a, Wide) { return std::sqrt(a); }},
});

} // namespace

const Function* findFunction(std::string_view name) {
    const auto* found = std::ranges::find(functionTable, name, &Function::name);
    return found == functionTable.end() ? nullptr : found;
}

} // namespace leadlag
