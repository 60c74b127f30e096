#pragma once

#include "leadlag/chain.hpp"

#include <complex>
#include <vector>

namespace leadlag {

/// How a discrete filter differs from the continuous one at one frequency.
struct Departure {
    double error = 0; ///< |got − wanted|, relative to the system's gain
    double omega = 0; ///< rad/s
    std::complex<double> wanted{};
    std::complex<double> got{};
};

/// Holds discrete filters to the continuous system that was asked for, in gain and phase together.
///
/// The band runs from 0 to twice the highest pole's frequency, and at most to 0.8 of Nyquist. Errors are relative to
/// the largest gain in it. Where the gain has no bound, as an integrator's, they are relative to the gain at each
/// frequency.
class FidelityGauge {
public:
    FidelityGauge(const Model& model, double dt);

    [[nodiscard]] Departure worstOf(const Chain& chain) const;
    [[nodiscard]] Departure at(const Chain& chain, double omega) const;
    /// The worst error of the gain alone from the band's end to Nyquist, where a high-pass still has its passband.
    /// Zero if the gain has no bound.
    [[nodiscard]] double gainErrorAboveBand(const Chain& chain) const;
    /// Where the band ends, in rad/s.
    [[nodiscard]] double top() const { return points_.empty() ? 0 : points_.back().omega; }

private:
    struct Point {
        double omega;
        std::complex<double> wanted;
        double scale;
    };

    [[nodiscard]] Point pointAt(double omega) const;
    [[nodiscard]] Departure departureAt(const Chain& chain, const Point& point) const;

    Model model_;
    double dt_;
    bool bounded_;
    double peak_ = 0;
    std::vector<Point> points_;
};

} // namespace leadlag
