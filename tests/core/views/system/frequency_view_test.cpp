#include "core/numerics/number_text.hpp"
#include "core/views/view.hpp"
#include "tests/support/common.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag::test {
namespace {

Figure bodeOf(const Scenario& scenario) {
    ViewContext context;
    return frequencyView({scenario}, context);
}

Figure bodeOf(std::string_view text, double dt) {
    Scenario scenario = scenarioOf(entryFromText(text).model, {dt}, "step", fromRest, 1);
    scenario.frequencyUnit = FrequencyUnit::radiansPerSecond;
    return bodeOf(scenario);
}

Series phaseIn(const Figure& figure, const std::string& label) {
    return *std::ranges::find(figure.panels.at(1).series, label, &Series::label);
}

TEST(FrequencyView, PhaseStartsOnTheLowFrequencyAsymptote) {
    struct Case {
        const char* system;
        double first;
        double last;
    };
    for (const Case& each : {Case{"s^2/(s^2+s+1)", 180, 0}, Case{"1/s^2", -180, -180}, Case{"s^3/(s+1)^3", 270, 0},
                             Case{"-1/(s+1)", 180, 90}, Case{"1/(s-1)", -180, -90}, Case{"(1-s)/(s+1)", 0, -180},
                             Case{"(s^2+1)/(s+1)^2", 0, 0}, Case{"1/(s(s+1)^4)", -90, -450}}) {
        const Figure figure = bodeOf(each.system, 0.01);
        EXPECT_NEAR(phaseIn(figure, "continuous").y.front(), each.first, 12) << each.system;
        EXPECT_NEAR(phaseIn(figure, "continuous").y.back(), each.last, 1) << each.system;
        EXPECT_NEAR(phaseIn(figure, "polynomial").y.front(), each.first, 12) << each.system;
    }
}

TEST(FrequencyView, DeadTimeLagsWithoutLosingATurn) {
    const Series phase = phaseIn(bodeOf("exp(-50s)/(s+1)", 0.1), "continuous");
    const double omega = phase.x.back();
    EXPECT_NEAR(phase.y.back(), -(50 * omega + std::atan(omega)) * 180 / pi, 1e-6);
}

TEST(FrequencyView, LandmarksAreThoseOfTheTextbook) {
    const double zeta = 0.1;
    const double bandwidth = std::sqrt(1 - 2 * zeta * zeta + std::sqrt(2 - 4 * zeta * zeta + 4 * std::pow(zeta, 4)));
    const double peak = -20 * std::log10(2 * zeta * std::sqrt(1 - zeta * zeta));
    EXPECT_EQ(bodeOf("1/(s^2+0.2s+1)", 0.1).table.rows.at(0),
              (std::vector<std::string>{
                  "continuous", shortText(bandwidth) + " rad/s",
                  fmt::format("{} dB at {} rad/s", shortText(peak, 3), shortText(std::sqrt(1 - 2 * zeta * zeta)))}));
    EXPECT_EQ(bodeOf("(4s+1)/(s+1)", 0.1).table.rows.at(0).back(),
              shortText(std::asin(0.6) * 180 / pi, 3) + "° at 0.5 rad/s");
    EXPECT_EQ(bodeOf("3s/(s^2+3s+4)", 0.1).table.rows.at(0).at(1), "1 and 4 rad/s");
    EXPECT_TRUE(bodeOf("1/s", 0.1).table.rows.empty());
}

TEST(FrequencyView, ANotchStatesItsDepthByEachMethodAndWhatWouldNullIt) {
    Scenario scenario = scenarioOf(entryFromValues("notch", {50, 5, 1}).model, {1e-3}, "step", fromRest, 1);
    scenario.compare = {Method::twoStage};
    const Figure figure = bodeOf(scenario);
    EXPECT_EQ(figure.table.headings.at(2), "gain at 50 Hz");
    EXPECT_EQ(figure.table.rows.at(0).at(2), "−∞ dB");
    EXPECT_EQ(figure.table.rows.at(1).at(2), "−41.7 dB");
    EXPECT_EQ(figure.table.rows.at(2).at(2), "−57.8 dB");
    EXPECT_TRUE(contains(figure.notes.at(0).text, "“matched” would remove it completely"));
    EXPECT_EQ(figure.panels[0].series.front().label, "Nyquist, 500 Hz");
}

TEST(FrequencyView, ANotchIsFoundInAChainButNotInAStopband) {
    EXPECT_EQ(bodeOf("(4s+1)(s^2+1)/((s+1)(s^2+1.4s+1)^4)", 0.1).table.headings.back(), "gain at 1 rad/s");
    const Model chebyshev = entryFromValues("chebyshev-2", {0, 4, 1, 1, 1, 40}).model;
    EXPECT_EQ(bodeOf(scenarioOf(chebyshev, {0.01}, "step", fromRest, 1)).table.headings.back(), "−3 dB");
}

TEST(FrequencyView, ComparedMethodsStateTheirPassbandError) {
    Scenario scenario =
        scenarioOf(entryFromValues("butterworth", {0, 4, 1 / twoPi, 1, 1}).model, {0.5}, "step", fromRest, 1);
    scenario.compare = {Method::linear};
    const TextTable table = bodeOf(scenario).table;
    EXPECT_EQ(table.headings.back(), "passband error");
    // Straight lines between samples scale a sine by sinc²(ωΔt/2). That costs the most near the cutoff.
    double worst = 0;
    for (double omega = 0.5; omega < 1; omega += 1e-3) {
        worst =
            std::max(worst, (1 - std::pow(std::sin(omega / 4) / (omega / 4), 2)) / std::sqrt(1 + std::pow(omega, 8)));
    }
    EXPECT_EQ(table.rows.at(2).back(), shortText(worst, 2));
}

TEST(Views, EveryViewShowsHighOrdersAndDeadTime) {
    for (const char* text :
         {"exp(-1.25s)/(s^3+2s^2+2s+1)", "(s^2+4)/((s+1)^6(s^2+s+1)^3)", "exp(-0.7s)/s", "(s+1)^3/(s^2(s-0.1))"}) {
        Scenario scenario = scenarioOf(entryFromText(text).model, {0.5}, "sine:1,0.05", automaticStart, 40);
        scenario.compare = {Method::tustin, Method::twoStage, Method::central};
        for (const View& view : views()) {
            ViewContext context;
            const Figure figure = view.draw({scenario}, context);
            for (const Panel& panel : figure.panels) {
                EXPECT_TRUE(canShow(panel.x.fit, panel.x.logarithmic) && canShow(panel.y.fit, panel.y.logarithmic))
                    << view.name << " of " << text;
                EXPECT_FALSE(panel.series.empty());
            }
        }
    }
}

TEST(Views, TheAssumedPolynomialHasTheSystemsDegree) {
    ViewContext context;
    const Scenario scenario = scenarioOf(entryFromText("1/(s+1)^4").model, {1}, "t^4 - 3t^3", automaticStart, 20);
    const Figure figure = interpolationView({scenario}, context);
    const Series assumed = *std::ranges::find(figure.panels[0].series, "polynomial", &Series::label);
    ASSERT_GT(assumed.x.size(), 50U);
    for (std::size_t i = 0; i < assumed.x.size(); ++i) {
        if (!std::isnan(assumed.y[i])) {
            EXPECT_NEAR(assumed.y[i], std::pow(assumed.x[i], 3) * (assumed.x[i] - 3), 1e-8);
        }
    }
}

TEST(Views, TheOrderOfTheErrorIsMeasuredAtHighOrdersAndWithDeadTime) {
    const auto orderOfPolynomial = [](const char* text) {
        ViewContext context;
        const Figure figure = periodView({scenarioOf(entryFromText(text).model, {0.1}, "step", fromRest, 1)}, context);
        return std::ranges::find(figure.table.rows, "polynomial", [](const auto& row) { return row[0]; })->at(2);
    };
    // Exact to degree m leaves Δt^(m+1), and one power more where the weights are symmetric, as for an even lag.
    EXPECT_EQ(orderOfPolynomial("1/(s+1)^2"), "Δt⁴");
    EXPECT_EQ(orderOfPolynomial("1/(s+1)^8"), "Δt¹⁰");
    EXPECT_EQ(orderOfPolynomial("exp(-1.3s)/(s+1)^2"), "Δt⁴");
}

TEST(Views, APinnedCurveCoversThePresentDuration) {
    ViewContext context;
    Scenario scenario = scenarioOf(example, {1}, "step", fromRest, 500);
    scenario.pinned = scenarioOf(pureLag, {1}, "step", fromRest, 20);
    const Figure figure = responseView({scenario}, context);
    EXPECT_NEAR(std::ranges::find(figure.panels[0].series, "pinned", &Series::label)->x.back(), 500, 1e-9);
}

} // namespace
} // namespace leadlag::test
