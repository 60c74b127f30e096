// A log in a scenario: its picture, its controls, its file, and what becomes of its model.

#include "core/defaults/fit_edits.hpp"
#include "core/defaults/following.hpp"
#include "core/loop/margins.hpp"
#include "core/project/project.hpp"
#include "core/teaching/lessons/lesson_writer.hpp"
#include "core/text/catalogue.hpp"
#include "core/text/spans.hpp"
#include "core/views/fit/fit_run.hpp"
#include "core/views/fit/fit_text.hpp"
#include "core/views/fit/fit_view.hpp"
#include "core/views/fit/fitted_loop.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/step_test_log.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <numeric>

namespace leadlag::test {
namespace {

Scenario withLog(const RecordingSource& table, const FitOptions& options = {}) {
    Scenario scenario = openingScenario();
    LogFit fit;
    fit.source = std::make_shared<const LogSource>(LogSource{table});
    fit.options = options;
    scenario.fit = withLogFitted(fit);
    return scenario;
}

Scenario withHeater(const HeaterTest& heater = {}, const FitOptions& options = {}) {
    return withLog({.pastedText = heater.table()}, options);
}

LogFit& logOf(Scenario& scenario) {
    if (!scenario.fit) {
        throw Error("The scenario has no log.");
    }
    return *scenario.fit;
}

Figure drawnAs(std::string_view view, const ViewRequest& request) {
    ViewContext context;
    return viewNamed(view).draw(request, context);
}

Series seriesIn(const Figure& figure, std::size_t panel, const std::string& id) {
    const std::vector<Series>& all = figure.panels.at(panel).series;
    return all.at(static_cast<std::size_t>(std::ranges::find(all, id, &Series::id) - all.begin()));
}

std::string notesIn(const Figure& figure, bool warnings) {
    std::string text;
    for (const Note& note : figure.notes) {
        text += note.warning == warnings ? note.text + '\n' : "";
    }
    return text;
}

void setControl(Scenario& scenario, std::string_view name, double value) {
    const std::vector<Control> controls = controlsOf(scenario);
    findNamed(controls, name, "control").set(scenario, value);
}

TEST(FitView, DrawsTheTrueCurveOverTheLogInItsOwnUnits) {
    const HeaterTest heater;
    const Figure figure = drawnAs(fitViewName, {withHeater()});
    ASSERT_EQ(figure.panels.size(), 3U);
    EXPECT_EQ(unmarked(figure.panels[0].y.label), "temperature (°C)");
    EXPECT_EQ(unmarked(figure.panels[1].y.label), "heater (%)");
    EXPECT_EQ(unmarked(figure.panels[2].y.label), "residual (°C)");
    const Series logged = seriesIn(figure, 0, "logged-output");
    const Series model = seriesIn(figure, 0, "fitted-model");
    const Series residual = seriesIn(figure, 2, "residual");
    ASSERT_EQ(model.x.size(), 851U);
    for (std::size_t i = 0; i < model.x.size(); ++i) {
        EXPECT_NEAR(model.y[i], heater.temperatureAt(model.x[i]), 0.05);
        EXPECT_NEAR(residual.y[i], logged.y[i] - model.y[i], 1e-9);
    }
    const Series input = seriesIn(figure, 1, "logged-input");
    EXPECT_EQ(std::ranges::count(input.x, 100), 2) << "a held input jumps";
    EXPECT_NEAR(std::stod(figure.table.rows.at(0).at(1)), heater.noise, 0.01);
    EXPECT_NEAR(std::stod(figure.table.rows.at(0).at(2)), heater.noise, 0.01);
    EXPECT_EQ(notesIn(figure, true), "");
    EXPECT_TRUE(contains(notesIn(figure, false), "95 % intervals: K "));
}

TEST(FitView, TheRestOfTheLogIsPredicted) {
    const HeaterTest heater{.secondGain = 0.5};
    const Figure figure = drawnAs(fitViewName, {withHeater(heater, {.stretch = Range{0, 880}})});
    EXPECT_EQ(seriesIn(figure, 0, "fitted-model").x.back(), 880);
    const Series predicted = seriesIn(figure, 0, "prediction");
    EXPECT_EQ(predicted.x.front(), 880);
    EXPECT_NEAR(predicted.y.back(), HeaterTest().temperatureAt(1700), 0.1);
    EXPECT_GT(std::stod(figure.table.rows.at(0).at(3)), 3);
    EXPECT_NE(notesIn(figure, true), "");
}

TEST(FitView, ALongLogIsThinnedWithoutLosingItsPeaks) {
    const Scenario scenario = withHeater({.period = 0.1});
    const Series all = seriesIn(drawnAs(fitViewName, {.scenario = scenario, .everySample = true}), 0, "logged-output");
    const Series thin = seriesIn(drawnAs(fitViewName, {.scenario = scenario, .columns = 100}), 0, "logged-output");
    EXPECT_EQ(all.x.size(), 17001U);
    EXPECT_LE(thin.x.size(), 202U);
    EXPECT_EQ(std::ranges::max(thin.y), std::ranges::max(all.y));
    EXPECT_EQ(std::ranges::min(thin.y), std::ranges::min(all.y));
}

TEST(FitView, ABadFitIsNeverCalledGood) {
    const std::string good = "The model explains the log";
    EXPECT_TRUE(contains(notesIn(drawnAs(fitViewName, {withHeater()}), false), good));
    Scenario byHand = withHeater();
    setControl(byHand, "fit.gain", 0.6);
    Scenario wrongKind = withHeater();
    chooseKind(logOf(wrongKind), ModelKind::integrator);
    for (const Scenario& bad :
         {byHand, wrongKind, withHeater({.secondGain = 0.4}), withHeater({.end = 200}), withHeater({.end = 90})}) {
        const Figure figure = drawnAs(fitViewName, {bad});
        EXPECT_NE(notesIn(figure, true), "");
        EXPECT_FALSE(contains(notesIn(figure, false), good));
        EXPECT_FALSE(contains(notesIn(figure, true), "--")) << "a flag is no field";
        EXPECT_FALSE(seriesIn(figure, 0, "logged-output").x.empty());
    }
}

TEST(FitView, AnIntervalHasTheDigitsThatTellItsEndsApart) {
    constexpr double endless = std::numeric_limits<double>::infinity();
    EXPECT_EQ(intervalText({131.26, 143.91}, "s"), "131 to 144 s");
    EXPECT_EQ(intervalText({0.699712, 0.700334}, ""), "0.69971 to 0.70033");
    EXPECT_EQ(intervalText({2, endless}, "s"), "2 s or more");
    EXPECT_EQ(intervalText({0.00264, 26.4}, "s"), "not determined");
    EXPECT_EQ(intervalText({-70, -0.4}, ""), "not determined");
    EXPECT_EQ(intervalText({0, 26.4}, "s"), "0 to 26.4 s");
}

TEST(FitControls, WhatIsSetByHandStaysAndTheRestFollows) {
    Scenario scenario = withHeater();
    setControl(scenario, "fit.delay", 30);
    setControl(scenario, "fit.to", 800);
    EXPECT_FALSE(isUpToDate(logOf(scenario)));
    const FitModel before = shownModel(logOf(scenario)).value_or(FitModel{});
    scenario.fit = withLogFitted(logOf(scenario));
    const FitModel after = shownModel(logOf(scenario)).value_or(FitModel{});
    EXPECT_EQ(after.delay, 30);
    EXPECT_NE(after.lag, before.lag);
    EXPECT_NEAR(after.lag, 150, 3);
    EXPECT_THROW(setControl(scenario, "fit.from", 800), Error);
    EXPECT_THROW(setControl(scenario, "fit.lag", 0), Error);
    setControl(scenario, "fit.to", 1700);
    EXPECT_FALSE(logOf(scenario).options.stretch);
    chooseKind(logOf(scenario), ModelKind::twoLags);
    EXPECT_TRUE(logOf(scenario).byHand.empty());
}

double valueAt(const Model& model, double s) {
    const auto horner = [s](double sum, double coefficient) { return sum * s + coefficient; };
    return std::accumulate(model.num().begin(), model.num().end(), 0.0, horner) /
           std::accumulate(model.den().begin(), model.den().end(), 0.0, horner) * std::exp(-model.delay() * s);
}

TEST(FitEdits, EachKindBecomesTheSameSystemAsItsPolynomials) {
    for (const ModelKindInfo& info : modelKinds()) {
        FitModel model{.kind = info.kind};
        double value = 0.25;
        for (const FitParameter& parameter : info.parameters) {
            model.*parameter.value = value += 0.125;
        }
        const SystemEntry entry = entryOf(model);
        const Model expected = Model::fromPolynomials(numeratorOf(model), denominatorOf(model), model.delay);
        for (const double s : {0.1, 1.0, 10.0}) {
            EXPECT_NEAR(valueAt(entry.model, s) / valueAt(expected, s), 1, 1e-12) << info.name;
        }
        EXPECT_EQ(modelIn(entry, info.kind), model) << info.name;
    }
}

TEST(FitEdits, ThePlantHasTheOperatingPointAndTheNamesOfTheLog) {
    Scenario scenario = withHeater();
    useFitAsPlant(scenario);
    EXPECT_TRUE(scenario.plant.on);
    EXPECT_EQ(scenario.plant.operatingPoint.drive, 50);
    EXPECT_NEAR(scenario.plant.operatingPoint.output, 58, 0.03);
    EXPECT_EQ(scenario.plant.output, (SignalName{"temperature", "°C"}));
    EXPECT_EQ(scenario.plant.drive, (SignalName{"heater", "%"}));
    EXPECT_NEAR(scenario.plant.entry.model.delay(), 20, 0.5);

    Scenario unfitted = withHeater({.end = 90});
    EXPECT_THROW(useFitAsPlant(unfitted), Error);
}

TEST(FitEdits, AnAutomaticPeriodIsNoShorterThanTheRowsOfTheLog) {
    Scenario slowLog = withHeater({.period = 10});
    Scenario ownPeriod = slowLog;
    EXPECT_EQ(tuneForFit(slowLog, ControllerKind::piControl).rowPeriod, 10);
    EXPECT_EQ(slowLog.sampling.dt, 10);
    EXPECT_NEAR(marginsOf(LoopGain::sampled(loopOf(slowLog), slowLog.sampling)).peakSensitivity, 1.6, 0.02);

    ownPeriod.automatic.period = false;
    ownPeriod.sampling.dt = 0.5;
    EXPECT_FALSE(tuneForFit(ownPeriod, ControllerKind::piControl).rowPeriod);
    EXPECT_EQ(ownPeriod.sampling.dt, 0.5);

    Scenario fastLog = withHeater({.period = 0.1});
    EXPECT_FALSE(tuneForFit(fastLog, ControllerKind::pidControl).rowPeriod);
    EXPECT_TRUE(fastLog.automatic.period);
}

TEST(FitEdits, TheSystemIsAnEquationUnlessItKeepsItsDeadTime) {
    Scenario scenario = withHeater();
    chooseKind(logOf(scenario), ModelKind::withZero);
    logOf(scenario).byHand = {{"gain", -2}, {"natural_frequency", 0.1}, {"damping", 0.4}, {"lead", 3}, {"delay", 5}};
    useFitAsSystem(scenario, FittedDelay::leftOut);
    EXPECT_EQ(scenario.entry.form, "equation");
    EXPECT_EQ(scenario.entry.values, (Values{100, 8, 0, 3, -2}));
    useFitAsSystem(scenario, FittedDelay::kept);
    EXPECT_EQ(scenario.model().delay(), 5);
}

/// A gain k on K·e^(−Ls)/s is stable while k·K·L < π/2.
TEST(FittedLoop, CountsTheCornersAtWhichTheLoopIsUnstable) {
    const Fit fit{.model = {.kind = ModelKind::integrator, .gain = 1, .lag = 1e-4, .delay = 1},
                  .quality = {},
                  .intervals = {{0.8, 1.2}, {0.5e-4, 2e-4}, {0.9, 1.1}},
                  .findings = {}};
    const auto trialAt = [&fit](double gain) {
        Experiment loop{.entry = viewAs(Model::fromPolynomials({gain}, {1}), "equation"), .sampling = {1e-3}};
        loop.plant.on = true;
        return tryCorners(loop, fit);
    };
    const double limit = std::numbers::pi / 2;
    EXPECT_EQ(trialAt(0.99 * limit / (1.2 * 1.1)).unstable, 0U);
    EXPECT_EQ(trialAt(1.01 * limit / (1.2 * 1.1)).unstable, 2U);
    EXPECT_EQ(trialAt(1.01 * limit / (0.8 * 0.9)).unstable, 8U);
    EXPECT_FALSE(trialAt(0.99 * limit / 1.2).failsByOneParameter);
    EXPECT_TRUE(trialAt(1.01 * limit / 1.2).failsByOneParameter);
    EXPECT_NEAR(trialAt(0.5).leastMargin.value_or(0), 90 - 0.5 * 1.2 * 1.1 * 180 / std::numbers::pi, 0.1);
}

/// A gain k on K·e^(−Ls)/(τs + 1) is stable up to about k·K = πτ/2L + 0.64. Here that is 10 at the worst corner, 12.2
/// at the next, and 13.2 for the worst parameter alone.
TEST(FittedLoop, ALoneCornerIsToldButIsNoWarning) {
    Scenario scenario = withHeater();
    chooseKind(logOf(scenario), ModelKind::lag);
    FitOutcome outcome = *logOf(scenario).outcome;
    Fits fits = outcome.fits.value_or(Fits{});
    fits.all.at(static_cast<std::size_t>(ModelKind::lag)) = {
        .model = {.kind = ModelKind::lag, .gain = 1, .lag = 10, .delay = 1},
        .quality = {},
        .intervals = {{0.8, 1.2}, {8, 12}, {0.9, 1.1}},
        .findings = {}};
    outcome.fits = fits;
    logOf(scenario).outcome = std::make_shared<const FitOutcome>(outcome);
    useFitAsPlant(scenario);
    scenario.sampling.dt = 0.01;
    const auto noteAt = [&scenario](const char* gain) {
        scenario.entry = entryFromText(gain);
        return notesOnFittedPlant({scenario}, {}).at(0);
    };
    EXPECT_FALSE(noteAt("11").warning);
    EXPECT_TRUE(contains(noteAt("11").text, "fails only in 1 of the 8"));
    EXPECT_TRUE(noteAt("14").warning);
}

TEST(FittedLoop, TheResponseSpeaksOfTheFitOnlyWhileThePlantIsItsModel) {
    Scenario scenario = withHeater();
    useFitAsPlant(scenario);
    scenario.entry = entryFromText("2+0.02/s");
    followSystem(scenario);
    EXPECT_TRUE(contains(notesIn(drawnAs("response", {scenario}), false), "stays stable across"));
    setControl(scenario, "plant.$tau", 300);
    EXPECT_FALSE(contains(notesIn(drawnAs("response", {scenario}), false), "stays stable across"));

    Scenario doubtful = withHeater({.secondGain = 0.4});
    useFitAsPlant(doubtful);
    doubtful.entry = scenario.entry;
    followSystem(doubtful);
    EXPECT_TRUE(contains(notesIn(drawnAs("response", {doubtful}), true), "doubtful fit"));
}

TEST(FitProject, KeepsTheLogTheStretchAndTheModel) {
    const Sandbox box;
    const std::string log = box.write("heater.csv", HeaterTest().table());
    Scenario scenario = withLog({.path = log}, {.inputBefore = 50, .smoothInput = true, .stretch = Range{10, 880}});
    for (const bool byHand : {false, true}) {
        if (byHand) {
            setControl(scenario, "fit.delay", 21.5);
        }
        const std::string text = projectText(scenario, box.path(""));
        EXPECT_TRUE(contains(text, "\"version\": 3"));
        Scenario opened = parseProject(text, box.path(""));
        EXPECT_EQ(opened, scenario);
        EXPECT_EQ(shownModel(logOf(opened)), shownModel(logOf(scenario))) << "before the log is read";
        EXPECT_EQ(projectText(opened, box.path("")), text);
        EXPECT_EQ(recordingFilesOf(opened), std::vector{log});
    }
}

TEST(FitProject, RefusesWhatCannotBeMeant) {
    const auto opening = [](const std::string& keys) {
        try {
            (void)parseProject(R"({"format": "leadlag-project", "version": 3, "dt": 1,
                                   "system": {"form": "text", "text": "1"},
                                   "fit": {"recording": {"table": "1,2"})" +
                                   keys + "}}",
                               "");
            return std::string();
        } catch (const Error& error) {
            return std::string(error.what());
        }
    };
    EXPECT_EQ(opening(""), "");
    EXPECT_TRUE(contains(opening(R"(, "stretch": [5, 2])"), "stretch"));
    EXPECT_TRUE(contains(opening(R"(, "step_size": 0)"), "step_size"));
    EXPECT_TRUE(contains(opening(R"(, "model": "cubic")"), "cubic"));
    EXPECT_TRUE(contains(opening(R"(, "by_hand": {"gain": 1})"), "by_hand"));
    EXPECT_TRUE(contains(opening(R"(, "model": "lag", "by_hand": {"damping": 1})"), "damping"));
    EXPECT_TRUE(contains(opening(R"(, "model": "lag", "by_hand": {"lag": -1})"), "positive"));
}

TEST(FitProject, ALessonCarriesTheRowsAndNotTheFile) {
    const Sandbox box;
    Scenario scenario = withLog({.path = box.write("private.csv", HeaterTest().table())});
    const std::string text = lessonText({"Heater", {{.title = "Fit", .view = "fit", .scenario = scenario}}});
    EXPECT_FALSE(contains(text, "private"));
    Scenario carried = parseLesson(text, "").steps.at(0).scenario;
    const LogFit refitted = withLogFitted(logOf(carried));
    EXPECT_EQ(shownModel(refitted), shownModel(logOf(scenario)));
    EXPECT_EQ(refitted.table->log->outputLabel.unit, "°C");
}

} // namespace
} // namespace leadlag::test
