#pragma once

#include "leadlag/chain.hpp"

#include <complex>
#include <map>
#include <vector>

namespace leadlag::test {

/// Inside forAll: a classical filter, a plant (stiff, unstable, integrating, non-minimum-phase), repeated poles or a
/// low order, with its slowest part turning near `omega`. It has no dead time.
[[nodiscard]] Model anyModel(double omega);

/// The product of the sections at s.
[[nodiscard]] std::complex<double> sectionsAt(const Model& model, std::complex<double> s);

/// A filter without its whole periods of delay.
struct OracleFilter {
    std::vector<double> b;
    std::vector<double> a;
    std::vector<std::complex<double>> response; ///< at each angle
};

/// The definitions of the methods at 250 digits, with no roots, from the samples of the impulse response.
/// Each side is a product of polynomials in falling powers, and `fraction` is the dead time in periods, below 1.
/// It gives quadratic, linear, zoh, twoStage, and impulse where that applies.
[[nodiscard]] std::map<Method, OracleFilter> oracleFilters(const std::vector<std::vector<double>>& num,
                                                           const std::vector<std::vector<double>>& den, double dt,
                                                           double fraction, const std::vector<double>& angles);

} // namespace leadlag::test
