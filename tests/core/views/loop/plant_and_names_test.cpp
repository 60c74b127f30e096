#include "core/defaults/following.hpp"
#include "core/project/project.hpp"
#include "core/system/transfer_function.hpp"
#include "core/text/spans.hpp"
#include "core/views/view.hpp"
#include "tests/support/common.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <set>

namespace leadlag::test {
namespace {

Scenario piOnADelayedLag() {
    Scenario scenario = openingScenario();
    scenario.entry = entryFromText("0.6+0.12/s");
    scenario.plant = {.on = true, .entry = entryFromText("1.5exp(-s)/(5s+1)")};
    scenario.automatic.period = false;
    scenario.sampling.dt = 0.5;
    followSystem(scenario);
    return scenario;
}

Figure drawnView(std::string_view view, const Scenario& scenario) {
    ViewContext context;
    return viewNamed(view).draw({scenario}, context);
}

std::set<std::string> legendOfFirstPanel(const Figure& figure) {
    std::set<std::string> labels;
    for (const Series& series : figure.panels.at(0).series) {
        if (!series.label.empty() && series.named == Series::Named::inLegend) {
            labels.insert(series.label);
        }
    }
    return labels;
}

TEST(PlantAlone, IsItsOwnResponseAndThatThroughTheHoldAndTheLatency) {
    using Complex = std::complex<double>;
    Scenario scenario = piOnADelayedLag();
    scenario.plant.latency = 0.5;
    scenario.loopOptions.plot = LoopPlot::plant;
    scenario.frequencyUnit = FrequencyUnit::radiansPerSecond;
    const Figure figure = drawnView("frequency", scenario);
    const auto expectCurve = [&](const std::string& id, const auto& response) {
        const auto curveIn = [&](std::size_t panel) {
            const std::vector<Series>& all = figure.panels.at(panel).series;
            return all.at(static_cast<std::size_t>(std::ranges::find(all, id, &Series::id) - all.begin()));
        };
        const Series gains = curveIn(0);
        const Series phases = curveIn(1);
        ASSERT_GT(gains.x.size(), 100U);
        for (std::size_t i = 0; i < gains.x.size(); ++i) {
            const Complex drawn = std::polar(std::pow(10, gains.y[i] / 20), phases.y.at(i) * std::numbers::pi / 180);
            EXPECT_NEAR(std::abs(drawn / response(Complex(0, gains.x[i])) - 1.0), 0, 1e-9) << id << gains.x[i];
        }
    };
    expectCurve("continuous-plant", [](Complex s) { return 1.5 * std::exp(-s) / (5.0 * s + 1.0); });
    expectCurve("sampled-plant", [](Complex s) {
        const double pole = std::exp(-0.5 / 5);
        return 1.5 * (1 - pole) / (std::exp(0.5 * s) - pole) * std::exp(-1.5 * s);
    });
}

TEST(PlantAlone, IsKeptInAProjectThatRelease2WouldNotRead) {
    Scenario scenario;
    scenario.plant.on = true;
    EXPECT_TRUE(contains(projectText(scenario, "/"), "\"version\": 2"));
    scenario.loopOptions.plot = LoopPlot::plant;
    EXPECT_TRUE(contains(projectText(scenario, "/"), "\"version\": 3"));
    EXPECT_EQ(parseProject(projectText(scenario, "/"), "/").loopOptions.plot, LoopPlot::plant);
}

TEST(LoopNames, TheSampledLoopIsCalledThatUntilMethodsAreCompared) {
    Scenario scenario = piOnADelayedLag();
    for (const char* view : {"response", "frequency", "period"}) {
        EXPECT_TRUE(legendOfFirstPanel(drawnView(view, scenario)).contains("sampled loop")) << view;
    }
    EXPECT_LE(legendOfFirstPanel(drawnView("period", scenario)).size(), 3U);
    scenario.compare = {Method::tustin, Method::backward};
    EXPECT_TRUE(legendOfFirstPanel(drawnView("frequency", scenario)).contains("sampled, Tustin"));
    EXPECT_LE(legendOfFirstPanel(drawnView("period", scenario)).size(), 5U);
}

TEST(LoopNames, AFractionHasBracketsOnlyWhereItNeedsThem) {
    for (const auto& [system, caption] :
         {std::pair{"3", "P(s) = 3"}, std::pair{"2/s^2", "P(s) = 2/s²"}, std::pair{"1/(2s)", "P(s) = 1/(2s)"},
          std::pair{"(1-s)/(s^2+2s)", "P(s) = (−s + 1)/(s² + 2s)"},
          std::pair{"2s*exp(-0.5s)/(s+1)", "P(s) = 2s/(s + 1), dead time 0.5 s"}}) {
        EXPECT_EQ(unmarked(fractionCaption(entryFromText(system).model, 6, 'P')), caption);
    }
}

} // namespace
} // namespace leadlag::test
