#pragma once

#include "core/discretisation/chain_response.hpp"
#include "core/loop/loop_gain.hpp"
#include "core/numerics/range.hpp"

#include <complex>
#include <vector>

namespace leadlag {

/// A held plant at enough frequencies to show every peak of a loop around it. Angles are in radians a sample.
class FrequencyGrid {
public:
    struct Point {
        UnitCirclePoint z;
        std::complex<double> plant;
        /// The dead time turns L round faster here than its size changes, so L is taken at its worst, as negative.
        bool anyPhase;

        [[nodiscard]] std::complex<double> loopWith(const Chain& controller) const;
    };

    /// From `lowestAngle` to the Nyquist frequency, and closer together at the resonances and notches of `gain`.
    FrequencyGrid(const LoopGain& gain, const Chain& plant, double dt, double lowestAngle);

    /// In rising order.
    [[nodiscard]] const std::vector<Point>& points() const { return points_; }
    [[nodiscard]] Point pointAt(double angle, bool anyPhase) const;
    /// That point, and a few close to it.
    void addAround(const Point& point);

    /// The highest gains of each range in which this controller, times that gain, keeps |S| and |T| within `peak`.
    /// Most unstable ranges are left out, but not all.
    [[nodiscard]] std::vector<double> highestGainsWithin(const Chain& controller, double peak) const;
    /// The angles from the first at which |L| falls below 1 to the last.
    [[nodiscard]] Range crossovers(const Chain& controller) const;

private:
    Chain plant_;
    std::vector<Point> points_;
};

/// The larger of |S| = 1/|1 + L| and |T| = |L/(1 + L)|.
[[nodiscard]] inline double largerSensitivity(std::complex<double> loop) {
    const double re = loop.real();
    const double imSquared = loop.imag() * loop.imag();
    return std::sqrt(std::max(1.0, re * re + imSquared) / ((1 + re) * (1 + re) + imSquared));
}

/// The peaks of a sampled loop, found between the points of a grid too.
struct LoopPeaks {
    LoopPeaks(const Chain& controller, const Chain& plant, double dt);

    double sensitivity = 0;                  ///< the largest |S| or |T|
    std::vector<FrequencyGrid::Point> where; ///< that peak, and those that are nearly as high
    double noiseGain = 0;                    ///< the largest |C·S|, from noise on y to the drive
};

} // namespace leadlag
