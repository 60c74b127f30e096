#include "tests/support/property.hpp"

#include <array>
#include <cmath>

namespace leadlag::test {

double anyBetween(double low, double high) {
    return std::lerp(low, high, anyBelow(1'000'003) / 1'000'002.0);
}

double anySize(double low, double high) {
    return std::exp(anyBetween(std::log(low), std::log(high)));
}

System anySystem(double omega) {
    const double t = anySize(0.3, 3) / omega;
    const std::array dens{Quadratic{t * t, anyBetween(0.05, 1.9) * t, 1},
                          Quadratic{t * t, 2 * t, 1},
                          Quadratic{t * t, anyBetween(2.1, 12) * t, 1},
                          Quadratic{t * t, 0, 1},
                          Quadratic{t * t, t, 0},
                          Quadratic{0, t, 1},
                          Quadratic{0, t, 0},
                          Quadratic{0, 0, 2}};
    const Quadratic den = dens.at(static_cast<std::size_t>(anyBelow(dens.size())));
    const double s2 = den.degree() > 1 && anyBelow(2) == 1 ? anyBetween(-1, 2) * t * t : 0;
    const double s1 = den.degree() > 0 && anyBelow(2) == 1 ? anyBetween(-1, 3) * t : 0;
    return {{s2, s1, anyBelow(2) == 1 ? anyBetween(0.2, 3) : 1}, den};
}

} // namespace leadlag::test
