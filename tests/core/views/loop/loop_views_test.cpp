#include "core/analysis/step_metrics.hpp"
#include "core/defaults/following.hpp"
#include "core/defaults/tuning_edit.hpp"
#include "core/loop/loop_step.hpp"
#include "core/loop/margins_text.hpp"
#include "core/project/project.hpp"
#include "core/views/view.hpp"
#include "tests/support/common.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag::test {
namespace {

Scenario loopScenario(std::string_view controller, std::string_view plant, std::optional<double> dt = {}) {
    Scenario scenario = openingScenario();
    scenario.entry = entryFromText(controller);
    scenario.plant = {.on = true, .entry = entryFromText(plant)};
    scenario.automatic.period = !dt;
    scenario.automatic.amplitude = scenario.automatic.load = scenario.automatic.inputPlace = false; // a step of 100
    scenario.sampling.dt = dt.value_or(1);
    followSystem(scenario);
    return scenario;
}

Figure figureOf(std::string_view view, const Scenario& scenario) {
    ViewContext context;
    return viewNamed(view).draw({scenario}, context);
}

const Series& seriesIn(const Panel& panel, std::string_view label) {
    const auto found = std::ranges::find(panel.series, label, &Series::label);
    return panel.series.at(static_cast<std::size_t>(found - panel.series.begin()));
}

TEST(LoopScenario, IsKeptInAProjectOfVersion2OnlyWhenUsed) {
    Scenario scenario = loopScenario("1", "K=2; K*exp(-s)/(s+1)^3");
    scenario.plant.latency = 0.01;
    scenario.plant.inputIsLoad = true;
    scenario.limits = {.high = 7, .antiWindup = false};
    scenario.loopOptions = {.plot = LoopPlot::nyquist, .marginCost = 3};
    applyTuning(scenario, {ControllerKind::pidControl, {}, 55});
    scenario.entry.remembered.clear();
    scenario.automatic.method = scenario.automatic.stepTime = false;
    scenario.pinned = static_cast<const Experiment&>(scenario);
    EXPECT_TRUE(parseProject(projectText(scenario, "/"), "/") == scenario) << projectText(scenario, "/");
    EXPECT_TRUE(contains(projectText(scenario, "/"), "\"version\": 2"));
    EXPECT_TRUE(contains(projectText({}, "/"), "\"version\": 1"));
}

TEST(LoopScenario, KeepsItsTunedMarginOnceThePeriodHasFollowed) {
    for (const char* plant : {"4/(s^2+2s)", "1.5exp(-1.2s)/(5s+1)", "1/s", "2e6/((s+1000)(s+50))"}) {
        Scenario scenario = loopScenario("1", plant);
        applyTuning(scenario, {ControllerKind::pidControl, {}, 50});
        followSystem(scenario);
        EXPECT_NEAR(LoopSummary(scenario).sampled.phaseMargin.value_or(Margin{}).value, 50, 0.01) << plant;
        EXPECT_TRUE(scenario.automatic.period) << plant;
        const Scenario first = scenario;
        applyTuning(scenario, {ControllerKind::pidControl, {}, 50});
        EXPECT_TRUE(scenario == first) << plant << " drifts";
        const LoopSimulation simulation(scenario, {scenario.sampling.method});
        const double settled = continuousLoopStep(simulation).settlingTime.value_or(infinity);
        EXPECT_TRUE((Range{0.1, 0.95}.contains(settled / simulation.end()))) << plant << " settles at " << settled;
    }
}

TEST(LoopStep, AgreesWithTheClosedLoopsOwnFigures) {
    Scenario scenario = loopScenario("2", "4/(s^2+2s)", 1e-3);
    const LoopSimulation simulation(scenario, {Method::quadratic});
    const StepMetrics wanted = stepMetricsOf(System{{0, 0, 8}, {1, 2, 8}}).value_or(StepMetrics{});
    const LoopStep found = continuousLoopStep(simulation);
    EXPECT_NEAR(found.overshoot(), std::exp(-pi / std::sqrt(7)), 1e-8);
    EXPECT_NEAR(found.riseTime.value_or(0), wanted.riseTime, 1e-5);
    EXPECT_NEAR(found.settlingTime.value_or(0), wanted.settlingTime, 1e-5);

    // y rises by half of what is left in each period, in a straight line.
    scenario = loopScenario("0.5", "1/s", 1);
    scenario.duration = 20;
    const LoopSimulation coarse(scenario, {Method::quadratic});
    const LoopStep sampled = sampledLoopStep(coarse, coarse.runs[0], scenario.sampling);
    EXPECT_NEAR(sampled.riseTime.value_or(0), 3.4 - 0.2, 1e-4);
    EXPECT_NEAR(sampled.settlingTime.value_or(0), 5.72, 1e-4);
}

TEST(LoopViews, ShowTheRippleThatTheSamplesHide) {
    // The mode goes through one cycle in a period, so every sample is 0 and the drive stays at 50: y = 50·(1 − cos
    // 2πt).
    Scenario scenario = loopScenario("0.5", "(2pi)^2/(s^2+(2pi)^2)", 1);
    scenario.duration = 6;
    const Figure figure = figureOf("response", scenario);
    const Series& curve = seriesIn(figure.panels[0], "sampled loop");
    EXPECT_GT(curve.x.size(), 300);
    for (std::size_t i = 0; i < curve.x.size(); ++i) {
        ASSERT_NEAR(curve.y[i], 50 * (1 - std::cos(twoPi * curve.x[i])), 1e-9);
    }
    EXPECT_LT(std::ranges::max(seriesIn(figure.panels[0], "samples").y), 1e-9);
}

TEST(LoopViews, MarkEverySampleOrNone) {
    Scenario scenario = loopScenario("1", "1/s", 1);
    std::vector<bool> marked;
    for (int periods = 195; periods <= 205; ++periods) { // around a quarter of the 800 columns
        scenario.duration = periods;
        const std::vector<Series> all = figureOf("response", scenario).panels[0].series;
        const auto samples = std::ranges::find(all, "samples", &Series::label);
        marked.push_back(samples != all.end());
        EXPECT_TRUE(samples == all.end() || samples->look == Series::Look::dots) << periods;
    }
    EXPECT_TRUE(marked.front() && !marked.back());
}

TEST(LoopViews, LabelAnUnstableLoopAndStillDrawIt) {
    for (Scenario scenario :
         {loopScenario("(2.5s+10)/(0.05s+1)", "4/(s^2+2s)", 0.3), loopScenario("0.5", "1/(s-1)", 0.1),
          loopScenario("(s-1)/(s+2)", "3/(s-1)", 0.1), loopScenario("1/s", "exp(-10s)", 0.01)}) {
        for (const std::optional<double> duration :
             {std::optional<double>(), std::optional(2000 * scenario.sampling.dt * 5)}) {
            scenario.duration = duration;
            for (const View& view : views()) {
                const Figure figure = figureOf(view.name, scenario);
                for (const Panel& panel : figure.panels) {
                    EXPECT_TRUE(canShow(panel.x.fit, panel.x.logarithmic) && canShow(panel.y.fit, panel.y.logarithmic))
                        << view.name;
                }
                const auto warns = [](const Note& note) { return note.warning && contains(note.text, "unstable"); };
                EXPECT_TRUE(std::ranges::any_of(figure.notes, warns)) << view.name;
            }
        }
    }
}

TEST(LoopViews, FeedTheControllersOwnViewsWithTheError) {
    Scenario scenario = loopScenario("0.5", "1/s", 1);
    const Series drive = seriesIn(figureOf("precision", scenario).panels[0], "double");
    for (std::size_t i = 0; i < drive.y.size(); ++i) {
        EXPECT_NEAR(drive.y[i], 50 * std::exp2(-drive.x[i]), 1e-12);
    }
    EXPECT_TRUE(contains(parametersText(scenario, viewNamed("response")), "plant"));
}

TEST(LoopStep, OfALoadIsJudgedByItsPeak) {
    Scenario scenario = loopScenario("1+1/s", "1/(s+1)", 0.1); // y = t·e^(−t)
    scenario.plant.inputIsLoad = true;
    scenario.input = parseInput("step:1");
    scenario.duration = 20;
    const LoopStep step = continuousLoopStep(LoopSimulation(scenario, {scenario.sampling.method}));
    EXPECT_NEAR(step.peak, std::exp(-1), 1e-6);
    const double settled = step.settlingTime.value_or(0);
    EXPECT_GT(settled, 1);
    EXPECT_NEAR(settled * std::exp(-settled), 0.02 * std::exp(-1), 1e-6);
    EXPECT_FALSE(step.riseTime);
}

TEST(LoopStep, HasNoTimesThatTheRunEndsBefore) {
    Scenario scenario = loopScenario("1", "1/s", 0.1); // y = 1 − e^(−t), which reaches 90 % at 2.3 s
    scenario.input = parseInput("step:1");
    scenario.duration = 2;
    const LoopStep step = continuousLoopStep(LoopSimulation(scenario, {scenario.sampling.method}));
    EXPECT_FALSE(step.riseTime || step.settlingTime);
}

TEST(LoopStep, ASetPointOutOfReachIsWarnedOf) {
    Scenario scenario = loopScenario("1+1/s", "1/(s+1)", 0.1);
    scenario.input = parseInput("step:1");
    scenario.limits = {.high = 0.5};
    const std::vector<Note> notes = figureOf("response", scenario).notes;
    EXPECT_TRUE(std::ranges::any_of(notes, [](const Note& note) -> bool {
        return note.warning && contains(note.text, "The drive stops at 0.5, but a set point of 1 needs 1.");
    }));
}

} // namespace
} // namespace leadlag::test
