#include "core/discretisation/methods.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/catalogue.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace leadlag {
namespace {

// In the order of the enumeration.
constexpr std::array methodTable{
    MethodInfo{Method::quadratic, "quadratic", "polynomial",
               "exact for any parabola, and for any polynomial up to the system's order", designOptimum},
    MethodInfo{Method::linear, "linear", "point to point", "exact for input that is straight between samples",
               designOptimum},
    MethodInfo{Method::blend, "blend", "blend", "between point to point and polynomial; exact for straight lines",
               designOptimum},
    MethodInfo{Method::twoStage, "two-stage", "two-stage", "carries y and y'; exact for any parabola", designOptimum},
    MethodInfo{Method::zoh, "zoh", "zero-order hold", "exact for input that is held between samples", designHold},
    MethodInfo{Method::tustin, "tustin", "Tustin", "the bilinear transform; keeps stability and warps frequency",
               designTustin},
    MethodInfo{Method::matched, "matched", "matched", "maps each pole and zero by z = exp(s dt)", designMatched},
    MethodInfo{Method::impulse, "impulse", "impulse invariant", "samples the impulse response", designImpulse},
    MethodInfo{Method::forward, "forward", "forward Euler", "explicit; can turn a stable system unstable",
               designForward},
    MethodInfo{Method::backward, "backward", "backward Euler", "implicit; adds damping", designBackward},
    MethodInfo{Method::central, "central", "central difference", "centred differences about the previous sample",
               designCentral},
};

struct MethodAlias {
    std::string_view name;
    Method method;
};

constexpr std::array methodAliases{MethodAlias{"polynomial", Method::quadratic}, MethodAlias{"foh", Method::linear},
                                   MethodAlias{"bilinear", Method::tustin}, MethodAlias{"euler", Method::forward}};

} // namespace

std::span<const MethodInfo> methods() {
    return methodTable;
}

const MethodInfo& infoOf(Method method) {
    return methodTable.at(static_cast<std::size_t>(method));
}

Method methodNamed(std::string_view name) {
    std::string lowered(name);
    for (char& c : lowered) {
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; // std::tolower depends on the locale
    }
    const auto alias = std::ranges::find(methodAliases, lowered, &MethodAlias::name);
    if (alias != methodAliases.end()) {
        return alias->method;
    }
    const bool known = std::ranges::find(methodTable, lowered, &MethodInfo::name) != methodTable.end();
    return findNamed(methodTable, known ? lowered : name, "method").method;
}

Recurrence discretise(const System& system, const Sampling& sampling) {
    validate(system);
    validatePeriod(sampling.dt);
    return roundedRecurrence(infoOf(sampling.method).design(system, sampling), sampling.dt);
}

void refuseOverflow(double dt) {
    throw Error("The coefficients overflow at Δt = " + exactText(dt) +
                " s: the response outgrows any number within one period. Shorten Δt, or lower the gain.");
}

Recurrence roundedRecurrence(const Design& design, double dt) {
    const DifferenceWeights& x = design.input;
    const Recurrence result{.c = {narrow(-design.gamma), narrow(design.delta), narrow(x.second - x.first),
                                  narrow(x.level + (x.first - 2 * x.second)), narrow(x.second)},
                            .A = narrow(design.A),
                            .G = narrow(design.G),
                            .L3 = narrow(x.level),
                            .L4 = narrow(x.level + x.first),
                            .M = narrow(x.first),
                            .steadyGain = design.A == 0 ? notANumber : narrow(x.level / design.A)};
    const auto finite = [](double value) { return std::isfinite(value); };
    if (!std::ranges::all_of(result.c, finite) ||
        !std::ranges::all_of(std::array{result.A, result.L3, result.L4, result.M}, finite)) {
        refuseOverflow(dt);
    }
    return result;
}

} // namespace leadlag
