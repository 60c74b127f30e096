#include "core/discretisation/chain_response.hpp"
#include "core/loop/loop_poles.hpp"
#include "core/loop/period_cost.hpp"
#include "tests/core/loop/loop_cases.hpp"
#include "tests/support/common.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag::test {
namespace {

Margins continuousMargins(std::string_view controller, std::string_view plant) {
    return marginsOf(LoopGain::continuous(loopOf(controller, plant)));
}

double inDecibels(double gain) {
    return 20 * std::log10(gain);
}

Margin given(const std::optional<Margin>& margin) {
    return margin.value_or(Margin{notANumber, notANumber});
}

double largestPole(const Loop& loop, const Sampling& sampling) {
    double largest = 0;
    for (const std::complex<double> w : sampledLoopPoles(loop, sampling).value_or(LoopGain::Roots{})) {
        largest = std::max(largest, std::abs(1.0 + w));
    }
    return largest;
}

TEST(LoopMargins, MatchTheReferenceTable) {
    const Margins lead = continuousMargins("(2.5s+10)/(0.05s+1)", "4/(s^2+2s)");
    EXPECT_NEAR(given(lead.phaseMargin).value, 53.5494, 5e-5);
    EXPECT_NEAR(given(lead.phaseMargin).omega / twoPi, 1.52311, 5e-6);
    EXPECT_FALSE(lead.gainMargin);
    EXPECT_TRUE(lead.stable());

    struct Row {
        Loop loop;
        Sampling sampling;
        double degrees, hertz, decibels, y10;
    };
    const auto leadLoop = [](double latency) { return loopOf("(2.5s+10)/(0.05s+1)", "4/(s^2+2s)", latency); };
    const Loop process = loopOf("(2s+0.4)/s", "1.5exp(-1.2s)/(5s+1)");
    const Loop pendulum = loopOf("(20s+60)/(0.02s+1)", "1/(s^2-9)", 0.004);
    for (const Row& row : {Row{leadLoop(0), {0.02, Method::tustin}, 48.0529, 1.52370, 19.1094, 1.1139534367},
                           Row{leadLoop(0), {0.1, Method::tustin}, 25.5635, 1.53657, 5.2518, 0.9943973703},
                           Row{leadLoop(0.1), {0.1, Method::tustin}, -29.7530, 1.53657, -4.0153, -0.1245547176},
                           Row{process, {0.5, Method::linear}, 40.7338, 0.0947689, 5.3836, 1.3058227873},
                           Row{pendulum, {0.01}, 50.9453, 2.94457, 14.9214, 1.1355112353}}) {
        const Margins found = marginsOf(LoopGain::sampled(row.loop, row.sampling));
        EXPECT_NEAR(given(found.phaseMargin).value, row.degrees, 5e-5);
        EXPECT_NEAR(given(found.phaseMargin).omega / twoPi, row.hertz, 4e-6 * row.hertz);
        EXPECT_NEAR(given(found.gainMargin).value, row.decibels, 5e-5);
        EXPECT_EQ(found.stable(), row.degrees > 0);
        EXPECT_NEAR(stepOf(row.loop, row.sampling, 11)[10].y, row.y10, 5e-11);
    }
}

TEST(LoopMargins, FindCrossoversInsideANarrowResonance) {
    // |L| = 1 where (1 − ω²)² + (2e-7·ω)² = 1e-12, which is 4.9e-7 either side of 1.
    const Margins found = continuousMargins("1e-6", "1/(s^2+2e-7s+1)");
    EXPECT_EQ(found.crossovers, 2);
    EXPECT_NEAR(given(found.phaseMargin).omega, 1 + std::sqrt(0.96e-12) / 2, 1e-11);
    EXPECT_NEAR(given(found.phaseMargin).value, std::asin(0.2) * 180 / pi, 1e-4);
    EXPECT_TRUE(found.stable());
    // By Routh's test, s³ + 2ζs² + s + k is stable only for k < 2ζ.
    EXPECT_TRUE(continuousMargins("1.9e-7/s", "1/(s^2+2e-7s+1)").stable());
    const Margins over = continuousMargins("2.1e-7/s", "1/(s^2+2e-7s+1)");
    EXPECT_EQ(over.crossovers, 3);
    EXPECT_EQ(over.stability, Stability::unstable);
    EXPECT_NEAR(given(over.gainMargin).value, inDecibels(2 / 2.1), 1e-6);
}

TEST(LoopMargins, CountCrossingsAtZeroAndAtNyquist) {
    const Margins held = continuousMargins("2", "1/(s-1)"); // L(0) = −2
    EXPECT_TRUE(held.stable());
    EXPECT_NEAR(given(held.gainMargin).value, -inDecibels(2), 1e-12);
    EXPECT_EQ(given(held.gainMargin).omega, 0);

    const Margins sampled = marginsOf(LoopGain::sampled(loopOf("5", "1/s"), {0.1})); // L = 0.5/(z − 1)
    EXPECT_NEAR(given(sampled.gainMargin).value, inDecibels(4), 1e-12);
    EXPECT_NEAR(given(sampled.gainMargin).omega, pi / 0.1, 1e-12);
    EXPECT_NEAR(sampled.peakSensitivity, 4.0 / 3, 1e-12);
    EXPECT_FALSE(marginsOf(LoopGain::sampled(loopOf("1/(s+1)", "3"), {0.1, Method::tustin})).gainMargin); // L(−1) = 0
}

TEST(LoopVerdict, NeverComesFromAMarginsSign) {
    const Margins none = continuousMargins("0.5", "1/(s-1)");
    EXPECT_FALSE(none.phaseMargin);
    EXPECT_GT(given(none.gainMargin).value, 0);
    EXPECT_EQ(none.stability, Stability::unstable);
    EXPECT_TRUE(continuousMargins("0.5", "1/(s+1)").stable());
    EXPECT_FALSE(continuousMargins("1", "1/(s+1)").phaseMargin);
    // A whole turn of lag at the crossover leaves a handsome margin.
    const Margins wound = continuousMargins("1/s", "exp(-6.5s)");
    EXPECT_GT(given(wound.phaseMargin).value, 70);
    EXPECT_EQ(wound.stability, Stability::unstable);
    EXPECT_EQ(continuousMargins("2", "exp(-s)").stability, Stability::unstable);
    EXPECT_TRUE(continuousMargins("0.9", "exp(-s)").stable());
    for (const char* plant : {"1/s^2", "8/(s+1)^3", "-1/(s+1)", "exp(-s)", "(s^2-s+1)/(s^2+s+1)"}) {
        EXPECT_EQ(continuousMargins("1", plant).stability, Stability::marginal) << plant;
    }
}

TEST(LoopVerdict, CountsACancelledPole) {
    const Loop loop = loopOf("(s-1)/(s+2)", "3/(s-1)");
    EXPECT_EQ(verdictOn(LoopGain::continuous(loop)).stability, Stability::unstable);
    EXPECT_TRUE(verdictOn(LoopGain::continuous(loop)).spoiltByHiddenPole);
    for (const Method method : {Method::quadratic, Method::matched, Method::tustin}) {
        EXPECT_EQ(verdictOn(LoopGain::sampled(loop, {0.01, method})).stability, Stability::unstable);
        EXPECT_NEAR(largestPole(loop, {0.01, method}), std::exp(0.01), 1e-6);
    }
    EXPECT_EQ(verdictOn(LoopGain::sampled(loopOf("s/(s+1)", "1/s"), {0.1})).stability, Stability::marginal);
    EXPECT_EQ(verdictOn(LoopGain::sampled(loopOf("0", "1/(s-1)"), {0.1})).stability, Stability::unstable);
    EXPECT_TRUE(marginsOf(LoopGain::sampled(loopOf("0", "1/(s+1)"), {0.1})).stable());
    // Sampled twice a cycle, half of an undamped mode is out of reach.
    EXPECT_EQ(verdictOn(LoopGain::sampled(loopOf("-0.25", "1/(s^2+1)"), {pi})).stability, Stability::marginal);
}

// Levin and May: y[i+1] = y[i] − k·y[i−d] is stable just for k < 2·cos(dπ/(2d + 1)).
TEST(LoopVerdict, IsRightAtADeadTimeOfAThousandSamples) {
    const double edge = 2 * std::cos(1000 * pi / 2001);
    for (const double share : {0.9999, 1.0001}) {
        const Loop loop{System{{0, 0, share * edge}}, Model(System{{0, 0, 1}, {0, 1, 0}}, 1000)};
        const Margins found = marginsOf(LoopGain::sampled(loop, {1}));
        EXPECT_EQ(found.stable(), share < 1);
        EXPECT_NEAR(given(found.gainMargin).value, -inDecibels(share), 1e-9);
        EXPECT_EQ(largestPole(loop, {1}) < 1, share < 1);
    }
}

TEST(LoopVerdict, AgreesWithLongSimulationsAndWithThePoles) {
    RandomLoops random(1);
    std::array<int, 2> decided{};
    for (int i = 0; i < 300; ++i) {
        Loop loop = random.next();
        const Sampling sampling{random.size(0.05, 1), static_cast<Method>(i % 7)};
        loop.plant = loop.plant.withDelay(random.chance(0.5) ? random.size(0.02, 3) : 0);
        loop.latency = random.chance(0.5) ? random.between(0, 1.5) * sampling.dt : 0;
        const bool stable = verdictOn(LoopGain::sampled(loop, sampling)).stable();
        const double radius = largestPole(loop, sampling);
        EXPECT_EQ(radius < 1, stable) << i;
        if (std::abs(radius - 1) < 4e-3) { // too slow for this run to tell
            continue;
        }
        const std::vector<LoopRunner::Sample> run = stepOf(loop, sampling, 5000);
        const double lastChange = std::abs(run[4999].y - run[4998].y) + std::abs(run[4997].y - run[4990].y);
        EXPECT_TRUE(stable ? lastChange < 1e-4 : !(lastChange < 10)) << i << ": " << lastChange;
        ++decided.at(stable ? 1 : 0);
    }
    EXPECT_GT(std::ranges::min(decided), 70);
}

TEST(LoopMargins, AgreeWithAFineSweepWhenDeadTimeWindsThePhase) {
    RandomLoops random(2);
    for (int i = 0; i < 25; ++i) {
        Loop loop = random.next();
        loop.plant = loop.plant.withDelay(random.size(0.3, 30));
        const Chain controller = discretiseChain(loop.controller, {0.1});
        const Chain plant = heldPlant(loop, 0.1);
        double peak = 0;
        double nearest = infinity;
        std::complex<double> before = 1;
        constexpr int points = 40'000;
        for (int k = 0; k <= points; ++k) {
            const UnitCirclePoint at(1e-9 + pi * std::pow(static_cast<double>(k) / points, 2));
            const std::complex<double> l = responseOf(controller, at) * responseOf(plant, at);
            peak = std::max(peak, 1 / std::abs(1.0 + l));
            if (l.real() < 0 &&
                (k == 0 ? std::abs(l.imag()) < -1e-4 * l.real() : (l.imag() > 0) != (before.imag() > 0))) {
                const double share = k == 0 ? 0 : l.imag() / (l.imag() - before.imag());
                nearest = std::min(nearest, std::abs(inDecibels(std::lerp(std::abs(l), std::abs(before), share))));
            }
            before = l;
        }
        const Margins found = marginsOf(LoopGain::sampled(loop, {0.1}));
        EXPECT_NEAR(std::abs(given(found.gainMargin).value), nearest, 1e-3) << i;
        EXPECT_GE(found.peakSensitivity, peak * (1 - 1e-7)) << i;
        EXPECT_NEAR(1 / found.peakSensitivity, 1 / peak, 1e-3) << i;
    }
}

TEST(LoopPoles, OfTheContinuousLoopSolveItsEquation) {
    // s + e^(−s) = 0 at Lambert's W(−1).
    const LoopGain::Roots poles = continuousLoopPoles(loopOf("1/s", "exp(-s)"));
    const std::complex<double> slowest = std::ranges::max(poles, {}, [](std::complex<double> s) { return s.real(); });
    EXPECT_NEAR(slowest.real(), -0.318131505204764, 1e-12);
    EXPECT_NEAR(std::abs(slowest.imag()), 1.337235701430689, 1e-12);
    for (const std::complex<double> s : poles) {
        EXPECT_LT(std::abs(s + std::exp(-s)), 1e-9);
    }
}

// With a gain k on 1/s, L = kΔt/(z − 1): the margin is 90° − asin(kΔt/2), and is gone at kΔt = 2.
TEST(LoopPeriod, FindsWhereTheMarginIsSpentAndWhereItIsGone) {
    const PeriodCost::Sweep sweep = PeriodCost(loopOf("4", "1/s")).sweep({}, 5, false);
    EXPECT_NEAR(sweep.unstableFrom, 0.5, 1e-4);
    EXPECT_NEAR(sweep.longest, std::sin(5 * pi / 180) / 2, 1e-5);
    EXPECT_EQ(PeriodCost(loopOf("4", "1/s", 0.1)).sweep({}, 5, false).longest, 0); // the latency alone costs 23°
    EXPECT_EQ(PeriodCost(loopOf("0.5", "1/(s-1)")).sweep({}, 5, false).unstableFrom, 0);
    EXPECT_EQ(PeriodCost(loopOf("0.5", "1/(s+1)")).sweep({}, 5, false).unstableFrom, infinity);
}

} // namespace
} // namespace leadlag::test
