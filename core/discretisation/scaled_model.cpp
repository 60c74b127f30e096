#include "core/discretisation/scaled_model.hpp"

#include "core/discretisation/methods.hpp"

#include <algorithm>

namespace leadlag {
namespace {

/// The section's numerator or denominator in σ, divided so that the denominator is monic.
PrecisePolynomial sideInPeriods(const Quadratic& side, const System& section, double dt) {
    PrecisePolynomial p{side.s0, side.s1, side.s2};
    p.resize(side.degree() + 1);
    for (std::size_t k = 0; k < p.size(); ++k) {
        p[k] = p[k] / section.den.leading();
        for (auto power = static_cast<int>(k); power < section.order(); ++power) {
            p[k] *= dt;
        }
    }
    return p;
}

void addPolesOf(const PrecisePolynomial& monic, std::vector<ScaledPole>& poles) {
    if (monic.size() == 2) {
        poles.push_back({.centre = -monic[0]});
    } else if (monic.size() == 3) {
        const DoubleDouble centre = monic[1] * -0.5;
        const DoubleDouble spreadSquared = monic[0] - centre * centre;
        if (spreadSquared.high > 0) {
            poles.push_back({centre, spreadSquared});
            return;
        }
        const DoubleDouble larger = centre + squareRoot(-spreadSquared) * std::copysign(1.0, centre.high);
        poles.push_back({.centre = larger});
        poles.push_back({.centre = larger.high == 0 ? 0 : monic[0] / larger});
    }
}

} // namespace

ScaledModel scaleToPeriod(const Model& model, double dt, double fraction) {
    ScaledModel scaled{.order = static_cast<std::size_t>(model.order()), .fraction = fraction};
    for (const System& section : model.sections()) {
        scaled.num = productOf(scaled.num, sideInPeriods(section.num, section, dt));
        addPolesOf(sideInPeriods(section.den, section, dt), scaled.poles);
    }
    if (!std::ranges::all_of(scaled.poles, [](const ScaledPole& pole) { return std::isfinite(pole.size()); })) {
        refuseOverflow(dt);
    }
    std::ranges::stable_sort(scaled.poles, {}, &ScaledPole::size);
    return scaled;
}

} // namespace leadlag
