#pragma once

#include <complex>
#include <cstddef>
#include <string>
#include <vector>

namespace leadlag {

/// Coefficients in rising powers of z⁻¹.
using TapList = std::vector<double>;

/// a[0]·y[n] + a[1]·y[n-1] + … = b[0]·x[n] + b[1]·x[n-1] + …, as scipy and MATLAB mean it.
/// Neither list begins or ends with a zero.
struct DiscreteSection {
    TapList b{1};
    TapList a{1};

    bool operator==(const DiscreteSection&) const = default;
};

/// H(z) = gain · z^−delay times the product of the sections, with every number as it was given.
struct DiscreteFilter {
    double gain = 1;
    std::size_t delay = 0; ///< whole periods
    std::vector<DiscreteSection> sections{};

    /// Leading zeros of b become delay. Throws Error if b is all zeros, if a[0] is zero, or if a number is not finite.
    void append(TapList b, TapList a);

    /// The degrees in z⁻¹ of the two sides, without the delay.
    [[nodiscard]] std::size_t zeroCount() const;
    [[nodiscard]] std::size_t poleCount() const;

    /// At z = e^(i·angle).
    [[nodiscard]] std::complex<double> responseAt(double angle) const;
    /// Replaces inputs by outputs, from rest, by running each section's own difference equation.
    void run(std::vector<double>& samples) const;

    bool operator==(const DiscreteFilter&) const = default;
};

/// With the sign of a[1], a[2] and so on changed, which is what CMSIS-DSP means by the same numbers.
[[nodiscard]] DiscreteFilter withOtherSign(DiscreteFilter filter);

/// "y[n] = 0.02 x[n] + 0.98 y[n−1]", rounded for display. Above second order there is one for each section.
[[nodiscard]] std::vector<std::string> differenceEquationsOf(const DiscreteFilter& filter, int digits);

/// Text with every digit, which reads back as the same filter.
[[nodiscard]] std::string coefficientsText(const DiscreteFilter& filter);

} // namespace leadlag
