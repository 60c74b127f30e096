// Each claim in the built-in lessons that is not a live number, checked wherever the step's sliders can go.
// The lessons on loops are in loop_claims_test.cpp.

#include "core/analysis/frequency.hpp"
#include "core/analysis/period.hpp"
#include "core/analysis/precision.hpp"
#include "core/discretisation/methods.hpp"
#include "core/discretisation/z_plane.hpp"
#include "core/teaching/working/working.hpp"
#include "core/views/system/step_through.hpp"
#include "tests/core/teaching/lessons/lesson_trial.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace leadlag::test {
namespace {

Recurrence weightsIn(const StepTrial& trial, Method method = Method::quadratic) {
    return discretise(sectionIn(trial.scenario.model()), withMethod(trial.scenario.sampling, method));
}

double bandErrorIn(const StepTrial& trial, Method method, double dt) {
    return BandError(trial.scenario.model(), bandOf(trial.scenario)).at({dt, method});
}

/// The slope of the Period view's line, from dt down to half of it.
double slopeIn(const StepTrial& trial, Method method, double dt) {
    return std::log2(bandErrorIn(trial, method, dt) / bandErrorIn(trial, method, dt / 2));
}

/// What the close-up draws for the chosen method, in the span that the step shows.
std::vector<Series> beliefIn(const StepTrial& trial) {
    ViewContext context;
    std::vector<Series> drawn =
        interpolationView({trial.scenario, trial.step.zoom.at("time")}, context).panels[0].series;
    std::erase_if(drawn, [&](const Series& series) { return series.ink != inkOf(trial.scenario.sampling.method); });
    return drawn;
}

Range reachOfBelief(const StepTrial& trial) {
    Range range;
    for (const Series& series : beliefIn(trial)) {
        includeValues(range, series.y);
    }
    return range;
}

void expectExactEverywhere(const StepTrial& trial) {
    for (const StepTrial& state : trial.everywhere()) {
        EXPECT_TRUE(state.exact()) << state.place();
    }
}

std::vector<std::complex<double>> zPolesIn(const StepTrial& trial, Method method = Method::quadratic) {
    return zPlaneOf(trial.scenario.model(), withMethod(trial.scenario.sampling, method)).poles;
}

TEST(LessonClaims, DotsOnTheCurve) {
    const std::string lesson = "1-dots-on-the-curve";
    for (std::size_t step = 1; step <= 5; ++step) {
        expectExactEverywhere(StepTrial(lesson, step));
    }
    EXPECT_TRUE(grows(StepTrial(lesson, 1), "zeta"));
    const StepTrial sum(lesson, 2);
    const Simulation run = sum.run();
    for (std::size_t i = sum.step.focus.value_or(0); i < run.exact.size(); ++i) {
        const WeightedSum parts = weightedSumAt(sum.scenario, run, i);
        EXPECT_NEAR(parts.total(), run.exact[i], 1e-12);
        EXPECT_TRUE(std::ranges::equal(parts.parts, weightsIn(sum).c, {}, &WeightedSum::Part::weight));
    }
    for (const StepTrial& ramp : StepTrial(lesson, 3).everywhere()) {
        EXPECT_EQ(weightsIn(ramp).c, weightsIn(StepTrial(lesson, 1)).c);
    }
    for (const StepTrial& start : StepTrial(lesson, 5).everywhere()) {
        EXPECT_EQ(start.run().runs[0].y[0], start["value:y0"]);
        EXPECT_EQ(start.run().runs[0].y[1], start["value:y1"]);
    }
}

TEST(LessonClaims, AnyPeriodWillDo) {
    const std::string lesson = "2-any-period-will-do";
    const std::vector<StepTrial> periods = StepTrial(lesson, 1).rising();
    for (std::size_t i = 1; i < periods.size(); ++i) {
        for (const char* name : {"c1", "c2", "c3", "c4", "c5"}) {
            EXPECT_GT(std::abs(periods[i][name] - periods[i - 1][name]), 1e-4) << name << periods[i].place();
        }
    }
    expectExactEverywhere(StepTrial(lesson, 2));
    EXPECT_EQ(StepTrial(lesson, 2).highest()["dt"], 10);
    EXPECT_TRUE(grows(StepTrial(lesson, 3), "peak_error"));
    const auto gapToSine = [](const StepTrial& trial) {
        double widest = 0;
        for (const Series& series : beliefIn(trial)) {
            for (std::size_t i = 0; i < series.x.size(); ++i) {
                widest = std::fmax(widest, std::abs(series.y[i] - 100 * std::sin(twoPi * 0.03 * series.x[i])));
            }
        }
        return widest;
    };
    EXPECT_TRUE(growsBy(StepTrial(lesson, 4), gapToSine));
    EXPECT_LT(gapToSine(StepTrial(lesson, 4).lowest()), 0.5); // under a pixel
    for (const StepTrial& state : StepTrial(lesson, 5).everywhere()) {
        const double dt = state["dt"];
        EXPECT_NEAR(slopeIn(state, Method::quadratic, dt), 2, 0.1) << state.place();
        EXPECT_NEAR(bandErrorIn(state, Method::quadratic, dt) / bandErrorIn(state, Method::quadratic, dt / 10), 100, 5);
    }
    for (const StepTrial& state : StepTrial(lesson, 6).everywhere()) {
        EXPECT_NEAR(slopeIn(state, Method::quadratic, 0.05), state["value:a2"] == 0 ? 4 : 2, 0.02) << state.place();
    }
}

TEST(LessonClaims, BetweenTheSamples) {
    const std::string lesson = "3-between-the-samples";
    // Two successive parabolas differ, in the middle of the interval they share, by an eighth of the third difference.
    const auto disagreement = [](const StepTrial& trial) {
        const std::vector<double> x = trial.run().x;
        double widest = 0;
        for (std::size_t i = 3; i < x.size(); ++i) {
            widest = std::max(widest, std::abs(x[i] - 3 * x[i - 1] + 3 * x[i - 2] - x[i - 3]) / 8);
        }
        return widest;
    };
    EXPECT_EQ(sectionIn(StepTrial(lesson, 1).scenario.model()), pureLag);
    EXPECT_TRUE(growsBy(StepTrial(lesson, 1), disagreement));
    EXPECT_GT(disagreement(StepTrial(lesson, 1)), 10);
    EXPECT_LT(disagreement(StepTrial(lesson, 1).lowest()), 1);
    for (const StepTrial& state : StepTrial(lesson, 2).everywhere()) {
        EXPECT_NEAR(reachOfBelief(state).low, -12.5, 1e-9) << state.place();
        EXPECT_NEAR(reachOfBelief(state).high, 112.5, 1e-9) << state.place();
    }
    for (const StepTrial& state : StepTrial(lesson, 3).everywhere()) {
        EXPECT_TRUE(reachOfBelief(state) == (Range{0, state["value:amplitude"]})) << state.place();
    }
    const auto shaved = [](const StepTrial& trial) {
        const System lag = sectionIn(trial.scenario.model());
        const double omega = twoPi * trial["value:frequency"];
        return 1 - std::abs(DiscreteResponse(lag, trial.scenario.sampling).at(omega) / continuousResponse(lag, omega));
    };
    EXPECT_GT(shaved(StepTrial(lesson, 4).lowest()), 0.02);
    EXPECT_TRUE(growsBy(StepTrial(lesson, 4), shaved));
}

TEST(LessonClaims, SmoothMiddlingAndCoarse) {
    const std::string lesson = "4-smooth-middling-coarse";
    const auto ratio = [](const StepTrial& trial) { return trial["rms_error:quadratic"] / trial["rms_error:linear"]; };
    for (const StepTrial& state : StepTrial(lesson, 1).everywhere()) {
        EXPECT_LT(ratio(state), 0.1) << state.place();
    }
    EXPECT_TRUE(grows(StepTrial(lesson, 1), "rms_error:quadratic"));
    EXPECT_TRUE(grows(StepTrial(lesson, 1), "rms_error:linear"));
    for (const StepTrial& state : StepTrial(lesson, 2).everywhere()) {
        EXPECT_EQ(state["value:quantum"], 3);
        EXPECT_NEAR(ratio(state), 1, 0.04);
        EXPECT_LE(state.with("blend", state["best_blend"])["rms_error"], state["rms_error"]) << state.place();
    }
    EXPECT_TRUE((Range{StepTrial(lesson, 2)["blend"] + 0.1, 0.9}.contains(StepTrial(lesson, 2)["best_blend"])));
    const StepTrial coarse(lesson, 3);
    EXPECT_GT(ratio(coarse), 1.2);
    EXPECT_LT(coarse["best_blend"], 0.1);
    EXPECT_GT(coarse.lowest()["best_blend"], 0.9);
    for (const StepTrial& state : StepTrial(lesson, 4).everywhere()) {
        const double nyquist = pi / state["dt"];
        const auto gain = [&](Method method) {
            return std::abs(DiscreteResponse(pureLag, {state["dt"], method}).at(nyquist));
        };
        EXPECT_EQ(sectionIn(state.scenario.model()), pureLag);
        EXPECT_NEAR(decibels(gain(Method::quadratic) / gain(Method::linear)), 6, 0.1) << state.place();
        EXPECT_TRUE((Range{gain(Method::linear), gain(Method::quadratic)}.contains(
            std::abs(continuousResponse(pureLag, nyquist)))));
    }
}

TEST(LessonClaims, OneDegreeOfFreedom) {
    const std::string lesson = "5-one-degree-of-freedom";
    const auto expectOnlyDDiffers = [](const Recurrence& one, const Recurrence& other) {
        for (std::size_t i = 0; i < 5; ++i) {
            EXPECT_EQ(one.L()[i] == other.L()[i], i < 4);
        }
    };
    for (const StepTrial& state : StepTrial(lesson, 1).everywhere()) {
        expectOnlyDDiffers(weightsIn(state, Method::linear), weightsIn(state));
    }
    const StepTrial slide(lesson, 2);
    expectExactEverywhere(slide);
    for (const StepTrial& state : slide.everywhere()) {
        expectOnlyDDiffers(weightsIn(state, Method::blend), weightsIn(slide.with("blend", 0.123), Method::blend));
        EXPECT_NEAR(state["D"], std::lerp(state["D:linear"], state["D:quadratic"], state["blend"]), 1e-15);
    }
    const StepTrial before(lesson, 3);
    for (const StepTrial& after : before.everywhere()) {
        EXPECT_NEAR(after["c3"] - before["c3"], after["c5"] - before["c5"], 1e-15);
        EXPECT_NEAR(after["c4"] - before["c4"], -2 * (after["c5"] - before["c5"]), 1e-15);
        EXPECT_NEAR(after["c1"] + after["c2"] + after["c3"] + after["c4"] + after["c5"], 1, 1e-15);
    }
    const StepTrial bent(lesson, 4);
    for (const StepTrial& state : bent.everywhere()) {
        EXPECT_NEAR(state["peak_error"] / bent["peak_error:linear"], 1 - state["blend"], 1e-9) << state.place();
    }
    EXPECT_TRUE(bent.highest().exact());
}

TEST(LessonClaims, ThroughCriticalDamping) {
    const std::string lesson = "6-through-critical-damping";
    const auto rootsApart = [](const StepTrial& trial) {
        return std::abs(trial.scenario.model().poles()[0] - trial.scenario.model().poles()[1]);
    };
    for (const StepTrial& state : StepTrial(lesson, 1).everywhere()) {
        for (const std::complex<double> root : state.scenario.model().poles()) {
            const auto isItsImage = [&](std::complex<double> z) {
                return std::abs(z - std::exp(root * state["dt"])) < 1e-7;
            };
            EXPECT_EQ(root.imag(), 0) << state.place();
            EXPECT_LT(root.real(), 0);
            EXPECT_TRUE(std::ranges::any_of(zPolesIn(state), isItsImage)) << state.place();
        }
    }
    EXPECT_TRUE(growsBy(StepTrial(lesson, 1), rootsApart));
    const StepTrial critical(lesson, 2);
    EXPECT_EQ(characterOf(sectionIn(critical.scenario.model())), "critically damped");
    for (const double zeta : {1 - 1e-9, 1.0, 1 + 1e-9}) {
        EXPECT_TRUE(critical.with("zeta", zeta).exact());
    }
    // The roots part as the square root of ζ − 1, and the weights only in proportion to it.
    for (const StepTrial& state : critical.everywhere()) {
        const double nudge = std::abs(state["value:zeta"] - 1);
        EXPECT_GE(rootsApart(state), 0.5 * std::sqrt(nudge) - 1e-7) << state.place();
        for (const char* name : {"c1", "c2", "c3", "c4", "c5"}) {
            EXPECT_LE(std::abs(state[name] - critical[name]), 0.5 * nudge) << state.place();
        }
    }
    for (const StepTrial& state : StepTrial(lesson, 3).everywhere()) {
        const std::complex<double> z = std::exp(state.scenario.model().poles()[0] * state["dt"]);
        EXPECT_NE(z.imag(), 0) << state.place();
        EXPECT_NEAR(state["delta"], 2 * z.real(), 1e-14);
        EXPECT_NEAR(state["gamma"], std::norm(z), 1e-14);
        EXPECT_NEAR(state["c2"] - state["c1"], 2 * z.real() + std::norm(z), 1e-14);
    }
    EXPECT_NEAR(std::abs(zPolesIn(StepTrial(lesson, 3).lowest())[0]), 1, 1e-15);
    for (const StepTrial& state : StepTrial(lesson, 4).everywhere()) {
        const std::string page = workingAsLatex(workingOf(state.scenario));
        EXPECT_EQ(static_cast<bool>(contains(page, "\\cos(0")), state["value:zeta"] < 1) << state.place();
        EXPECT_EQ(static_cast<bool>(contains(page, "\\cosh(")), state["value:zeta"] >= 1) << state.place();
    }
    const StepTrial response(lesson, 5);
    expectExactEverywhere(response);
    EXPECT_GT(std::ranges::max(response.lowest().run().exact), 120);
    EXPECT_TRUE(std::ranges::is_sorted(response.highest().run().exact));
}

TEST(LessonClaims, TheTwoStageScheme) {
    const std::string lesson = "7-the-two-stage-scheme";
    expectExactEverywhere(StepTrial(lesson, 1));
    for (const StepTrial& state : StepTrial(lesson, 1).everywhere()) {
        const Simulation carried = state.run();
        ExactCurve curve = carried.curveFrom(0);
        for (std::size_t i = 1; i < carried.exact.size(); ++i) {
            EXPECT_NEAR(carried.runs[0].y[i], narrow(curve.at(carried.timeline.time(i))), 1e-11);
            EXPECT_NEAR(carried.runs[0].slope[i], narrow(curve.slope()), 1e-11) << state.place();
        }
    }
    for (const StepTrial& corner : StepTrial(lesson, 2).everywhere()) {
        const Simulation run = corner.run();
        ExactCurve curve = run.curveFrom(0);
        EXPECT_NEAR(narrow(curve.at(Wide{20 - 1e-7})), 0, 1e-9);
        EXPECT_NEAR(narrow(curve.slope()), 0, 1e-9);
        EXPECT_NEAR(narrow(curve.at(Wide{20 + 1e-7})), 0, 1e-6);
        EXPECT_NEAR(narrow(curve.slope()), corner["value:a2"] / 50, 1e-6) << corner.place();
        EXPECT_NEAR(corner["kick"], corner["value:a2"] / 50, 1e-15);
    }
    // The kick is a₂/a₁ times the angle between the two parabolas as they are drawn.
    const StepTrial smooth(lesson, 3);
    const Simulation run = smooth.run();
    for (std::size_t i = smooth.step.focus.value_or(0); i < run.exact.size(); ++i) {
        ViewContext context;
        const Figure figure = responseView({.scenario = smooth.scenario, .focus = i}, context);
        const auto slopeAtCorner = [&](const std::string& name) {
            const Series& drawn = *std::ranges::find(figure.panels[0].series, name, &Series::label);
            const auto at = std::ranges::lower_bound(drawn.x, run.timeline.seconds(i - 1) - 1e-9) - drawn.x.begin();
            const auto k = static_cast<std::size_t>(at);
            return (drawn.y.at(k + 1) - drawn.y.at(k - 1)) / (drawn.x.at(k + 1) - drawn.x.at(k - 1));
        };
        const double kick = weightedSumAt(smooth.scenario, run, i).parts[1].value - run.runs[0].slope[i - 1];
        EXPECT_NEAR(kick, 10.0 / 50 * (slopeAtCorner("new parabola") - slopeAtCorner("old parabola")), 1e-9) << i;
        EXPECT_GT(std::abs(kick), 1e-3) << i;
    }
    for (const StepTrial& state : StepTrial(lesson, 4).everywhere()) {
        EXPECT_NEAR(slopeIn(state, Method::twoStage, state["dt"]), 3, 0.1) << state.place();
        EXPECT_NEAR(slopeIn(state, Method::quadratic, state["dt"]), 2, 0.1) << state.place();
    }
}

TEST(LessonClaims, AgainstTheUsualMethods) {
    const std::string lesson = "8-against-the-usual-methods";
    const StepTrial sine(lesson, 1);
    for (const char* error : {"peak_error:quadratic", "peak_error:tustin", "peak_error:zoh", "peak_error:backward"}) {
        EXPECT_TRUE(grows(sine, error)) << error;
    }
    const auto gain = [&](const char* error) { return sine[error] / sine.lowest()[error]; };
    EXPECT_GT(gain("peak_error:quadratic"), 2 * gain("peak_error:tustin"));
    EXPECT_GT(gain("peak_error:tustin"), 2 * gain("peak_error:zoh"));
    for (const auto& [method, order] : {std::pair{Method::quadratic, 4}, std::pair{Method::tustin, 2},
                                        std::pair{Method::zoh, 1}, std::pair{Method::backward, 1}}) {
        EXPECT_NEAR(slopeIn(StepTrial(lesson, 2), method, 0.2), order, 0.05); // the tolerance does not move the lines
    }
    for (const StepTrial& state : StepTrial(lesson, 3).everywhere()) {
        const std::complex<double> root = state.scenario.model().poles()[0];
        const double euler = std::abs(zPolesIn(state, Method::forward)[0]);
        EXPECT_NEAR(euler, std::abs(1.0 + root * state["dt"]), 1e-14);
        EXPECT_EQ(euler > 1 + 1e-12, state["dt"] > 5) << state.place();
        EXPECT_LT(std::abs(zPolesIn(state)[0]), 1);
    }
    EXPECT_GT(StepTrial(lesson, 3)["dt"], 5);
    EXPECT_LT(std::abs(zPolesIn(StepTrial(lesson, 3).with("dt", 500))[0]), 1);
    for (const StepTrial& state : StepTrial(lesson, 4).everywhere()) {
        EXPECT_LT(state["peak_error:zoh"], 1e-12);
        const Simulation led = state.run();
        const auto steepest = static_cast<std::size_t>(10 / state["dt"]);
        for (const Method method : {Method::quadratic, Method::tustin}) {
            const double y = std::ranges::find(led.runs, method, &Run::method)->y[steepest];
            const auto ahead = [&](double samples) {
                return narrow(led.curveFrom(0).at((static_cast<double>(steepest) + samples) * state["dt"]));
            };
            EXPECT_TRUE((Range{ahead(0.35), ahead(0.65)}.contains(y))) << state.place();
        }
    }
    EXPECT_TRUE(grows(StepTrial(lesson, 4), "peak_error"));
}

TEST(LessonClaims, WrongArithmetic) {
    const std::string lesson = "9-wrong-arithmetic";
    const StepTrial easy(lesson, 1);
    EXPECT_EQ(easy["value:f0"], 1);
    for (const StepTrial& state : easy.everywhere()) {
        EXPECT_LT(state["precision:float-direct"], 3e-3) << state.place(); // of the plot's height: a pixel
    }
    EXPECT_GT(easy.highest()["precision:float-direct"], 10 * easy["precision:float-direct"]);

    const StepTrial fast(lesson, 2);
    const PrecisionTrial::Result stuck = PrecisionTrial(fast.scenario, {}).run(Arithmetic::floatDirect);
    EXPECT_NEAR(100 * stuck.dcGain, 83, 0.5);
    EXPECT_NEAR(stuck.y.back(), 128, 0.5);
    EXPECT_EQ(stuck.y.back(), stuck.y.end()[-1000]);
    EXPECT_LT(fast.lowest()["precision:float-direct"], 1e-3);
    ViewContext context;
    EXPECT_TRUE(contains(precisionView({fast.scenario}, context).notes.at(0).text, "sticks at 128 and not at the 8"));

    for (const StepTrial& state : StepTrial(lesson, 3).everywhere()) {
        const auto c2 = static_cast<float>(state["c2"]);
        EXPECT_NEAR(c2, 2, 0.05);
        EXPECT_NEAR(std::nextafter(c2, 2.0F) - c2, 1.2e-7, 1e-9);
        EXPECT_NEAR(state["A"], 1 - state["c1"] - state["c2"], 1e-15);
        EXPECT_NEAR(state["A"] / state.with("dt", state["dt"] / 10)["A"], 100, 3) << state.place();
    }
    for (const StepTrial& state : StepTrial(lesson, 4).everywhere()) {
        EXPECT_LT(state["precision:float-increment"], 1e-6) << state.place();
    }
    const StepTrial fixed(lesson, 5);
    for (const StepTrial& state : fixed.everywhere()) {
        EXPECT_GT(state["precision:q15"], 1000 * state["precision:q31"]) << state.place();
    }
    EXPECT_LT(fixed["precision:q15"], 0.01);
    EXPECT_GT(fixed.highest()["precision:q15"], 0.03);
}

TEST(LessonClaims, AliasingAndPrewarping) {
    const std::string lesson = "15-aliasing-and-prewarping";
    for (const StepTrial& state : StepTrial(lesson, 1).everywhere()) {
        const std::vector<double> x = state.run().x;
        for (std::size_t i = 0; i < x.size(); ++i) {
            ASSERT_NEAR(x[i], -100 * std::sin(twoPi * (1 - state["value:frequency"]) * static_cast<double>(i)), 1e-9);
        }
    }
    const StepTrial passed(lesson, 2);
    EXPECT_LT(std::abs(continuousResponse(passed.scenario.model(), twoPi * 0.9)), 0.06);
    EXPECT_GT(passed["peak_error"], 80);
    EXPECT_LT(passed.lowest()["peak_error"], 1);
    const auto gainAt = [](const StepTrial& state, double hertz) {
        return std::abs(DiscreteResponse(state.scenario.model(), state.scenario.sampling).at(twoPi * hertz));
    };
    const auto shiftOfNull = [&](const StepTrial& state) {
        const double null = std::atan(pi * state["value:f0"]) / pi;
        EXPECT_LT(gainAt(state, null), 1e-12) << state.place();
        return 1 - null / state["value:f0"];
    };
    EXPECT_TRUE(growsBy(StepTrial(lesson, 3), shiftOfNull));
    EXPECT_GT(shiftOfNull(StepTrial(lesson, 3).lowest()), 0);
    for (const StepTrial& state : StepTrial(lesson, 4).everywhere()) {
        const double hertz = state["value:prewarp"];
        EXPECT_NEAR(gainAt(state, hertz), std::abs(continuousResponse(state.scenario.model(), twoPi * hertz)), 1e-12);
    }
    EXPECT_LT(gainAt(StepTrial(lesson, 4).highest(), 0.3), 1e-12);
    for (const StepTrial& state : StepTrial(lesson, 5).everywhere()) {
        const auto error = [&](double hertz) {
            const Model& model = state.scenario.model();
            return std::abs(DiscreteResponse(model, state.scenario.sampling).at(twoPi * hertz) /
                                continuousResponse(model, twoPi * hertz) -
                            1.0);
        };
        const double hertz = state["value:prewarp"];
        EXPECT_LT(error(hertz), 1e-12) << state.place();
        EXPECT_GT(std::min(error(0.7 * hertz), error(1.3 * hertz)), 1e-3) << state.place();
    }
}

TEST(LessonClaims, HigherOrderHigherDegree) {
    const std::string lesson = "11-higher-order-higher-degree";
    for (const StepTrial& state : StepTrial(lesson, 1).everywhere()) {
        EXPECT_EQ(std::ssize(discretiseChain(state.scenario.model(), state.scenario.sampling).b), state["order"] + 1);
        EXPECT_EQ(state.exact(), state["order"] >= 3) << state.place();
    }
    const StepTrial quartic(lesson, 2);
    EXPECT_EQ(quartic["order"], 3);
    EXPECT_FALSE(quartic.exact());
    EXPECT_TRUE(quartic.lowest().exact());
    for (const StepTrial& state : quartic.everywhere()) {
        EXPECT_NEAR(state["peak_error"] / quartic["peak_error"], state["value:k4"] / quartic["value:k4"], 1e-6);
    }
    std::vector<double> slopes;
    for (const StepTrial& state : StepTrial(lesson, 3).rising()) {
        slopes.push_back(std::round(slopeIn(state, Method::quadratic, 0.3)));
        EXPECT_GE(slopes.back(), state["order"] + 1) << state.place();
        EXPECT_NEAR(slopeIn(state, Method::tustin, 0.1), 2, 0.05) << state.place();
    }
    EXPECT_EQ(slopes, (std::vector{4.0, 4.0, 6.0, 6.0, 8.0}));
    EXPECT_TRUE(growsBy(StepTrial(lesson, 4), [](const StepTrial& state) { return reachOfBelief(state).size(); }));
    for (StepTrial advised : StepTrial(lesson, 4).rising()) {
        for (const Method method : {Method::linear, Method::zoh}) {
            advised.scenario.sampling.method = method;
            EXPECT_TRUE(reachOfBelief(advised) == (Range{0, advised["value:amplitude"]})) << advised.place();
        }
    }
}

} // namespace
} // namespace leadlag::test
