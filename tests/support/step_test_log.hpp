#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <string>

namespace leadlag::test {

/// A made-up heater, 0.7e^(−20s)/(150s + 1), which sits at 58 °C on 50 %. The drive goes to 70 % at 100 s, and to 40 %
/// at 900 s. Its rows come from the closed form of the step response.
struct HeaterTest {
    double gain = 0.7;
    double secondGain = gain; ///< for the second step
    double noise = 0.1;       ///< RMS
    double period = 2;
    double end = 1700;

    [[nodiscard]] static double driveAt(double t) { return t < 100 ? 50 : (t < 900 ? 70 : 40); }

    [[nodiscard]] double temperatureAt(double t) const {
        const auto risen = [t](double since) { return -std::expm1(-std::max(0.0, t - since - 20) / 150); };
        return 58 + 20 * gain * risen(100) - 30 * secondGain * risen(900);
    }

    [[nodiscard]] std::string table() const {
        std::minstd_rand random(1); // NOLINT(cert-msc*): the same rows each time
        const auto uniform = [&random] { return static_cast<double>(random()) / std::minstd_rand::max() - 0.5; };
        std::string text = "time (s),heater (%),temperature (°C)\n";
        for (int row = 0; row * period <= end; ++row) {
            const double t = row * period;
            const double first = uniform();
            const double second = uniform();
            text += fmt::format("{:.4f},{},{:.4f}\n", t, driveAt(t),
                                temperatureAt(t) + 2 * noise * (first + second + uniform()));
        }
        return text;
    }
};

} // namespace leadlag::test
