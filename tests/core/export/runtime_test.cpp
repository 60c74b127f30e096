#include "leadlag/variable_step_filter.hpp"
#include "tests/core/export/languages.hpp"
#include "tests/core/export/systems.hpp"
#include "tests/support/common.hpp"
#include "tests/support/oracle.hpp"

#include <algorithm>
#include <cmath>
#include <random>

namespace leadlag::test {
namespace {

const Toolchain plainC{"c", "cc -O1"};

struct Tunings {
    std::string form;
    std::vector<std::vector<double>> values;
};

/// The first of each is exported. The rest change the order, the damping, the stiffness and whether it integrates.
const std::vector<Tunings> tuningsOfEveryForm{
    {"equation", {{50, 5, 10, 8, 1}, {1, 2, 0, 1, 3}, {0, 2, 0, 1, 1}, {0, 0, 0, 0, 2}, {1e-4, 3, 1e-3, 1, 1}}},
    {"natural", {{1, 0.7, 0.2, 1, 2}, {30, 0, 0, 0, 1}, {2, 50, 0, 1, 1}}},
    {"time-constants", {{10, 2, 1, 0, 1}, {1, 1, 3, 0.5, 2}, {1, 1e-5, 2, 0, 1}}},
    {"low-pass", {{1, 0.7, 1}, {0.01, 0.5, 2}, {20, 3, 1}}},
    {"high-pass", {{1, 0.7, 1}, {0.1, 0.2, -2}}},
    {"band-pass", {{1, 5, 1}, {2, 30, 3}}},
    {"notch", {{1, 5, 1}, {0.3, 1, 2}}},
    {"lead-lag", {{3, 1, 1}, {0.1, 2, 4}, {1, 0.003, 1}}},
    {"pid", {{1, 0.5, 0.5, 0.5}, {2, 1, 0, 0}, {3, 0, 1, 0.01}}}};

TEST(RuntimeCode, EveryFormRetunesAsTheLibraryDoes) {
    std::vector<Trial> trials;
    std::vector<std::vector<double>> expected;
    std::mt19937 random(1);
    for (const Tunings& tunings : tuningsOfEveryForm) {
        for (const bool single : {false, true}) {
            const bool chord = trials.size() % 3 == 0;
            Trial& trial = trials.emplace_back(Trial{
                retunable(tunings.form, tunings.values[0], {0.1, chord ? Method::linear : Method::quadratic}, single)});
            VariableStepFilter filter(systemOfForm(tunings.form, tunings.values[0]),
                                      chord ? Interpolation::chord : Interpolation::parabola);
            std::vector<double>& y = expected.emplace_back();
            double t = 0;
            for (std::size_t i = 0; i < 40 * tunings.values.size(); ++i) {
                if (i % 40 == 0 && i > 0) {
                    trial.calls.push_back({Call::tune, tunings.values[i / 40]});
                    filter.retune(systemOfForm(tunings.form, tunings.values[i / 40]));
                    y.push_back(0);
                }
                const double dt = i % 8 < 3 ? 0.125 : static_cast<double>(1 + random() % 64) / 128;
                t += dt;
                const double x = std::round(1024 * std::sin(t)) / 1024;
                trial.calls.push_back({Call::stepDt, {x, dt}});
                y.push_back(filter.step(x, dt));
            }
        }
    }
    const auto results = runExported(plainC, trials);
    for (std::size_t k = 0; k < trials.size(); ++k) {
        const double peak = std::max(std::ranges::max(expected[k]), -std::ranges::min(expected[k]));
        for (std::size_t i = 0; i < expected[k].size(); ++i) {
            ASSERT_NEAR(results[k][i], expected[k][i], peak * (trials[k].request.single ? 2e-5 : 1e-13))
                << tuningsOfEveryForm[k / 2].form << ", call " << i;
        }
    }
}

TEST(RuntimeCode, FloatFollowsAParabolaThroughJitter) {
    std::vector<Trial> trials;
    std::vector<std::vector<double>> times;
    std::mt19937 random(2);
    for (const char* text : everyKind) {
        for (const double period : {0.3, 0.003}) {
            Trial& trial = trials.emplace_back(Trial{inFloat(parseTransferFunction(text), {period})});
            trial.request.runtime.emplace();
            // Two short steps at the start tell it the parabola, which its history at rest does not lie on.
            std::vector<double>& at = times.emplace_back();
            for (double t = 0; t < 6;) {
                const double jitter = std::uniform_real_distribution(0.7, 1.3)(random);
                const double dt = static_cast<float>(at.size() < 2 ? 1e-4 : period * jitter);
                at.push_back(t += dt);
                trial.calls.push_back({Call::stepDt, {t * t, dt}});
            }
        }
    }
    const auto results = runExported(plainC, trials);
    for (std::size_t k = 0; k < trials.size(); ++k) {
        for (const std::size_t i : {times[k].size() / 2, times[k].size() - 1}) {
            const double exact = oracleResponse(parseTransferFunction(everyKind.at(k / 2)),
                                                InputGenerator::parabola(0, 0, 1), times[k][i]);
            EXPECT_NEAR(results[k][i], exact, 1e-5 * std::max(std::abs(exact), times[k][i] * times[k][i]))
                << everyKind.at(k / 2);
        }
    }
}

TEST(RuntimeCode, ASweptNotchStaysStableAndKeepsItsTone) {
    Trial trial{retunable("notch", {80, 5, 1}, {1 / 8000.0}, true)};
    double phase = 0;
    for (int i = 0; i < 16000; ++i) {
        const double f0 = 400 - 0.04 * std::abs(i - 8000); // up and down again, in a second each
        phase += twoPi * f0 / 8000;
        trial.calls.push_back({Call::tune, {f0, 5, 1}});
        trial.calls.push_back({Call::step, {std::sin(phase)}});
    }
    const std::vector<double> y = runExported(plainC, {trial})[0];
    EXPECT_LT(std::max(std::ranges::max(y), -std::ranges::min(y)), 1);
    // The sweep's own lag leaves 2Q·f′/(f·ω) of the tone, which is 8 % at 80 Hz.
    EXPECT_LT(*std::max_element(y.begin() + 4000, y.end() - 4000), 0.05);
}

TEST(RuntimeCode, ARefusalChangesNothingAndIsReported) {
    const std::vector<std::pair<std::string, Call>> refusals{
        {"notch", {Call::stepDt, {1, 0}}},          {"notch", {Call::stepDt, {1, -0.1}}},
        {"notch", {Call::stepDt, {1, infinity}}},   {"notch", {Call::stepDt, {1, notANumber}}},
        {"notch", {Call::stepDt, {1, 1e-40}}},      {"notch", {Call::stepDt, {1, 1e30}}},
        {"notch", {Call::stepDt, {notANumber, 1}}}, {"notch", {Call::reset, {infinity}}},
        {"notch", {Call::tune, {0, 1, 1}}},         {"notch", {Call::tune, {1, -1, 1}}},
        {"notch", {Call::tune, {1e30, 1, 1}}},      {"notch", {Call::tune, {1, 1, notANumber}}},
        {"lead-lag", {Call::tune, {1, 0, 1}}},      {"lead-lag", {Call::tune, {1, -1, 1}}}};
    std::vector<Trial> trials;
    for (const char* form : {"notch", "lead-lag"}) {
        Trial& trial = trials.emplace_back(Trial{retunable(form, {2, 3, 1}, {0.1}, true)});
        for (const auto& [which, call] : refusals) {
            if (which == form) {
                trial.calls.insert(trial.calls.end(), {{Call::init},
                                                       {Call::step, {1}, 3},
                                                       {Call::step, {2}},
                                                       {Call::refused},
                                                       {Call::init},
                                                       {Call::step, {1}, 3},
                                                       call,
                                                       {Call::refused},
                                                       {Call::step, {2}}});
            }
        }
    }
    for (const std::vector<double>& result : runExported(plainC, trials)) {
        for (std::size_t i = 0; i < result.size(); i += 9) {
            EXPECT_EQ(result[i + 3], 0);
            EXPECT_EQ(result[i + 7], 1) << i / 9;
            EXPECT_EQ(result[i + 8], result[i + 2]) << i / 9;
        }
    }
}

TEST(RuntimeCode, LeavesALimitAsSoonHoweverLongItSatThere) {
    std::vector<Trial> trials;
    for (const Tunings& tunings :
         {Tunings{"pid", {{2, 1, 0.1, 0.1}}}, Tunings{"pid", {{2, 1, 0, 0}}}, Tunings{"low-pass", {{0.1, 1, 20}}}}) {
        for (const long stay : {1000, 100'000}) {
            Trial& trial = trials.emplace_back(
                Trial{retunable(tunings.form, tunings.values[0], {0.01}, true), {{Call::step, {1}, stay}}});
            trial.request.limits = Limits{0, 5};
            trial.request.selfTest = true;
            trial.calls.insert(trial.calls.end(), {{Call::step, {-0.1}, 50}, {Call::selfTest}});
        }
    }
    const auto results = runExported(plainC, trials);
    for (std::size_t k = 0; k < trials.size(); k += 2) {
        EXPECT_EQ(results[k][0], 5);
        EXPECT_LT(results[k][1], 4.9);
        EXPECT_NEAR(results[k + 1][1], results[k][1], 1e-4);
        EXPECT_EQ(results[k][2], 1);
    }
}

TEST(RuntimeCode, StaysAtALimitWhileTheInputJumpsAboutBeyondIt) {
    std::vector<Trial> trials;
    for (const Tunings& tunings : {Tunings{"low-pass", {{50, 0.7, 1}}}, Tunings{"lead-lag", {{0, 0.003, 1}}},
                                   Tunings{"pid", {{0, 300, 0, 0}}}}) {
        for (const Method method : {Method::quadratic, Method::linear}) {
            Trial& trial = trials.emplace_back(
                Trial{retunable(tunings.form, tunings.values[0], {0.001, method}, false), {{Call::step, {1000}, 500}}});
            trial.request.limits = Limits{-10, 80};
            trial.request.selfTest = true;
            for (const double level : {200, 4095, 100, 100'000, 90}) {
                trial.calls.insert(trial.calls.end(), 6, {Call::step, {level}});
            }
            trial.calls.push_back({Call::selfTest});
        }
    }
    for (std::vector<double> result : runExported(plainC, trials)) {
        EXPECT_EQ(result.back(), 1);
        result.pop_back();
        EXPECT_EQ(result, std::vector<double>(31, 80));
    }
}

TEST(RuntimeCode, SaysWhatItCannotRun) {
    const auto exportOf = [](const Model& model, Method method, const char* target = "c") {
        ExportRequest request{model, {0.1, method}};
        request.runtime.emplace();
        return exportTo(targetNamed(target), request);
    };
    EXPECT_REFUSED(exportOf(evenButterworth(4), Method::quadratic), "up to second order");
    EXPECT_REFUSED(exportOf(Model(example, 1), Method::quadratic), "no dead time");
    EXPECT_REFUSED(exportOf(example, Method::tustin), "one fixed period");
    EXPECT_REFUSED(exportOf(example, Method::linear, "cmsis-f32"), "cannot retune");
}

} // namespace
} // namespace leadlag::test
