#include "core/text/quantity.hpp"
#include "core/views/figure/figure_csv.hpp"
#include "core/views/figure/thinner.hpp"
#include "core/views/system/step_through.hpp"
#include "tests/support/common.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/sandbox.hpp"

#include <algorithm>
#include <cmath>

namespace leadlag::test {
namespace {

Figure drawn(std::string_view view, const ViewRequest& request) {
    ViewContext context;
    return viewNamed(view).draw(request, context);
}

Series seriesOf(const Figure& figure, std::size_t panel, const std::string& label) {
    const std::vector<Series>& all = figure.panels.at(panel).series;
    return all.at(static_cast<std::size_t>(std::ranges::find(all, label, &Series::label) - all.begin()));
}

TEST(Views, ALineForCrowdedSamplesIsMarkedOnlyBesideAnotherMethod) {
    Scenario scenario = scenarioOf(example, {0.01}, "step:1", fromRest, 50);
    scenario.compare = {};
    EXPECT_EQ(seriesOf(drawn("response", {scenario}), 0, "polynomial").look, Series::Look::line);
    scenario.compare = {Method::tustin};
    EXPECT_EQ(seriesOf(drawn("response", {scenario}), 0, "polynomial").look, Series::Look::markedLine);
}

TEST(Views, ADragAtHighOrderShowsTheLongestPeriodsThatItWillEndWith) {
    for (const char* text : {"1/(s+1)^8", "(s+3)/((s+1)(s^2+0.2s+1))", "1/(s(s+1)(s^2+s+4))"}) {
        Scenario scenario = scenarioOf(readStage(text).model, {0.1}, "step:1", fromRest, 10);
        scenario.compare = {Method::tustin, Method::forward};
        const auto secondsIn = [&](bool hurried, const std::string& label) {
            const TextTable table = drawn("period", {.scenario = scenario, .hurried = hurried}).table;
            const auto row = std::ranges::find(table.rows, label, [](const auto& cells) { return cells.front(); });
            return parseQuantity(row->at(1), Unit::seconds);
        };
        for (const char* label : {"polynomial", "Tustin", "forward Euler"}) {
            EXPECT_NEAR(secondsIn(true, label) / secondsIn(false, label), 1, 0.01) << text << ", " << label;
        }
    }
}

TEST(Views, EveryViewShowsEveryKindOnAxesThatCanBeDrawn) {
    for (const View& view : views()) {
        for (const char* text : everyKind) {
            Scenario scenario = scenarioOf(parseTransferFunction(text), {0.5}, "step:1", fromRest, 10000);
            scenario.compare = {Method::forward, Method::twoStage, Method::impulse};
            scenario.pinned = Experiment{};
            const Figure figure = drawn(view.name, {scenario});
            EXPECT_EQ(figure.panels.at(0).x.id, view.firstAxis(scenario).id);
            for (const Panel& panel : figure.panels) {
                EXPECT_TRUE(canShow(panel.x.fit, panel.x.logarithmic) && canShow(panel.y.fit, panel.y.logarithmic))
                    << view.name << " of " << text;
                EXPECT_FALSE(panel.series.empty());
            }
        }
    }
}

TEST(Views, TheExactCurveIsDrawnBetweenTheSamples) {
    const Figure figure = drawn("response", {scenarioOf(example, {20}, "step:1", fromRest, 80)});
    const Series curve = seriesOf(figure, 0, "exact");
    ASSERT_GT(curve.x.size(), 500U);
    EXPECT_NEAR(curve.y[123], oracleResponse(example, InputGenerator::parabola(1, 0, 0), curve.x[123]), 1e-14);
    EXPECT_EQ(seriesOf(figure, 0, "polynomial").x, (std::vector<double>{0, 20, 40, 60, 80}));
    EXPECT_TRUE(contains(figure.notes.at(0).text, "Δt is too long"));
    EXPECT_TRUE(contains(figure.notes.at(2).text, "lead the curve"));
}

TEST(Views, RoundingIsNotPresentedAsAFinding) {
    const Panel exact = drawn("response", {}).panels.back();
    EXPECT_TRUE(contains(exact.caption, "only rounding"));
    EXPECT_GT(exact.y.fit.high, 0.01);
    EXPECT_EQ(drawn("response", {scenarioOf(example, {0.01}, "sine:1,0.03", {}, 80)}).panels.back().caption, "");
}

TEST(Views, MethodsAreRankedAndInstabilityIsMarked) {
    Scenario scenario = scenarioOf(pureLag, {6, Method::forward}, "sine:1,0.01", fromRest, 600);
    scenario.compare = {Method::tustin, Method::quadratic};
    const Figure figure = drawn("response", {scenario});
    EXPECT_EQ(figure.rowInks, (std::vector{inkOf(Method::quadratic), inkOf(Method::tustin), inkOf(Method::forward)}));
    EXPECT_TRUE(contains(figure.table.rows[2][3], "made unstable"));
    EXPECT_LT(figure.panels[0].y.fit.high, 3);
}

TEST(Views, ThinningHidesNoPeak) {
    std::vector<double> values(300'001);
    values[123'457] = 9;
    values[123'458] = -7;
    Scenario scenario = scenarioOf({}, {1}, "step", fromRest, 3e5);
    scenario.input = {
        .shape = "recording", .values = {}, .recording = std::make_shared<Recording>(values, std::vector<double>{}, 1)};
    const Figure figure = drawn("response", {.scenario = scenario, .columns = 100});
    for (const char* label : {"input ⟨x⟩", "polynomial"}) {
        const Series series = seriesOf(figure, 0, label);
        EXPECT_LE(series.x.size(), 204U);
        EXPECT_EQ(std::ranges::max(series.y), 9);
        EXPECT_EQ(std::ranges::min(series.y), -7);
    }
}

TEST(Views, ThinningKeepsAFallingStaircaseFalling) {
    Series series;
    Thinner thinner(series, {0, 10}, 100);
    for (int i = 0; i < 10; ++i) {
        thinner.add(i, -i);
        thinner.add(i + 1, -i);
    }
    thinner.finish();
    EXPECT_TRUE(std::is_sorted(series.y.rbegin(), series.y.rend()));
}

TEST(Views, ASpikeNarrowerThanAPixelIsDrawn) {
    const Figure figure =
        drawn("response", {scenarioOf(parseTransferFunction("1e-6s/(1e-6s+1)^2"), {1}, "step:1", fromRest, 100)});
    EXPECT_NEAR(std::ranges::max(seriesOf(figure, 0, "exact").y), std::exp(-1), 0.01);
}

TEST(Views, ANarrowNotchIsNotMissed) {
    const Figure figure = drawn("frequency", {scenarioOf(entryFromValues("notch", {50.123, 1e5, 1}).model.sections()[0],
                                                         {1e-3, Method::tustin}, "step", fromRest, 1)});
    EXPECT_LT(std::ranges::min(seriesOf(figure, 0, "continuous").y), -60);
    const Series warped = seriesOf(figure, 0, "Tustin");
    EXPECT_LT(std::ranges::min(warped.y), -60);
    EXPECT_NEAR(warped.x[static_cast<std::size_t>(std::ranges::min_element(warped.y) - warped.y.begin())],
                std::atan(pi * 0.050123) / (pi * 1e-3), 1e-5);
    EXPECT_DOUBLE_EQ(warped.x.back(), 500);
}

TEST(Views, DraggingARootRetunesTheSystem) {
    const Figure figure = drawn("poles", {});
    const System moved = withRootDragged({}, figure.handles.at(0), {-0.1, 0.2}).model.sections()[0];
    EXPECT_TRUE(moved == System::fromEquation({.a1 = 20, .b1 = 4, .a2 = 10, .b2 = 8})) << transferFunctionText(moved);
    const System realZero = withRootDragged({}, figure.handles.at(2), {-2, 0.7}).model.sections()[0];
    EXPECT_NEAR(std::abs(realZero.num.roots()[0] + 2.0), 0, 1e-3);
}

TEST(Views, TheWeightedSumMakesTheSample) {
    for (const Method method : {Method::quadratic, Method::tustin, Method::twoStage}) {
        const Scenario scenario = scenarioOf(example, {3, method}, "sine:100,0.03", {}, 60);
        const Simulation run = simulate(scenario, {method});
        for (std::size_t i = firstWholeSample(scenario); i < run.x.size(); ++i) {
            EXPECT_NEAR(weightedSumAt(scenario, run, i).total(), run.runs[0].y[i], 1e-12);
        }
        const Figure figure = drawn("response", {.scenario = scenario, .focus = 7});
        EXPECT_EQ(seriesOf(figure, 0, methodLabel({}, method)).x.back(), 21); // none after the one being made
        const Range closeUp = figure.panels[0].x.fit;
        EXPECT_TRUE(closeUp.contains(15) && closeUp.contains(21) && closeUp.size() < 7 * 3);
        EXPECT_TRUE(figure.notes.back().text.starts_with("y[7] = "));
    }
}

TEST(Views, TheCsvHoldsEverySample) {
    const Sandbox box;
    const Scenario scenario = scenarioOf(example, {0.01}, "ramp:2", fromRest, 80);
    writeFigureCsv(drawn("response", {.scenario = scenario, .everySample = true}), box.path("a.csv"));
    EXPECT_TRUE(contains(box.read("a.csv"), "polynomial"));
    const auto rows = numberRows(box.read("a.csv"));
    ASSERT_EQ(rows.size(), 8001U);
    EXPECT_EQ(rows.back().end()[-2], simulate(scenario, {Method::quadratic}).runs[0].y.back());
}

TEST(Views, TheStartOfALongRecordingIsJudgedByItsBeginningAndSaysSo) {
    Scenario scenario = scenarioOf(parseTransferFunction("1/(s+1)^2"), {1e-3}, "step:1", fromRest, 1);
    scenario.input = {.shape = "recording",
                      .values = {},
                      .recording = std::make_shared<Recording>(std::vector(120'000, 2.0), std::vector<double>(), 1e-3)};
    scenario.duration.reset();
    scenario.start = {Start::Kind::twoValues, 0, 1}; // a slope of 1000, which peaks at 1000/e
    ViewContext context;
    const std::vector<Note> notes = responseView({scenario}, context).notes;
    ASSERT_FALSE(notes.empty());
    EXPECT_TRUE(contains(notes.back().text, "swing to 370. From rest the system reaches only 2 in the first 100 s."));
}

} // namespace
} // namespace leadlag::test
