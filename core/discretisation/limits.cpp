#include "leadlag/limits.hpp"

#include "core/discretisation/methods.hpp"
#include "core/numerics/number_text.hpp"

// Roots are compared by their distance from z = 1, which for a slow one is its frequency in radians a sample.

namespace leadlag {
namespace {

/// Zeros further out come from the sampling, or act within a sample or two.
constexpr double fastZero = 0.5;
/// A notch's poles are as far out as its zeros, give or take the sampling, and must not count as slower.
constexpr double clearlySlower = 0.9;

double slowestZeroOf(const Recurrence& r) {
    const std::vector<std::complex<double>> zeros = Quadratic{r.D(), r.M + r.L3, r.L3}.roots();
    return zeros.empty() ? infinity : std::abs(zeros.back());
}

Hold holdOf(const Recurrence& r, double slowestZeroOfChain) {
    const auto gathers = [&](WideComplex pole) {
        const bool grows = 2 * pole.real() + wide::norm(pole) >= 0;
        const bool isPadding = r.G == 1 && wide::abs(pole + Wide{1}) < std::sqrt(epsilon);
        return grows || (wide::abs(pole) < clearlySlower * slowestZeroOfChain && !isPadding);
    };
    const RootPair poles = rootsInW({1, r.G, r.A});
    const int count = (gathers(poles.smaller) ? 1 : 0) + (gathers(poles.larger) ? 1 : 0);
    // Without damping v itself gathers, and with negative damping it must not be kept.
    if (count == 2 || r.G <= 0) {
        return slowestZeroOf(r) < fastZero && r.G >= 0 ? Hold::rate : Hold::stop;
    }
    return count == 1 ? Hold::pull : Hold::none;
}

} // namespace

void validate(const Limits& limits) {
    if (!(limits.low < limits.high)) {
        throw Error("The output limits are " + exactText(limits.low) + " and " + exactText(limits.high) +
                    ". The first must be lower than the second.");
    }
}

std::vector<WindupRule> windupRulesOf(const Chain& chain) {
    double slowestZero = infinity;
    for (const Recurrence& section : chain.sections) {
        slowestZero = std::min(slowestZero, slowestZeroOf(section));
    }
    std::vector<WindupRule> rules(chain.sections.size());
    int direction = 1;
    for (std::size_t k = rules.size(); k-- > 0;) {
        rules[k] = {holdOf(chain.sections[k], slowestZero), direction};
        direction *= chain.sections[k].L3 < 0 ? -1 : 1;
    }
    return rules;
}

} // namespace leadlag
