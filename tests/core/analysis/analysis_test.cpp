#include "core/analysis/blend.hpp"
#include "core/analysis/fixed_point.hpp"
#include "core/analysis/frequency.hpp"
#include "core/analysis/period.hpp"
#include "core/analysis/step_metrics.hpp"
#include "core/discretisation/methods.hpp"
#include "core/discretisation/z_plane.hpp"
#include "tests/support/common.hpp"

#include <cmath>

namespace leadlag::test {
namespace {

TEST(Frequency, IsWhatASampledSineSettlesTo) {
    for (const MethodInfo& info : methods()) {
        const System& system = info.method == Method::impulse ? pureLag : example;
        const Simulation run = simulate(scenarioOf(system, {1}, "sine:1,0.05", fromRest, 1003), {info.method});
        const std::complex<double> h = DiscreteResponse(system, {1, info.method}).at(0.1 * pi);
        EXPECT_NEAR(run.runs[0].y.back(), (h * std::polar(1.0, 0.3 * pi)).imag(), 1e-12) << info.name;
    }
}

TEST(Frequency, KeepsItsDigitsAtAMillionthOfARadianPerSample) {
    const System lag = parseTransferFunction("1/(s^2+1.4s+1)");
    EXPECT_LT(std::abs(continuousResponse(lag, 1) - std::complex(0.0, -1 / 1.4)), 1e-16);
    // Straight lines lose (ωΔt)²/12 of a sine's amplitude.
    EXPECT_NEAR(std::abs(DiscreteResponse(lag, {1e-6, Method::linear}).at(1) / continuousResponse(lag, 1)) - 1,
                -1e-12 / 12, 1e-15);
}

TEST(Period, TheLongestMeetsTheToleranceAndNoLongerDoes) {
    const BandError error(example, {0.001, 0.02});
    for (const auto& [method, found] : error.longestPeriods({}, 1e-3)) {
        ASSERT_EQ(found.dt.has_value(), method != Method::impulse);
        if (found.dt) {
            EXPECT_LE(error.at({*found.dt, method}), 1e-3);
            EXPECT_GT(error.at({*found.dt * 1.001, method}), 1e-3);
        }
    }
    // The hold lags by ωΔt/2.
    EXPECT_NEAR(BandError(pureLag, {0.001, 0.02}).longestPeriod({1, Method::zoh}, 1e-3).dt.value(),
                2e-3 / (twoPi * 0.02), 1e-5);
}

TEST(Period, StabilityCanBeTheLimit) {
    const BandError::Affordable found =
        BandError(parseTransferFunction("1/((s+1)(0.001s+1))"), {0.001, 0.01}).longestPeriod({1, Method::forward}, 0.1);
    EXPECT_EQ(limitText(found), "stability");
    EXPECT_NEAR(found.dt.value(), 0.002, 1e-7);
}

TEST(ZPlane, PolesAreWhereEachMethodPutsThem) {
    const std::complex<double> root(-0.05, std::sqrt(0.0175));
    const auto miss = [&](Method method, std::complex<double> expected) {
        const std::complex<double> pole = zPlaneOf(example, {2, method}).poles.at(0);
        return std::abs(std::complex(pole.real(), std::abs(pole.imag())) - expected);
    };
    EXPECT_LT(miss(Method::quadratic, std::exp(2.0 * root)), 1e-15);
    EXPECT_LT(miss(Method::forward, 1.0 + 2.0 * root), 1e-15);
    EXPECT_LT(miss(Method::tustin, (1.0 + root) / (1.0 - root)), 1e-15);
}

TEST(StepMetrics, MatchTheTextbook) {
    const StepMetrics first = stepMetricsOf(parseTransferFunction("-3/(2s+1)")).value();
    EXPECT_NEAR(first.riseTime, 2 * std::log(9), 1e-5);
    EXPECT_NEAR(first.settlingTime, 2 * std::log(50), 1e-5);
    EXPECT_EQ(first.overshoot, 0);
    const StepMetrics second = stepMetricsOf(parseTransferFunction("1/(s^2+0.6s+1)")).value();
    EXPECT_NEAR(second.overshoot, std::exp(-pi * 0.3 / std::sqrt(1 - 0.09)), 1e-5);
    EXPECT_FALSE(stepMetricsOf(parseTransferFunction("1/s")));
    EXPECT_NEAR(stepMetricsOf(example).value().overshoot, 0.479, 5e-4);
    EXPECT_NEAR(stepMetricsOf(example).value().settlingTime, 71.9, 0.05);
}

TEST(Blend, TheTwoEndsPredictARealBlend) {
    Scenario scenario = scenarioOf(example, {3, Method::blend, 0.25}, "sine:100,0.03", {}, 80);
    scenario.input.degradation.quantum = 5;
    const BlendError error(simulate(scenario, BlendError::ends()), {});
    const leadlag::Run real = simulate(scenario, {Method::blend}).runs[0];
    EXPECT_NEAR(error.rms(0.25), real.rmsError, 1e-12);
    EXPECT_NEAR(error.peak(BlendError::steps / 4), real.peakError, 1e-12);
}

TEST(FixedPoint, Q15TruncatesAndSaturatesWhileQ31Wraps) {
    const Recurrence gain = discretise({{0, 0, 1.5}}, {});
    FixedBiquadState state;
    EXPECT_EQ(step(FixedBiquad(gain, 15), state, 3), 4);
    EXPECT_EQ(step(FixedBiquad(gain, 15), state, -3), -5);
    EXPECT_EQ(step(FixedBiquad(gain, 15), state, 30000), 32767);
    EXPECT_EQ(step(FixedBiquad(gain, 31), state, 2'000'000'000), 3'000'000'000LL - 4'294'967'296LL);
    EXPECT_REFUSED(FixedBiquad(discretise({{0, 0, 1e6}}, {}), 15), "too large");
}

} // namespace
} // namespace leadlag::test
