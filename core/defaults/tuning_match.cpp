#include "core/defaults/tuning_match.hpp"

#include "core/defaults/tuning_edit.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag {
namespace {

std::vector<double> dividedBy(std::vector<double> polynomial, double divisor) {
    for (double& coefficient : polynomial) {
        coefficient /= divisor;
    }
    return polynomial;
}

bool nearlyTheSame(const Model& a, const Model& b) {
    const auto near = [](double x, double y) { return std::abs(x - y) <= 0.01 * std::abs(x); };
    // By the lowest term of the denominator, so that a derivative's filter does not scale the gains.
    const auto scale = [](const Model& model) {
        const std::vector<double>& den = model.den();
        return *std::find_if(den.rbegin(), den.rend(), [](double coefficient) { return coefficient != 0; });
    };
    return std::ranges::equal(dividedBy(a.num(), scale(a)), dividedBy(b.num(), scale(b)), near) &&
           std::ranges::equal(dividedBy(a.den(), scale(a)), dividedBy(b.den(), scale(b)), near);
}

} // namespace

bool matchesTuning(const Scenario& scenario) {
    if (!scenario.loopOptions.tuning) {
        return true;
    }
    Scenario again = scenario;
    try {
        applyTuning(again, *scenario.loopOptions.tuning);
    } catch (const Error&) { // the goals have gone out of reach
        return false;
    }
    return nearlyTheSame(scenario.model(), again.model());
}

} // namespace leadlag
