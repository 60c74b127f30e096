#include "core/system/notation/discrete/z_expression.hpp"
#include "core/system/notation/expressions/spelling.hpp"
#include "core/system/notation/fault.hpp"
#include "core/system/notation/read_system.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace leadlag::notation::discrete {
namespace {

constexpr std::string_view callsOfEitherKind = "tf TransferFunction zpk ZerosPolesGain ss StateSpace";
constexpr std::string_view discreteCalls = "filt dlti TransferFunctionDiscrete ZerosPolesGainDiscrete";

struct CallArguments {
    std::vector<TokenSpan> positional{};
    std::map<std::string, TokenSpan> options{}; ///< by their names in small letters

    /// `count` arguments come before the period, if it is not named.
    [[nodiscard]] TokenSpan period(std::size_t count) const {
        for (const char* name : {"dt", "ts"}) {
            if (const auto found = options.find(name); found != options.end()) {
                return found->second;
            }
        }
        return count < positional.size() ? positional[count] : TokenSpan();
    }
};

/// Python writes dt=0.1, scipy prints dt: 0.1, and MATLAB takes 'Ts', 0.1.
CallArguments argumentsOf(TokenSpan inside) {
    CallArguments arguments;
    const std::vector<TokenSpan> parts = splitAtCommas(inside);
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const TokenSpan part = parts[i];
        if (at(part, 0).isName() && (at(part, 1).is("=") || at(part, 1).is(":"))) {
            arguments.options[lowered(part[0].text)] = part.subspan(2);
        } else if (i > 0 && i + 1 < parts.size() && part.size() == 1 && part[0].kind == Lexeme::Kind::word) {
            arguments.options[lowered(part[0].text)] = parts[++i];
        } else if (!part.empty()) {
            arguments.positional.push_back(part);
        }
    }
    return arguments;
}

bool namesVariable(const CallArguments& arguments) {
    return !arguments.positional.empty() && arguments.positional[0][0].kind == Lexeme::Kind::word;
}

std::size_t countBeforePeriod(const std::string& call, const CallArguments& arguments) {
    if (namesVariable(arguments)) {
        return 1;
    }
    if (isOneOf(call, "ss StateSpace")) {
        return 4;
    }
    const bool ofRoots = isOneOf(call, "zpk ZerosPolesGain ZerosPolesGainDiscrete");
    return ofRoots || (call == "dlti" && arguments.positional.size() == 3) ? 3 : 2;
}

/// MATLAB's −1 and Python's True say that there is a period, but not which.
void takePeriod(TokenSpan period, ZScope& scope) {
    if (period.empty() || isOneOf(textOf(period), "True -1 []")) {
        return;
    }
    const ZValue value = evaluate(period, scope);
    if (!value.isNumber() || !(value.plain.gain > 0)) {
        throw Fault(period[0].offset, "The sample period must be a number above zero");
    }
    scope.statePeriod(narrow(value.plain.gain));
}

/// Roots and matrices give the same polynomials in z as in s, so the reader of continuous systems finds them.
ZRatio systemOfRootsOrMatrices(std::span<const TokenSpan> arguments) {
    std::vector<std::string> texts(arguments.size());
    std::ranges::transform(arguments, texts.begin(), textOf);
    Model model;
    try {
        model = readStage(fmt::format("{}({})", arguments.size() == 3 ? "zpk" : "ss", joined(texts, ", "))).model;
    } catch (const Error&) {
        throw Error("These roots or matrices are not read. Write their numbers in the call itself, with each complex "
                    "root beside its conjugate");
    }
    const auto productOf = [](const std::vector<Quadratic>& factors) {
        ZRatio product{1};
        for (const Quadratic& factor : factors) {
            product = product * ZRatio::ofFallingPowers({factor.s2, factor.s1, factor.s0});
        }
        return product;
    };
    return productOf(model.numFactors()) * reciprocalOf(productOf(model.denFactors()));
}

} // namespace

CallKind kindOfCall(TokenSpan tokens, std::size_t index) {
    const Lexeme& name = tokens[index];
    if (name.kind != Lexeme::Kind::call || !at(tokens, index + 1).is("(")) {
        return CallKind::none;
    }
    if (isOneOf(name.text, discreteCalls)) {
        return CallKind::discrete;
    }
    if (!isOneOf(name.text, callsOfEitherKind)) {
        const bool givesList = isOneOf(name.text, "array asarray conv convolve polymul poly");
        return givesList ? CallKind::none : CallKind::continuous;
    }
    const CallArguments arguments = argumentsOf(withinBracket(tokens, index + 1));
    if (namesVariable(arguments)) {
        return arguments.positional[0][0].text == "z" ? CallKind::discrete : CallKind::continuous;
    }
    const TokenSpan period = arguments.period(countBeforePeriod(name.text, arguments));
    const bool isZero =
        period.size() == 1 && ((period[0].isNumber() && period[0].value == 0) || period[0].isName("None"));
    return period.empty() || isZero ? CallKind::continuous : CallKind::discrete;
}

ZRatio systemOfCall(const Lexeme& name, TokenSpan inside, ZScope& scope) {
    for (std::size_t i = 0; i < inside.size(); ++i) {
        if (kindOfCall(inside, i) != CallKind::none) {
            throw Fault(inside[i].offset, "A system cannot stand inside this call. Give its numbers");
        }
    }
    const CallArguments arguments = argumentsOf(inside);
    const std::size_t count = countBeforePeriod(name.text, arguments);
    const bool periodIsNamed = arguments.options.contains("dt") || arguments.options.contains("ts");
    if (arguments.positional.size() < count || arguments.positional.size() > count + (periodIsNamed ? 0 : 1)) {
        throw Error(fmt::format("{} takes {} arguments here, and then the period", name.text, count));
    }
    takePeriod(arguments.period(count), scope);
    bool inPowersOfDelay = name.text == "filt";
    ZRatio delay{1};
    for (const auto& [option, value] : arguments.options) {
        if (option == "variable" && value.size() == 1 && isOneOf(value[0].text, "z q z^-1 q^-1")) {
            inPowersOfDelay = value[0].text.size() > 1;
        } else if (isOneOf(option, "inputdelay outputdelay iodelay")) {
            const WideTaps periods = evaluate(value, scope).asVector();
            if (periods.size() != 1 || periods[0] < 0) {
                throw Error("The delay of a discrete system is one whole number of periods");
            }
            delay = delay * powerOf({1, 1}, periods[0]);
        } else if (!isOneOf(option, "dt ts name inputname outputname")) {
            throw Error("The option " + inQuotes(option) + " is not read");
        }
    }
    if (namesVariable(arguments)) {
        return ZRatio{1, -1} * delay;
    }
    if (count > 2) {
        return delay * systemOfRootsOrMatrices(std::span(arguments.positional).first(count));
    }
    const WideTaps num = evaluate(arguments.positional[0], scope).asVector();
    const WideTaps den = evaluate(arguments.positional[1], scope).asVector();
    if (inPowersOfDelay) {
        return delay * ZRatio::ofTaps(num) * reciprocalOf(ZRatio::ofTaps(den));
    }
    if (num.size() != den.size()) {
        scope.note(fmt::format("The lists of {} are in falling powers of z, and not in powers of z⁻¹ as b and a are.",
                               name.text));
    }
    return delay * ZRatio::ofFallingPowers(num) * reciprocalOf(ZRatio::ofFallingPowers(den));
}

} // namespace leadlag::notation::discrete
