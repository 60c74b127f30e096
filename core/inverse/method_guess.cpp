#include "core/inverse/method_guess.hpp"

#include "core/inverse/continuous_system.hpp"
#include "core/inverse/mapped_polynomial.hpp"
#include "core/system/character.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace leadlag {
namespace {

std::optional<Model> systemIfAny(const DiscreteFilter& filter, Method method, const Rounding& rounding) {
    try {
        return continuousSystemOf(filter, {.method = method}, rounding);
    } catch (const Error&) { // then another method made it
        return std::nullopt;
    }
}

/// Tustin's method maps the circle onto the imaginary axis. Rounding scatters repeated zeros about it.
bool hasZerosOnUnitCircle(const Model& byTustin) {
    constexpr double mostScatter = 0.05;
    return std::ranges::all_of(byTustin.zeros(), [](std::complex<double> zero) {
        return std::abs(zero.real()) <= mostScatter * std::abs(zero);
    });
}

bool hasOnlyRealPoles(const Model& model) {
    return std::ranges::all_of(model.poles(), [](std::complex<double> pole) {
        return std::abs(pole.imag()) <= splitOfDoubleRoot * std::abs(pole);
    });
}

bool hasPoleOnNegativeAxis(const DiscreteFilter& filter, const Rounding& rounding) {
    const FactoredSide poles = denominatorInV(filter, rounding, tustinAlpha);
    return poles.degree() < filter.poleCount() || std::ranges::any_of(poles.roots, [](const ComplexDoubleDouble& v) {
               return v.isReal() && std::abs(v.re.high) >= 2;
           });
}

/// The numbers that it takes to state the system, beside its poles. Time is in periods.
std::ptrdiff_t termsBesidePoles(const Model& model) {
    const int ofDelay = (model.delay() > 0 ? 1 : 0) + (model.delay() == std::floor(model.delay()) ? 0 : 1);
    return std::ssize(model.num()) - std::ranges::count(model.num(), 0.0) + ofDelay;
}

/// The matched method puts all zeros at infinity but one at z = −1. Its inverse also takes filters that do not.
bool hasZerosOfMatching(const DiscreteFilter& filter, const Model& system) {
    const std::size_t atInfinity = system.num().size() < system.den().size() ? 1 : 0;
    return filter.zeroCount() + atInfinity == filter.poleCount() && filter.delay >= atInfinity;
}

/// A method that did not make the filter leaves it with spurious zeros. The usual one wins a tie.
MethodGuess simplestExplanation(const DiscreteFilter& filter, const Rounding& rounding, MethodGuess usual) {
    const std::optional<Model> usualSystem = systemIfAny(filter, usual.method, rounding);
    if (!usualSystem) {
        return usual;
    }
    std::ptrdiff_t fewest = termsBesidePoles(*usualSystem);
    for (const Method method : {Method::tustin, Method::quadratic, Method::linear, Method::twoStage, Method::matched,
                                Method::backward, Method::impulse, Method::forward}) {
        const std::optional<Model> system = fewest > 1 ? systemIfAny(filter, method, rounding) : std::nullopt;
        if (system && termsBesidePoles(*system) < fewest && stabilityOf(*system) == stabilityOf(*usualSystem) &&
            (method != Method::matched || hasZerosOfMatching(filter, *system))) {
            fewest = termsBesidePoles(*system);
            usual = {method, "that gives the simplest system"};
        }
    }
    return usual;
}

} // namespace

MethodGuess guessMethod(const DiscreteFilter& given, const Rounding& rounding, bool isPlant) {
    const DiscreteFilter filter = withoutNoiseTaps(given, rounding);
    if (isPlant && systemIfAny(filter, Method::zoh, rounding)) {
        return {Method::zoh, "a plant's drive is held between samples"};
    }
    if (filter.poleCount() + filter.zeroCount() == 0) {
        return {Method::zoh, "every method gives the same gain and delay"};
    }
    if (filter.poleCount() == 0) {
        return {Method::tustin, "its poles are all at z = 0, which has no logarithm"};
    }
    if (filter.poleCount() > maxOrder || hasPoleOnNegativeAxis(filter, rounding)) {
        return {Method::tustin, "it has a pole on the negative real axis, which has no real logarithm"};
    }
    const std::optional<Model> byTustin = systemIfAny(filter, Method::tustin, rounding);
    if (byTustin && filter.zeroCount() >= filter.poleCount() && hasZerosOnUnitCircle(*byTustin)) {
        return {Method::tustin, "its zeros are on the unit circle"};
    }
    if (filter.zeroCount() + filter.delay == 0) {
        const std::optional<Model> matched = systemIfAny(filter, Method::matched, rounding);
        if (matched && stabilityOf(*matched) == Stability::stable && hasOnlyRealPoles(*matched)) {
            return {Method::matched, "it is a smoother, which keeps the poles of a lag"};
        }
    }
    if (filter.delay > 0 && systemIfAny(filter, Method::zoh, rounding)) {
        return simplestExplanation(filter, rounding, {Method::zoh, "b[0] is 0"});
    }
    return simplestExplanation(filter, rounding, {Method::tustin, "it is the most usual, and no other fits better"});
}

bool runsAway(const DiscreteFilter& filter, const Rounding& rounding) {
    const FactoredSide poles = denominatorInV(filter, rounding, tustinAlpha);
    return poles.degree() < filter.poleCount() || std::ranges::any_of(poles.roots, [](const ComplexDoubleDouble& v) {
               return v.re.high > splitOfDoubleRoot * std::abs(v.im.high);
           });
}

} // namespace leadlag
