// The claims of the lesson on fitting, checked as those in claims_test.cpp are.

#include "core/defaults/fit_edits.hpp"
#include "core/views/fit/fit_run.hpp"
#include "core/views/view.hpp"
#include "tests/core/teaching/lessons/lesson_trial.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace leadlag::test {
namespace {

constexpr auto stepTestLesson = "14-from-a-step-test-to-a-loop";

Fit fitOfStep(const StepTrial& trial) {
    const LogFit fit = withLogFitted(trial.scenario.fit.value_or(LogFit{}));
    return *shownFit(fit);
}

TEST(LessonClaims, FromAStepTestToAModel) {
    const StepTrial guess(stepTestLesson, 1);
    EXPECT_GT(guess["fit_residual"], 5 * guess.with("fit.lag", 165)["fit_residual"]);

    const StepTrial oneLag(stepTestLesson, 2);
    ViewContext context;
    const Series residual = viewNamed("fit").draw({oneLag.scenario}, context).panels.at(2).series.at(1);
    for (const Range afterStep : {Range{100, 200}, Range{900, 1000}}) {
        double largest = 0;
        for (std::size_t i = 0; i < residual.x.size(); ++i) {
            largest = std::max(largest, afterStep.contains(residual.x[i]) ? std::abs(residual.y[i]) : 0);
        }
        EXPECT_GT(largest, 4 * oneLag["fit_noise"]);
    }
    for (const StepTrial& state : oneLag.rising()) {
        EXPECT_GT(state["fit_residual"], oneLag["fit_residual"]) << state.place();
    }

    // The log was made from 0.7e^(−10s)/((150s + 1)(40s + 1)), with noise of 0.1.
    const StepTrial twoLags(stepTestLesson, 3);
    EXPECT_NEAR(twoLags["fit_residual"] / twoLags["fit_noise"], 1, 0.1);
    EXPECT_GT(twoLags.lowest()["fit_residual"], 2 * twoLags["fit_noise"]);
    EXPECT_GT(twoLags.highest()["fit_residual"], 2 * twoLags["fit_noise"]);
    const Fit fit = fitOfStep(twoLags);
    EXPECT_FALSE(fit.hasWarning());
    const std::vector<double> truth{0.7, 150, 40, 10};
    for (std::size_t i = 0; i < truth.size(); ++i) {
        EXPECT_TRUE(fit.intervals.at(i).contains(truth[i])) << i;
    }

    const StepTrial predicting(stepTestLesson, 4);
    EXPECT_LT(predicting["fit_prediction"], 0.15);
    EXPECT_LT(predicting.lowest()["fit_residual"], 0.15);
    EXPECT_GT(predicting.lowest()["fit_prediction"], 0.5);
}

TEST(LessonClaims, FromAModelToALoop) {
    const StepTrial loop(stepTestLesson, 5);
    Scenario clicked = loop.scenario;
    clicked.fit = withLogFitted(clicked.fit.value_or(LogFit{}));
    tuneForFit(clicked, ControllerKind::piControl);
    for (const char* name : {"kp", "ti", "plant.$K", "plant.$tau1", "plant.$tau2", "plant.$L"}) {
        const Control control = loop.control(name);
        EXPECT_NEAR(control.get(clicked).value_or(0) / control.get(loop.scenario).value_or(0), 1, 0.02) << name;
    }
    EXPECT_GT(loop["phase_margin"], 45);
    EXPECT_LT(loop.highest()["phase_margin"], 30);
    EXPECT_GT(loop.highest()["crossover"], loop["crossover"]);
}

} // namespace
} // namespace leadlag::test
