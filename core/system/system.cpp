#include "leadlag/system.hpp"

#include "core/numerics/wide.hpp"

#include <cmath>
#include <string>

namespace leadlag {

int Quadratic::degree() const {
    if (s2 != 0) {
        return 2;
    }
    return s1 != 0 ? 1 : 0;
}

double Quadratic::leading() const {
    if (s2 != 0) {
        return s2;
    }
    return s1 != 0 ? s1 : s0;
}

std::vector<std::complex<double>> Quadratic::roots() const {
    if (s2 != 0) {
        const RootPair pair = monicRoots(Wide{s1} / s2, Wide{s0} / s2);
        return {narrow(pair.larger), narrow(pair.smaller)};
    }
    if (s1 != 0) {
        return {0.0 - s0 / s1};
    }
    return {};
}

System System::fromEquation(const Equation& equation) {
    return {.num = {equation.gain * equation.a2, equation.gain * equation.b2, equation.gain},
            .den = {equation.a1, equation.b1, 1}};
}

void validate(const System& system) {
    for (const double value :
         {system.num.s2, system.num.s1, system.num.s0, system.den.s2, system.den.s1, system.den.s0}) {
        if (!std::isfinite(value)) {
            throw Error("A coefficient of the system is NaN or infinite. Give finite numbers.");
        }
    }
    if (system.den.leading() == 0) {
        throw Error("The denominator is zero. Give it at least one coefficient that is not zero.");
    }
    if (system.num.degree() > system.order()) {
        throw Error("The system is improper: the numerator's order (" + std::to_string(system.num.degree()) +
                    ") is higher than the denominator's (" + std::to_string(system.order()) +
                    "). Add a lag to the denominator, or drop the numerator's highest term.");
    }
}

} // namespace leadlag
