// Each claim of the lesson on the standard form and h, over the whole range of its step's slider.

#include "core/simulation/simulation.hpp"
#include "core/teaching/lessons/lesson.hpp"
#include "core/teaching/working/working.hpp"
#include "core/text/catalogue.hpp"
#include "core/views/controls/controls.hpp"
#include "tests/core/teaching/working/shown_maths.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <string>
#include <utility>
#include <vector>

namespace leadlag::test {
namespace {

const Lesson& standardFormLesson() {
    static const Lesson lesson = loadLesson(sourcePath("resources/lessons/10-the-standard-form-and-h.lesson"));
    return lesson;
}

/// A step with its slider at one place.
struct SliderPlace {
    double value;
    Scenario scenario;
    ShownMaths page;

    /// What the Working page says that it is, for samples that are 0 but for the newest.
    [[nodiscard]] std::complex<double> shown(const std::string& latex) const {
        return page.valueOf(
            latex,
            {{"\\Delta t", scenario.sampling.dt}, {"x_i-2", 0}, {"x_i-1", 0}, {"x_i", 1}, {"y_i-2", 1}, {"y_i-1", 2}});
    }
    [[nodiscard]] double operator[](const std::string& latex) const { return shown(latex).real(); }
    [[nodiscard]] Simulation run() const { return simulate(scenario, {scenario.sampling.method}); }
};

/// From the slider's lowest value to its highest.
std::vector<SliderPlace> alongTheSlider(std::size_t number) {
    const LessonStep& step = standardFormLesson().steps.at(number - 1);
    const std::vector<Control> controls = controlsOf(step.scenario);
    const auto [low, high] = step.ranges.at(step.controls.at(0));
    constexpr int intervals = 8;
    std::vector<SliderPlace> places;
    for (int k = 0; k <= intervals; ++k) {
        const double value = std::lerp(low, high, static_cast<double>(k) / intervals);
        Scenario scenario = step.scenario;
        findNamed(controls, step.controls[0], "control").set(scenario, value);
        places.push_back({value, scenario, ShownMaths(workingOf(scenario, std::nullopt))});
    }
    return places;
}

/// "rises", "falls" or "stays", if it does so all along the slider.
std::string trendOf(const std::vector<SliderPlace>& places, const std::string& latex) {
    std::string trend;
    for (std::size_t k = 1; k < places.size(); ++k) {
        const double change = places[k][latex] - places[k - 1][latex];
        const char* moves = change > 0 ? "rises" : "falls";
        const std::string here = std::abs(change) < 1e-12 ? "stays" : moves;
        trend = trend.empty() || trend == here ? here : "turns";
    }
    return trend;
}

TEST(StandardFormLesson, EachStepHasThePartsThatItUnfolds) {
    for (const LessonStep& step : standardFormLesson().steps) {
        EXPECT_EQ(step.view == workingPageName, !step.unfold.empty()) << step.title;
        for (const std::string& part : step.unfold) {
            EXPECT_GT(std::ranges::count(workingOf(step.scenario), part, &WorkingLine::part), 4) << step.title;
        }
    }
}

TEST(StandardFormLesson, TheDerivationMovesAsItSays) {
    using Trends = std::vector<std::pair<const char*, const char*>>;
    for (const auto& [step, trends] : std::vector<std::pair<std::size_t, Trends>>{
             {1, {{"p_1", "falls"}, {"p_2", "falls"}}},
             {2, {{"q_0", "falls"}, {"q_1", "rises"}, {"q_2", "stays"}}},
             {3, {{"\\gamma", "falls"}}},
             {5, {{"\\gamma", "stays"}, {"\\delta", "stays"}, {"c_3", "falls"}, {"c_5", "rises"}}},
             {6, {{"A", "stays"}, {"B", "stays"}, {"C", "rises"}, {"D", "rises"}}},
             {7, {{"A", "rises"}, {"2 - B", "rises"}}},
             {9, {{"h_2", "falls"}}}}) {
        const std::vector<SliderPlace> places = alongTheSlider(step);
        for (const auto& [latex, trend] : trends) {
            EXPECT_EQ(trendOf(places, latex), trend) << latex << " in step " << step;
        }
    }
    for (const SliderPlace& place : alongTheSlider(4)) {
        EXPECT_GT(std::abs(place.shown("R_1").imag()), 0.1) << place.value;
        EXPECT_NEAR(place.shown("w(\\Delta t)").imag(), 0, 1e-12) << place.value;
    }
    for (const SliderPlace& place : alongTheSlider(9)) {
        EXPECT_NEAR(place["h_2"] / place.value, -1, 0.2) << place.value;
    }
}

TEST(StandardFormLesson, AAndBAloneAnswerAConstant) {
    for (const SliderPlace& place : alongTheSlider(7)) {
        const std::vector<double> y = place.run().runs.at(0).y;
        const double A = place["A"];
        const double B = place["B"];
        for (std::size_t i = 2; i < y.size(); ++i) {
            ASSERT_NEAR(y[i], y[i - 2] + A * (100 - y[i - 2]) + B * (y[i - 1] - y[i - 2]), 1e-11) << place.value;
        }
        EXPECT_GT(std::ranges::max(y), 120) << "past the mark";
        EXPECT_LT(B, 2);
    }
}

TEST(StandardFormLesson, TheOutputSettlesAheadOfTheRamp) {
    const std::vector<SliderPlace> places = alongTheSlider(8);
    for (const SliderPlace& place : places) {
        const Simulation run = place.run();
        EXPECT_NEAR(run.runs.at(0).y.back() - run.x.back(), place.value - 5, 0.4) << place.value;
    }
    EXPECT_EQ(places.front().value, 5);
    EXPECT_EQ(trendOf(places, "C"), "rises");
}

TEST(StandardFormLesson, HSuppliesTheOutputBeforeTheFirst) {
    for (const SliderPlace& place : alongTheSlider(10)) {
        const Simulation run = place.run();
        const double xBefore = 100 + 4 * 4 + 0.05 * 4 * 4;
        const double yBefore =
            place["h_2"] * place.value + place["h_3"] * xBefore + place["h_4"] * run.x[0] + place["h_5"] * run.x[1];
        const double next = yBefore + place["A"] * (xBefore - yBefore) + place["B"] * (0 - yBefore) +
                            place["C"] * (run.x[0] - xBefore) + place["D"] * (run.x[1] - 2 * run.x[0] + xBefore);
        EXPECT_NEAR(next, run.exact.at(1), 1e-11) << place.value;
        EXPECT_TRUE(run.runs.at(0).onlyRounding) << place.value;
    }
}

} // namespace
} // namespace leadlag::test
