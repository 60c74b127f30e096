// Each claim in the built-in lessons that is not a live number, checked on that step's own scenario.

#include "core/analysis/blend.hpp"
#include "core/analysis/frequency.hpp"
#include "core/analysis/period.hpp"
#include "core/discretisation/methods.hpp"
#include "core/discretisation/z_plane.hpp"
#include "core/teaching/lesson.hpp"
#include "core/teaching/live_text.hpp"
#include "core/teaching/working.hpp"
#include "core/text/catalogue.hpp"
#include "core/views/controls.hpp"
#include "core/views/step_through.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag::test {
namespace {

/// A step, which can be tried as its text invites.
struct Trial {
    Scenario scenario;

    Trial(const std::string& lesson, std::size_t step)
        : scenario(loadLesson(sourcePath("resources/lessons/" + lesson + ".lesson")).steps.at(step - 1).scenario) {}

    [[nodiscard]] Trial with(std::string_view control, double value) const {
        Trial changed = *this;
        const std::vector<Control> controls = controlsOf(scenario);
        findNamed(controls, control, "control").set(changed.scenario, value);
        return changed;
    }

    [[nodiscard]] double operator[](std::string_view quantity) const {
        ViewContext context;
        return quantityOf(quantity, scenario, context);
    }

    [[nodiscard]] Simulation run() const { return simulate(scenario, scenario.shownMethods()); }
    [[nodiscard]] bool exact() const { return run().runs[0].onlyRounding; }
    [[nodiscard]] Recurrence recurrence(Method method) const {
        return discretise(sectionIn(scenario.model()), withMethod(scenario.sampling, method));
    }

    [[nodiscard]] double order(Method method) const {
        const BandError error(sectionIn(scenario.model()), bandOf(scenario));
        return std::log2(error.at({0.2, method}) / error.at({0.1, method}));
    }

    /// The lowest and highest of what the close-up draws for the chosen method.
    [[nodiscard]] Range belief() const {
        ViewContext context;
        Range range;
        for (const Figure figure = interpolationView({scenario}, context);
             const Series& series : figure.panels[0].series) {
            if (series.ink == inkOf(scenario.sampling.method)) {
                includeValues(range, series.y);
            }
        }
        return range;
    }
};

TEST(LessonClaims, DotsOnTheCurve) {
    const std::string lesson = "1-dots-on-the-curve";
    for (std::size_t step = 1; step <= 5; ++step) {
        EXPECT_TRUE(Trial(lesson, step).exact()) << step;
    }
    EXPECT_TRUE(Trial(lesson, 1).with("b1", 9).exact());
    const Trial sum(lesson, 2);
    EXPECT_NEAR(weightedSumAt(sum.scenario, sum.run(), 9).total(), sum.run().exact[9], 1e-12);
    EXPECT_EQ(Trial(lesson, 3).with("k1", 3).recurrence(Method::quadratic).c,
              Trial(lesson, 1).recurrence(Method::quadratic).c);
    EXPECT_TRUE(Trial(lesson, 4).with("k2", -0.02).exact());
    EXPECT_EQ(Trial(lesson, 5).run().runs[0].y[0], 50);
    EXPECT_EQ(Trial(lesson, 5).run().runs[0].y[1], 50);
    EXPECT_TRUE(Trial(lesson, 5).with("y1", 60).exact());
}

TEST(LessonClaims, AnyPeriodWillDo) {
    const std::string lesson = "2-any-period-will-do";
    EXPECT_EQ(Trial(lesson, 1)["dt"], 1);
    EXPECT_EQ(Trial(lesson, 2)["dt"], 5);
    for (const char* name : {"c1", "c2", "c3", "c4", "c5"}) {
        EXPECT_GT(std::abs(Trial(lesson, 2)[name] - Trial(lesson, 1)[name]), 0.1);
    }
    EXPECT_TRUE(Trial(lesson, 2).exact() && Trial(lesson, 2).with("dt", 10).exact());
    EXPECT_GT(Trial(lesson, 3)["peak_error"], 3 * Trial(lesson, 3).with("dt", 2.5)["peak_error"]);
    EXPECT_FALSE(Trial(lesson, 4).exact());
    EXPECT_NEAR(Trial(lesson, 5).order(Method::quadratic), 2, 0.02);
    const Trial noLead = Trial(lesson, 5).with("a2", 0).with("b2", 0);
    EXPECT_NEAR(noLead.order(Method::quadratic), 4, 0.02);
    EXPECT_NEAR(noLead.order(Method::linear), 2, 0.02);
}

TEST(LessonClaims, BetweenTheSamples) {
    const std::string lesson = "3-between-the-samples";
    // Two successive parabolas differ, in the middle of the interval they share, by an eighth of the third difference.
    const auto disagreement = [](const Trial& trial) {
        const std::vector<double> x = trial.run().x;
        return std::abs(x[3] - 3 * x[2] + 3 * x[1] - x[0]) / 8;
    };
    EXPECT_GT(disagreement(Trial(lesson, 1)), 10);
    EXPECT_LT(disagreement(Trial(lesson, 1).with("dt", 1)), 0.1);
    EXPECT_TRUE(Trial(lesson, 2).belief() == (Range{-12.5, 112.5}));
    EXPECT_TRUE(Trial(lesson, 2).with("dt", 4).belief() == (Range{-12.5, 112.5}));
    EXPECT_TRUE(Trial(lesson, 3).belief() == (Range{0, 100}));
    const Trial crests(lesson, 4);
    const double omega = twoPi * crests.scenario.input.parameter("frequency").value();
    EXPECT_LT(std::abs(DiscreteResponse(sectionIn(crests.scenario.model()), crests.scenario.sampling).at(omega)),
              0.95 * std::abs(continuousResponse(sectionIn(crests.scenario.model()), omega)));
    EXPECT_GT(crests["rms_error:linear"], 10 * crests["rms_error:quadratic"]);
}

TEST(LessonClaims, SmoothMiddlingAndCoarse) {
    const std::string lesson = "4-smooth-middling-coarse";
    const auto ratio = [](const Trial& trial) { return trial["rms_error:quadratic"] / trial["rms_error:linear"]; };
    EXPECT_LT(ratio(Trial(lesson, 1)), 0.1);
    const Trial middling(lesson, 2);
    EXPECT_EQ(middling.scenario.input.degradation.quantum, 3);
    EXPECT_NEAR(ratio(middling), 1, 0.04);
    EXPECT_LT(middling["rms_error:blend"], std::min(middling["rms_error:linear"], middling["rms_error:quadratic"]));
    EXPECT_EQ(Trial(lesson, 3).scenario.input.degradation.quantum, 25);
    EXPECT_GT(ratio(Trial(lesson, 3)), 1.2);
    EXPECT_LT(ratio(Trial(lesson, 3).with("quantum", 0.1)), 0.5);
    for (const double dt : {0.1, 1.0, 3.0}) {
        const System lag = sectionIn(Trial(lesson, 4).scenario.model());
        EXPECT_NEAR(std::abs(DiscreteResponse(lag, {dt, Method::quadratic}).at(pi / dt) /
                             DiscreteResponse(lag, {dt, Method::linear}).at(pi / dt)),
                    2, 0.05);
    }
}

TEST(LessonClaims, OneDegreeOfFreedom) {
    const std::string lesson = "5-one-degree-of-freedom";
    for (std::size_t i = 0; i < 5; ++i) {
        EXPECT_EQ(Trial(lesson, 1).recurrence(Method::linear).L()[i] ==
                      Trial(lesson, 1).recurrence(Method::quadratic).L()[i],
                  i < 4);
        EXPECT_EQ(Trial(lesson, 2).recurrence(Method::blend).L()[i] ==
                      Trial(lesson, 2).with("blend", 0.1).recurrence(Method::blend).L()[i],
                  i < 4);
    }
    EXPECT_TRUE(Trial(lesson, 2).exact() && Trial(lesson, 2).with("blend", 0).exact());
    const Trial before(lesson, 3);
    const Trial after = before.with("blend", 0.1);
    EXPECT_NEAR(after["c3"] - before["c3"], after["c5"] - before["c5"], 1e-15);
    EXPECT_NEAR(after["c4"] - before["c4"], -2 * (after["c5"] - before["c5"]), 1e-15);
    EXPECT_NEAR(after["c1"] + after["c2"] + after["c3"] + after["c4"] + after["c5"], 1, 1e-15);
    const Trial bent(lesson, 4);
    EXPECT_NEAR(bent.with("blend", 0.9)["peak_error"] / bent.with("blend", 0)["peak_error"], 0.1, 1e-9);
    EXPECT_TRUE(bent.with("blend", 1).exact());
}

TEST(LessonClaims, ThroughCriticalDamping) {
    const std::string lesson = "6-through-critical-damping";
    const Scenario real = Trial(lesson, 1).scenario;
    EXPECT_EQ(sectionIn(real.model()).den.roots()[0].imag(), 0);
    EXPECT_LT(std::abs(zPlaneOf(sectionIn(real.model()), real.sampling).poles[0] -
                       std::exp(sectionIn(real.model()).den.roots()[0] * real.sampling.dt)),
              1e-15);
    const Trial critical(lesson, 2);
    EXPECT_EQ(characterOf(sectionIn(critical.scenario.model())), "critically damped");
    for (const double zeta : {1 - 1e-9, 1.0, 1 + 1e-9}) {
        EXPECT_TRUE(critical.with("zeta", zeta).exact());
        EXPECT_NEAR(critical.with("zeta", zeta)["c4"], critical["c4"], 1e-9);
    }
    EXPECT_NE(sectionIn(Trial(lesson, 3).scenario.model()).den.roots()[0].imag(), 0);
    const Scenario undamped = Trial(lesson, 3).with("zeta", 0).scenario;
    EXPECT_NEAR(std::abs(zPlaneOf(sectionIn(undamped.model()), undamped.sampling).poles[0]), 1, 1e-15);
    EXPECT_TRUE(contains(workingAsLatex(workingOf(Trial(lesson, 4).scenario)), "\\cos(0"));
    EXPECT_TRUE(contains(workingAsLatex(workingOf(Trial(lesson, 4).with("zeta", 1.1).scenario)), "\\cosh("));
}

TEST(LessonClaims, TheTwoStageScheme) {
    const std::string lesson = "7-the-two-stage-scheme";
    const Simulation carried = Trial(lesson, 1).with("dt", 7).run();
    ExactCurve curve = carried.curveFrom(0);
    EXPECT_NEAR(carried.runs[0].y[5], narrow(curve.at(35)), 1e-12);
    EXPECT_NEAR(carried.runs[0].slope[5], narrow(curve.slope()), 1e-12);
    EXPECT_TRUE(Trial(lesson, 1).exact());
    for (const Trial& corner : {Trial(lesson, 2), Trial(lesson, 2).with("a2", 5)}) {
        curve = corner.run().curveFrom(0);
        EXPECT_NEAR(narrow(curve.at(20 - 1e-7_w) + curve.slope()), 0, 1e-9);
        EXPECT_NEAR(narrow(curve.at(20 + 1e-7_w)), 0, 1e-6);
        EXPECT_NEAR(narrow(curve.slope()), corner["kick"], 1e-6);
    }
    const Trial smooth(lesson, 3);
    EXPECT_GT(std::abs(weightedSumAt(smooth.scenario, smooth.run(), 5).parts[1].value - smooth.run().runs[0].slope[4]),
              0.1);
    EXPECT_NEAR(Trial(lesson, 4).order(Method::twoStage), 3, 0.02);
    EXPECT_NEAR(Trial(lesson, 4).order(Method::quadratic), 2, 0.02);
}

TEST(LessonClaims, AgainstTheUsualMethods) {
    const std::string lesson = "8-against-the-usual-methods";
    const auto gain = [&](const char* error) {
        return Trial(lesson, 1)[error] / Trial(lesson, 1).with("dt", 1)[error];
    };
    EXPECT_GT(gain("peak_error:quadratic"), gain("peak_error:tustin"));
    EXPECT_GT(gain("peak_error:tustin"), gain("peak_error:zoh"));
    EXPECT_GT(std::min(gain("peak_error:zoh"), gain("peak_error:backward")), 1);
    for (const auto& [method, order] : {std::pair{Method::quadratic, 4}, std::pair{Method::tustin, 2},
                                        std::pair{Method::zoh, 1}, std::pair{Method::backward, 1}}) {
        EXPECT_NEAR(Trial(lesson, 2).order(method), order, 0.05);
    }
    const Scenario euler = Trial(lesson, 3).scenario;
    EXPECT_GT(euler.sampling.dt, 5);
    EXPECT_TRUE(madeUnstable(sectionIn(euler.model()), {5.01, Method::forward}));
    EXPECT_FALSE(madeUnstable(sectionIn(euler.model()), {4.99, Method::forward}));
    EXPECT_LT(std::abs(zPlaneOf(sectionIn(euler.model()), {500}).poles[0]), 1);
    const Trial step(lesson, 4);
    EXPECT_LT(step["peak_error:zoh"], 1e-12);
    const Simulation led = step.run();
    EXPECT_NEAR(led.runs[0].y[2], narrow(led.curveFrom(0).at(2.5 * step["dt"])), 0.05 * step["peak_error"]);
    EXPECT_NEAR(step.with("dt", 1)["peak_error"] / step["peak_error"], 0.25, 0.02);
}

TEST(LessonClaims, WrongArithmetic) {
    const std::string lesson = "9-wrong-arithmetic";
    EXPECT_EQ(Trial(lesson, 1).scenario.entry.values.at(0), 1);
    EXPECT_LT(Trial(lesson, 1)["precision:float-direct"], 1e-4);
    EXPECT_GT(Trial(lesson, 1).with("rate", 2000)["precision:float-direct"], 1e-3);
    EXPECT_LT(Trial(lesson, 2)["peak_error"], 0.01);
    EXPECT_GT(Trial(lesson, 2)["precision:float-direct"], 0.1);
    const Trial digits(lesson, 3);
    const auto c2 = static_cast<float>(digits["c2"]);
    EXPECT_NEAR(c2, 2, 1e-3);
    EXPECT_NEAR(std::nextafter(c2, 2.0F) - c2, 1.2e-7, 1e-9);
    EXPECT_LT(digits["A"], 1.2e-7);
    EXPECT_NEAR(digits.with("dt", 10 * digits["dt"])["A"] / digits["A"], 100, 1);
    EXPECT_LT(Trial(lesson, 4)["precision:float-increment"], 1e-6);
    EXPECT_LT(Trial(lesson, 4).with("rate", 2e5)["precision:float-increment"], 1e-6);
}

} // namespace
} // namespace leadlag::test
