#include "core/text/functions.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace leadlag {
namespace {

constexpr Wide truth(bool holds) {
    return holds ? 1 : 0;
}

Wide difference(Wide a, Wide b) {
    return a - b;
}

Wide nearWhole(Wide a, Wide /*unused*/) {
    return wide::sin(widePi * a);
}

/// With one argument b is 0, so the difference is the argument.
constexpr Function switching(std::string_view name, int arity, Function::Rule rule, Function::Rule gap = difference) {
    return {name, arity, rule, rule, gap};
}

constexpr Function steep(std::string_view name, int arity, Function::Rule rule, Function::Rule gap = difference) {
    return {name, arity, rule, nullptr, gap, 8};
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
    return b == 2 ? a * a : wide::pow(a, b);
}

/// Like b·ln|a| near its zero. A low power is never flat enough to hide anything.
Wide powerGap(Wide a, Wide b) {
    return wide::abs(b) > 2 ? b * (wide::abs(a) - 1) : 0;
}

constexpr auto functionTable = std::to_array<Function>({
    {"+", 2, [](Wide a, Wide b) { return a + b; }},
    {"-", 2, difference},
    {"*", 2, [](Wide a, Wide b) { return a * b; }},
    {"/", 2, [](Wide a, Wide b) { return a / b; }},
    steep("^", 2, power, powerGap),
    steep("pow", 2, power, powerGap),
    {"unary -", 1, [](Wide a, Wide) { return -a; }},
    switching("<", 2, below),
    switching(">", 2, [](Wide a, Wide b) { return truth(a > b); }),
    switching("<=", 2, [](Wide a, Wide b) { return truth(a <= b); }),
    switching(">=", 2, [](Wide a, Wide b) { return truth(a >= b); }),
    switching("==", 2, [](Wide a, Wide b) { return truth(a == b); }),
    switching("!=", 2, [](Wide a, Wide b) { return truth(a != b); }),
    switching(
        "&&", 2, [](Wide a, Wide b) { return truth(a != 0 && b != 0); }, nullptr),
    switching(
        "||", 2, [](Wide a, Wide b) { return truth(a != 0 || b != 0); }, nullptr),
    switching("sign", 1, signOf),
    switching("sgn", 1, signOf),
    switching("step", 1, unitStep),
    switching("heaviside", 1, unitStep),
    switching("u", 1, unitStep),
    switching(
        "floor", 1, [](Wide a, Wide) { return wide::floor(a); }, nearWhole),
    switching(
        "ceil", 1, [](Wide a, Wide) { return wide::ceil(a); }, nearWhole),
    switching(
        "round", 1, [](Wide a, Wide) { return wide::round(a); }, [](Wide a, Wide) { return wide::cos(widePi * a); }),
    {"abs", 1, [](Wide a, Wide) { return wide::abs(a); }, unitStep, difference},
    {"min", 2, [](Wide a, Wide b) { return wide::isnan(b) ? b : std::min(a, b); }, below, difference},
    {"max", 2, [](Wide a, Wide b) { return wide::isnan(b) ? b : std::max(a, b); }, below, difference},
    {"mod", 2, [](Wide a, Wide b) { return a - b * wide::floor(a / b); },
     [](Wide a, Wide b) { return wide::floor(a / b); }, [](Wide a, Wide b) { return nearWhole(a / b, 0); }},
    {"sin", 1, [](Wide a, Wide) { return wide::sin(a); }},
    {"cos", 1, [](Wide a, Wide) { return wide::cos(a); }},
    {"tan", 1, [](Wide a, Wide) { return wide::tan(a); }},
    {"asin", 1, [](Wide a, Wide) { return wide::asin(a); }},
    {"acos", 1, [](Wide a, Wide) { return wide::acos(a); }},
    {"atan", 1, [](Wide a, Wide) { return wide::atan(a); }},
    {"atan2", 2, [](Wide a, Wide b) { return wide::atan2(a, b); }, unitStep, [](Wide a, Wide) { return a; }},
    steep("sinh", 1, [](Wide a, Wide) { return wide::sinh(a); }),
    steep("cosh", 1, [](Wide a, Wide) { return wide::cosh(a); }),
    steep("tanh", 1, [](Wide a, Wide) { return wide::tanh(a); }),
    steep("exp", 1, [](Wide a, Wide) { return wide::exp(a); }),
    {"ln", 1, [](Wide a, Wide) { return wide::log(a); }},
    {"log", 1, [](Wide a, Wide) { return wide::log(a); }},
    {"log2", 1, [](Wide a, Wide) { return wide::log2(a); }},
    {"log10", 1, [](Wide a, Wide) { return wide::log10(a); }},
    {"sqrt", 1, [](Wide a, Wide) { return wide::sqrt(a); }},
});

} // namespace

const Function* findFunction(std::string_view name) {
    const auto found = std::ranges::find(functionTable, name, &Function::name);
    return found == functionTable.end() ? nullptr : &*found;
}

} // namespace leadlag
