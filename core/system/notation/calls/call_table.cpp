#include "core/system/notation/calls/call_table.hpp"

#include "core/system/notation/calls/state_space.hpp"
#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"

#include <algorithm>
#include <array>
#include <span>

namespace leadlag::notation {
namespace {

bool isVariableItself(const Value& value) {
    return value.kind == Value::Kind::ratio && value.ratio.num.whole == Polynomial{0, 1};
}

Rational numberOr(const Arguments& arguments, std::size_t index, Wide otherwise) {
    return Rational::number(index < arguments.size() ? arguments[index].asReal() : otherwise);
}

Product withRoots(const Value& roots) {
    Product product;
    for (const WideComplex root : roots.asVector()) {
        product = product * Product({-root, 1});
    }
    return product;
}

Value converted(const Value& value) {
    if (value.kind != Value::Kind::word) {
        return {value.kind == Value::Kind::list ? Rational::number(value.asNumber()) : value.ratio};
    }
    if (!isOneOf(value.word, "s p")) {
        throw Error(isOneOf(value.word, "z q z^-1 q^-1") ? alreadyDiscrete
                                                         : "The variable of a continuous system is 's'");
    }
    return {Rational::variable()};
}

Value callTf(const Arguments& arguments) {
    if (arguments.size() == 1 || arguments[0].kind == Value::Kind::word) {
        requireContinuous(arguments, 1);
        return converted(arguments[0]);
    }
    requireContinuous(arguments, 2);
    const Product num = arguments[0].asPolynomial();
    const Product den = arguments[1].asPolynomial();
    if (den.isZero()) {
        throw Error("The denominator is zero: give it a coefficient that is not");
    }
    return {{num, den}};
}

Value callZpk(const Arguments& arguments) {
    if (arguments.size() < 3) {
        return arguments.size() == 1 ? converted(arguments[0]) : throw Error("zpk takes zeros, poles and a gain");
    }
    requireContinuous(arguments, 3);
    const Product num = Product({arguments[2].asReal()}) * withRoots(arguments[0]);
    return {{num, withRoots(arguments[1])}};
}

Value callSs(const Arguments& arguments) {
    if (arguments.size() < 3) {
        return arguments.size() == 1 ? converted(arguments[0]) : throw Error("ss takes the matrices A, B, C and D");
    }
    requireContinuous(arguments, 4);
    const Value d = arguments.size() > 3 ? arguments[3] : Value{Rational::number(0)};
    return {ofStateSpace(arguments[0], arguments[1], arguments[2], d)};
}

Value callLti(const Arguments& arguments) {
    if (arguments.size() == 4) {
        return callSs(arguments);
    }
    return arguments.size() == 3 ? callZpk(arguments) : callTf(arguments);
}

/// p + i/s + d·s/(lag·s + 1), without the poles of terms that are absent.
Rational parallelPid(const Rational& p, const Rational& i, const Rational& d, const Rational& lag) {
    const Rational integral = i.num.isZero() ? i : Rational{i.num, Product({0, 1})};
    const Rational derivative = d.num.isZero() ? d : Rational{Product({0, d.constant()}), Product({1, lag.constant()})};
    return applied("+", applied("+", p, integral), derivative);
}

Value callPid(const Arguments& given) {
    requireContinuous(given, 4);
    return {parallelPid(numberOr(given, 0, 1), numberOr(given, 1, 0), numberOr(given, 2, 0), numberOr(given, 3, 0))};
}

Value callPidStd(const Arguments& given) {
    requireContinuous(given, 4);
    const Rational gain = numberOr(given, 0, 1);
    const Rational derivativeTime = numberOr(given, 2, 0);
    return {parallelPid(gain, applied("/", gain, numberOr(given, 1, infinity)), applied("*", gain, derivativeTime),
                        applied("/", derivativeTime, numberOr(given, 3, infinity)))};
}

Value callFeedback(const Arguments& arguments) {
    const Rational& forward = arguments[0].asSystem();
    const Rational back = arguments.size() > 1 ? arguments[1].asSystem() : Rational{};
    const WideComplex sign = numberOr(arguments, 2, -1).constant();
    if (wide::abs(sign) != 1) {
        throw Error("The sign of a feedback is -1 or +1");
    }
    if (forward.delay != 0 || back.delay != 0) {
        throw Error("A dead time inside a loop gives no ratio of polynomials. Give the open loop");
    }
    const Product den = forward.den * back.den + Product({-sign}) * forward.num * back.num;
    return {{forward.num * back.den, den}};
}

Value combined(std::string_view operation, const Arguments& arguments) {
    if (arguments.size() > 3 && arguments.back().isNumber()) { // MATLAB's lists of inputs and outputs
        throw Error("Give only the systems, and no numbers of inputs or outputs");
    }
    Rational result = arguments[0].asSystem();
    for (const Value& next : std::span(arguments).subspan(1)) {
        result = applied(operation, result, next.asSystem());
    }
    return {result};
}

Value callConv(const Arguments& arguments) {
    return Value::coefficientsOf(arguments[0].asPolynomial() * arguments[1].asPolynomial());
}

Value callArray(const Arguments& arguments) {
    Value array = arguments[0];
    array.isArray = true;
    return array;
}

Value callComplex(const Arguments& arguments) {
    return {Rational::number({arguments[0].asReal(), arguments[1].asReal()})};
}

constexpr auto callTable = std::to_array<Call>({
    {"tf TransferFunction TransferFunctionContinuous", "num den dt", 1, true, true, callTf},
    {"zpk ZerosPolesGain ZerosPolesGainContinuous", "zeros poles gain dt", 1, true, true, callZpk},
    {"ss StateSpace StateSpaceContinuous ss2tf", "a b c d dt", 1, true, true, callSs},
    {"tf2ss", "num den", 1, true, true, callTf},
    {"lti", "a b c d", 1, true, true, callLti},
    {"pid", "kp ki kd tf dt", 1, true, true, callPid},
    {"pidstd", "kp ti td n dt", 1, true, true, callPidStd},
    {"symbols Symbol sym", "name", 1, true, true, callTf},
    {"delay", "tau", 1, true, true, [](const Arguments& a) { return Value{{.delay = a[0].asReal()}}; }},
    {"feedback", "sys1 sys2 sign", 1, false, true, callFeedback},
    {"series", "…", 2, false, true, [](const Arguments& a) { return combined("*", a); }},
    {"parallel", "…", 2, false, true, [](const Arguments& a) { return combined("+", a); }},
    {"inv", "sys", 1, false, true, [](const Arguments& a) { return Value{applied("/", {}, a[0].asSystem())}; }},
    {"minreal", "sys", 1, false, true, [](const Arguments& a) { return Value{cancelled(a[0].asSystem())}; }},
    {"conv convolve polymul", "a b", 2, true, false, callConv},
    {"poly", "roots", 1, true, false, [](const Arguments& a) { return Value::coefficientsOf(withRoots(a[0])); }},
    {"poly1d", "coefficients", 1, true, false, [](const Arguments& a) { return Value{{a[0].asPolynomial()}}; }},
    {"array asarray matrix", "object", 1, true, false, callArray},
    {"complex", "real imag", 2, true, false, callComplex},
    {"c2d filt dlti sample_system cont2discrete TransferFunctionDiscrete ZerosPolesGainDiscrete StateSpaceDiscrete",
     "…", 0, true, false, [](const Arguments&) -> Value { throw Error(alreadyDiscrete); }},
    {"pade", "…", 0, false, false,
     [](const Arguments&) -> Value { throw Error("A dead time needs no approximation here: write exp(-L*s)"); }},
});

} // namespace

const Call* findCall(std::string_view name) {
    const auto found = std::ranges::find_if(callTable, [&](const Call& call) { return isOneOf(name, call.names); });
    return found == callTable.end() ? nullptr : &*found;
}

/// A period of 0 or None marks a continuous system. SymPy has the variable in that place.
void requireContinuous(const Arguments& arguments, std::size_t period) {
    if (period >= arguments.size() || isVariableItself(arguments[period]) || arguments[period].word == "None") {
        return;
    }
    if (!arguments[period].isNumber() || arguments[period].asReal() != 0) {
        throw Error(std::string("It has a sample period. ") + alreadyDiscrete);
    }
}

} // namespace leadlag::notation
