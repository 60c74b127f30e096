// Figures that a user would read off the screen and act on.
#include "core/loop/margins_text.hpp"
#include "core/numerics/number_text.hpp"
#include "core/system/system_spec.hpp"
#include "core/views/view.hpp"
#include "tests/support/common.hpp"
#include "tests/support/property.hpp"

#include <fmt/core.h>

#include <cmath>

namespace leadlag::test {
namespace {

Scenario loopOfGain(const std::string& controller, const std::string& plant, double dt) {
    Scenario scenario = scenarioOf(entryFromText(controller).model, {dt}, "step", fromRest, 1);
    scenario.plant = {.on = true, .entry = entryFromText(plant)};
    return scenario;
}

TEST(GainMargin, AnUndampedPoleIsNoCrossing) {
    for (const double dt : {0.05, 0.005, 1e-3, 1e-4, 1e-5}) {
        for (const char* plant : {"2/(s^2+5)", "0.3/(s^2+0.7)", "-2/(s^2+5)", "(s^2+3)/((s^2+5)(s+1))"}) {
            const LoopSummary summary(loopOfGain("1", plant, dt));
            EXPECT_LT(std::abs(summary.sampled.gainMargin.value_or(Margin{}).value), 150) << plant << " at " << dt;
        }
    }
    EXPECT_FALSE(LoopSummary(loopOfGain("1", "2/(s^2+5)", 0.005)).sampled.gainMargin);
}

TEST(GainMargin, OneWithNoEndShowsAsInfinite) {
    EXPECT_EQ(LoopSummary(loopOfGain("1", "1/(s+1)", 0.1)).table.rows.at(3).at(2), "∞");
}

TEST(GainMargin, AnUnstableLoopIsToldHowFarItsGainMustMove) {
    EXPECT_TRUE(
        contains(LoopSummary(loopOfGain("1", "20exp(-2s)/(9s+1)", 0.02)).adviceOnGain(), "fall by more than 8.3 dB"));
    // 1/(s − 1) needs a gain above 1.
    EXPECT_TRUE(contains(LoopSummary(loopOfGain("0.1", "1/(s-1)", 0.01)).adviceOnGain(), "rise by more than 20.0 dB"));
    EXPECT_TRUE(contains(LoopSummary(loopOfGain("1", "1/s^2", 0.01)).adviceOnGain(), "No change of gain"));
    EXPECT_EQ(LoopSummary(loopOfGain("1", "1/(s+1)", 0.1)).adviceOnGain(), "");
    forAll(
        [] {
            // With the hold as half a period of dead time, the first crossing is where ωL + atan(ωT) = π.
            const double gain = anySize(30, 3000);
            const double delay = anySize(0.5, 5);
            double omega = 0;
            for (int i = 0; i < 200; ++i) {
                omega = (pi - std::atan(3 * omega)) / (delay + 0.0005) / 4 + omega * 3 / 4;
            }
            const LoopSummary summary(loopOfGain("1", fmt::format("{}exp(-{}s)/(3s+1)", gain, delay), 0.001));
            requireNear(summary.stabilisingGain.value_or(0), -20 * std::log10(gain / std::hypot(1, 3 * omega)), 1e-3,
                        "dB");
        },
        20);
}

TEST(FrequencyTable, CurvesThatCoincideHaveTheSamePeak) {
    for (const double dt : {1e-2, 3e-3, 1e-3, 1 / 3000.0, 1e-4, 1 / 44100.0, 1e-5}) {
        for (std::size_t columns = 600; columns < 700; columns += 9) {
            Scenario scenario = scenarioOf(example, {dt}, "step", fromRest, 1);
            scenario.compare = {Method::linear, Method::tustin};
            ViewContext context;
            const TextTable table =
                viewNamed("frequency").draw({.scenario = scenario, .columns = columns}, context).table;
            ASSERT_EQ(table.headings.at(2), "peak");
            for (const std::vector<std::string>& row : table.rows) {
                EXPECT_EQ(row.at(2), table.rows[0][2]) << row[0] << " at " << dt;
            }
        }
    }
}

TEST(PrecisionTable, AnErrorIsAShareOfWhatTheLimitsLetThrough) {
    Scenario scenario =
        scenarioOf(entryFromSpecs({"pid:kp=5,ki=0.04,kd=40,filter=1"}).model, {1}, "step:30", fromRest, 300);
    scenario.input.degradation.noise = 0.5;
    scenario.limits = {0, 100};
    ViewContext context;
    const Figure figure = viewNamed("precision").draw({.scenario = scenario, .everySample = true}, context);
    const double miss = std::ranges::max(std::ranges::find(figure.panels.at(1).series, Ink::q15, &Series::ink)->y);
    EXPECT_TRUE(contains(figure.table.rows.back().at(1), percentText(miss / 100)));
    EXPECT_TRUE(contains(figure.notes.back().text + figure.notes.at(figure.notes.size() - 2).text, "share of 100"));
}

TEST(Caption, NamesTheFilterAsItWasChosen) {
    Scenario scenario;
    scenario.entry = entryFromSpecs({"chebyshev-1:band=band-pass,order=4,f0=1200,q=5,ripple=0.5,gain=2"});
    EXPECT_TRUE(
        contains(systemCaption(scenario), "Chebyshev I band-pass, order 4, 1200 Hz, Q 5, gain 2, ripple 0.5 dB;"));
    scenario.entry = entryFromSpecs({"lead-lag:lead=0.5,lag=0.02", "text:1/(s+1)", "notch:f0=40,q=2"});
    EXPECT_TRUE(contains(systemCaption(scenario),
                         "Lead/lag, lead 0.5 s, lag 20 ms; then a system of order 1; then Notch, 40 Hz, Q 2;"));
    EXPECT_TRUE(contains(systemCaption({}), "50y″ + 5y′ + y"));
}

} // namespace
} // namespace leadlag::test
