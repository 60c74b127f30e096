#include "core/analysis/spectral_peaks.hpp"
#include "core/numerics/number_text.hpp"
#include "core/numerics/wide.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <random>

namespace leadlag::test {
namespace {

constexpr double rowStep = 1e-3;

std::vector<double> evenTimes(std::size_t count) {
    std::vector<double> times(count);
    for (std::size_t i = 0; i < count; ++i) {
        times[i] = static_cast<double>(i) * rowStep;
    }
    return times;
}

/// Sines, as pairs of a frequency and an amplitude, on an offset that drifts, in noise.
std::vector<double> tonesAt(const std::vector<double>& times, const std::vector<std::pair<double, double>>& tones,
                            double noise, unsigned seed = 1) {
    std::mt19937 random(seed);
    std::normal_distribution<double> normal;
    std::vector<double> values;
    for (const double t : times) {
        values.push_back(1500 + 2 * t + noise * normal(random));
        for (const auto& [hertz, amplitude] : tones) {
            values.back() += amplitude * std::sin(twoPi * hertz * t + seed);
        }
    }
    return values;
}

Spectrum evenSpectrum(const std::vector<double>& values) {
    return welchSpectrum({rowStep, {values}});
}

TEST(SpectrumWitness, AgreesWithScipysWelchAtEveryBin) {
    const Sandbox box;
    std::vector<Spectrum> ours;
    std::string script = "import numpy as np\nfrom scipy import signal\n";
    for (const std::size_t count : {16U, 19U, 31U, 127U, 301U, 1000U, 5431U, 300'000U}) {
        const std::vector<double> values = tonesAt(evenTimes(count), {{50.03, 1}, {333, 0.1}}, 0.05);
        ours.push_back(evenSpectrum(values));
        std::string text;
        for (const double value : values) {
            text += exactText(value - 1500) + '\n'; // this is exact, and scipy's detrend would lose digits to it
        }
        script += fmt::format("for row in signal.welch(np.loadtxt('{}'), 1000, nperseg={}, detrend='linear'):\n"
                              "    print(*map(float, row))\n",
                              box.write(std::to_string(count), text), ours.back().segmentLength());
    }
    box.write("welch.py", script);
    const auto scipy = numberRows(box.output(LEADLAG_PYTHON " welch.py"));
    ASSERT_EQ(scipy.size(), 2 * ours.size());
    for (std::size_t i = 0; i < ours.size(); ++i) {
        ASSERT_EQ(scipy[2 * i].size(), ours[i].density.size());
        for (std::size_t bin = 0; bin < ours[i].density.size(); ++bin) {
            ASSERT_NEAR(ours[i].hertzAt(bin), scipy[2 * i][bin], 1e-10);
            ASSERT_NEAR(ours[i].density[bin] / scipy[2 * i + 1][bin], 1, 1e-8) << i << ", bin " << bin;
        }
    }
    EXPECT_EQ(ours.back().segmentLength(), 65536U);
}

TEST(Spectrum, NeedsSixteenSamples) {
    for (std::size_t count = 0; count < 140; ++count) {
        const Spectrum spectrum = evenSpectrum(tonesAt(evenTimes(count), {}, 1));
        EXPECT_EQ(spectrum.density.empty(), count < 16) << count;
        EXPECT_EQ(spectrum.segments > 0, count >= 16) << count;
    }
}

TEST(Spectrum, ATonesFrequencyAndAmplitudeAreFoundBetweenTheBins) {
    for (unsigned i = 0; i < 60; ++i) {
        const double hertz = 6 * std::pow(490.0 / 6, i / 59.0);
        const Spectrum spectrum = evenSpectrum(tonesAt(evenTimes(4000), {{hertz, 0.7}}, 0.05, i));
        const std::vector<SpectralPeak> peaks = peaksOf(spectrum);
        ASSERT_EQ(peaks.size(), 1U) << hertz;
        EXPECT_NEAR(peaks[0].hertz, hertz, 0.06 * spectrum.binHz); // of which rounding is up to 0.05
        EXPECT_NEAR(peaks[0].amplitude, 0.7, 0.01) << hertz;
        EXPECT_EQ(peaks[0].widthHz, 0) << hertz;
    }
}

TEST(Spectrum, NoiseDriftAndStepsHaveNoPeaks) {
    for (const std::size_t count : {16U, 40U, 130U, 301U, 2000U}) {
        for (unsigned seed = 0; seed < 40; ++seed) {
            std::vector<double> values = tonesAt(evenTimes(count), {}, 1, seed);
            EXPECT_TRUE(peaksOf(evenSpectrum(values)).empty()) << "white: " << count << ", " << seed;
            std::vector<double> walk(count);
            std::transform_inclusive_scan(values.begin(), values.end(), walk.begin(), std::plus(),
                                          [](double x) { return x - 1500; });
            EXPECT_TRUE(peaksOf(evenSpectrum(walk)).empty()) << "walk: " << count << ", " << seed;
            std::for_each(values.begin() + std::ssize(values) * seed / 40, values.end(), [](double& x) { x += 500; });
            EXPECT_TRUE(peaksOf(evenSpectrum(values)).empty()) << "step: " << count << ", " << seed;
        }
        EXPECT_TRUE(peaksOf(evenSpectrum(tonesAt(evenTimes(count), {}, 0))).empty()) << "line: " << count;
    }
}

TEST(Spectrum, AResonanceInNoiseIsOneWidePeak) {
    constexpr double hertz = 80;
    constexpr double halfPowerWidth = 4;
    const double radius = std::exp(-pi * halfPowerWidth * rowStep);
    for (unsigned seed = 0; seed < 10; ++seed) {
        std::vector<double> y = tonesAt(evenTimes(20'000), {}, 1, seed);
        for (std::size_t i = 0; i < y.size(); ++i) {
            y[i] = i < 2 ? 0
                         : y[i] - 1500 + 2 * radius * std::cos(twoPi * hertz * rowStep) * y[i - 1] -
                               radius * radius * y[i - 2];
        }
        const std::vector<SpectralPeak> peaks = peaksOf(evenSpectrum(y));
        ASSERT_EQ(peaks.size(), 1U) << seed;
        EXPECT_NEAR(peaks[0].hertz, hertz, halfPowerWidth / 4);
        EXPECT_NEAR(std::log2(peaks[0].widthHz / halfPowerWidth), 0, 1.2);
    }
}

TEST(Spectrum, HarmonicsBelongToTheirOwnFundamental) {
    const Spectrum spectrum =
        evenSpectrum(tonesAt(evenTimes(8000), {{5, 9}, {50, 1}, {150, 0.2}, {250, 0.3}, {173, 0.1}}, 0.02));
    const std::vector<SpectralPeak> peaks = peaksOf(spectrum);
    ASSERT_EQ(peaks.size(), 5U);
    EXPECT_TRUE(harmonicsOf(peaks[0], peaks, spectrum.binHz).empty());
    const std::vector<SpectralPeak> ofMains = harmonicsOf(peaks[1], peaks, spectrum.binHz);
    ASSERT_EQ(ofMains.size(), 2U);
    EXPECT_NEAR(ofMains[0].hertz, 250, 0.02);
    EXPECT_NEAR(ofMains[1].hertz, 150, 0.02);
}

TEST(Spectrum, JitterLostRowsAndGapsLeaveAToneWhereItIs) {
    std::mt19937 random(3);
    std::uniform_real_distribution<double> uniform(-1, 1);
    for (const std::size_t rowsBetweenGaps : {100'000U, 3000U, 400U}) {
        std::vector<double> times;
        for (std::size_t row = 0; row < 8000; ++row) {
            const std::size_t gaps = row / rowsBetweenGaps;
            if (row % 53 != 7) {
                times.push_back((static_cast<double>(row) + 0.3 * uniform(random)) * rowStep +
                                3600.0137 * static_cast<double>(gaps));
            }
        }
        const Spectrum spectrum = welchSpectrum(resampleEvenly(tonesAt(times, {{50.03, 1}}, 0.02), times));
        EXPECT_EQ(spectrum.gaps, 7999 / rowsBetweenGaps);
        const std::vector<SpectralPeak> peaks = peaksOf(spectrum);
        ASSERT_EQ(peaks.size(), 1U) << rowsBetweenGaps;
        EXPECT_NEAR(peaks[0].hertz, 50.03, 0.06 * spectrum.binHz);
        EXPECT_NEAR(peaks[0].amplitude, 1, 0.01);
    }
}

} // namespace
} // namespace leadlag::test
