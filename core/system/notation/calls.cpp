#include "core/system/notation/calls.hpp"

#include "core/system/notation/fault.hpp"
#include "core/system/notation/spelling.hpp"
#include "core/system/notation/state_space.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

namespace leadlag::notation {
namespace {

using Arguments = std::vector<Value>;

bool isVariableItself(const Value& value) {
    return value.kind == Value::Kind::ratio && value.ratio.num.whole == Polynomial{0, 1};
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
        throw Error(isOneOf(value.word, "z q") ? alreadyDiscrete : "The variable of a continuous system is 's'");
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
    if (std::abs(sign) != 1) {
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

struct Call {
    std::string_view names;
    std::string_view parameters; ///< as they may be named, in lower case; "…" for any number more
    std::size_t required;
    bool takesData;
    bool makesSystem;
    Value (*run)(const Arguments&);
};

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

const Call* findCall(std::string_view name) {
    const auto* found = std::ranges::find_if(callTable, [&](const Call& call) { return isOneOf(name, call.names); });
    return found == callTable.end() ? nullptr : found;
}

/// Takes out the properties, in Python's spelling (dt=0) and in MATLAB's ('InputDelay', 2). An argument that is named
/// stays, if it is in its own place.
Arguments takeProperties(Arguments& arguments, const std::vector<std::string_view>& parameters) {
    Arguments positional;
    Arguments properties;
    const auto nextParameter = [&] {
        return positional.size() < parameters.size() ? parameters[positional.size()] : "";
    };
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        const bool pair = i > 0 && i + 1 < arguments.size() && arguments[i].kind == Value::Kind::word &&
                          arguments[i].keyword.empty() && arguments[i].word != "None";
        if (pair) {
            arguments[i + 1].keyword = arguments[i].word;
            continue;
        }
        if (nextParameter() == "sys2" && arguments[i].keyword == "sign") {
            positional.emplace_back(); // a feedback of 1
        }
        const bool inPlace = arguments[i].keyword.empty() || lowered(arguments[i].keyword) == nextParameter();
        (inPlace ? positional : properties).push_back(arguments[i]);
    }
    arguments = std::move(positional);
    return properties;
}

} // namespace

bool isCall(std::string_view name) {
    return findCall(name) != nullptr;
}

bool takesData(std::string_view name) {
    return findCall(name)->takesData;
}

Value called(std::string_view name, std::vector<Value> arguments) {
    const Call& call = *findCall(name);
    const std::vector<std::string_view> parameters = split(call.parameters, ' ');
    const Arguments properties = takeProperties(arguments, parameters);
    if (arguments.size() < call.required || (call.parameters != "…" && arguments.size() > parameters.size())) {
        throw Error(fmt::format("{0} cannot take {1} value{2}: it is {0}({3})", name, arguments.size(),
                                arguments.size() == 1 ? "" : "s", replaced(call.parameters, " ", ", ")));
    }
    Value result = call.run(arguments);
    result.keyword.clear();
    for (const Value& property : properties) {
        result.ratio = withProperty(result.ratio, property.keyword, property);
    }
    result.ratio.fromCall = call.makesSystem;
    return result;
}

Rational withProperty(Rational system, std::string_view property, const Value& value) {
    const std::string name = lowered(property);
    if (isOneOf(name, "inputdelay outputdelay iodelay iodelaymatrix")) {
        if (value.asReal() < 0) {
            throw Error("A dead time cannot be negative");
        }
        system.delay += value.asReal();
    } else if (isOneOf(name, "dt ts tsam")) {
        requireContinuous({value}, 0);
    } else if (name == "variable") {
        converted(value);
    } else if (name != "timeunit" || value.word != "seconds") {
        constexpr std::string_view harmless =
            "name inputs outputs states inputname outputname statename inname outname notes display_format dtype";
        if (!isOneOf(name, harmless)) {
            throw Error(inQuotes(property) + " is not read here. Give the values in their order, and times in seconds");
        }
    }
    return system;
}

} // namespace leadlag::notation
