#include "core/fitting/fit.hpp"

#include "tests/support/common.hpp"
#include "tests/support/made_up_logs.hpp"

#include <atomic>
#include <complex>

namespace leadlag::test {
namespace {

const std::array plantsToFit{
    FitModel{.kind = ModelKind::lag, .gain = -2, .lag = 1.3, .delay = 0.437},
    FitModel{.kind = ModelKind::integrator, .gain = 0.05, .lag = 0.6, .delay = 0.21},
    FitModel{.kind = ModelKind::twoLags, .gain = 300, .lag = 1.1, .secondLag = 0.4},
    FitModel{.kind = ModelKind::oscillating, .gain = 1, .naturalFrequency = 9, .damping = 0.04, .delay = 1.7},
    FitModel{
        .kind = ModelKind::withZero, .gain = 4, .naturalFrequency = 1.5, .damping = 1.1, .lead = -1, .delay = 0.3}};

void expectPlant(const Fits& fits, const FitModel& plant, double tolerance) {
    ASSERT_EQ(fits.recommended, plant.kind) << plantText(plant);
    for (const FitParameter& parameter : infoOf(plant.kind).parameters) {
        const double wanted = plant.*parameter.value;
        EXPECT_NEAR(fits.of(plant.kind).model.*parameter.value, wanted, tolerance * std::max(std::abs(wanted), 0.5))
            << parameter.title << " of " << plantText(plant);
    }
}

StepLog withoutFirstRows(StepLog log, std::ptrdiff_t count) {
    for (std::vector<double>* column : {&log.times, &log.input, &log.output}) {
        column->erase(column->begin(), column->begin() + count);
    }
    std::ranges::transform(log.times, log.times.begin(), [first = log.times[0]](double time) { return time - first; });
    return log;
}

TEST(FittedModel, IsSimulatedExactlyAtAnyTimes) {
    std::vector<FitModel> plants(plantsToFit.begin(), plantsToFit.end());
    plants.push_back({.kind = ModelKind::twoLags, .gain = 1, .lag = 1, .secondLag = 1, .delay = 0.5});
    plants.push_back({.kind = ModelKind::twoLags, .gain = 1, .lag = 2, .secondLag = 0.002});
    plants.push_back({.kind = ModelKind::twoLags, .gain = 1, .lag = 2, .secondLag = 0});
    plants.push_back({.kind = ModelKind::integrator, .gain = 1, .lag = 0, .delay = 1});
    plants.push_back({.kind = ModelKind::oscillating, .gain = 1, .naturalFrequency = 3, .damping = 0});
    for (const FitModel& plant : plants) {
        for (const double jitter : {0.0, 0.45}) {
            const StepLog log = MadeUpTest{plant, upAndDown, 12, 90, jitter, 0}.log();
            const ModelRun run = runModel(log, {}, plant);
            const double size = std::ranges::max(log.output) - std::ranges::min(log.output);
            EXPECT_LT(run.quality.rms, 3e-6 * size) << plantText(plant); // the error of Runge and Kutta's method
            EXPECT_NEAR(run.quality.restingOutput, 50, 3e-6 * size);
            EXPECT_EQ(run.quality.restingInput, 20);
        }
    }
}

TEST(FittedModel, FollowsASmoothInputExactly) {
    const FitModel plant{.kind = ModelKind::lag, .gain = 3, .lag = 2, .delay = 0.7};
    const auto afterRamp = [](double t) { return t <= 0 ? 0 : t + 2 * std::expm1(-t / 2); };
    StepLog log;
    for (int i = 0; i < 40; ++i) {
        const double t = i / 2.0;
        log.times.push_back(t);
        log.input.push_back(std::clamp(t - 2, 0.0, 4.0));
        log.output.push_back(3 * (afterRamp(t - 2.7) - afterRamp(t - 6.7)));
    }
    EXPECT_LT(runModel(log, {.smoothInput = true}, plant).quality.rms, 1e-13);
    EXPECT_GT(runModel(log, {}, plant).quality.rms, 0.1);
    expectPlant(fitModels(log, {.smoothInput = true}), plant, 1e-5);
}

TEST(FittedModel, ItsTextIsTheSameSystem) {
    const std::complex<double> s(0, 0.8);
    const auto at = [&](const std::vector<double>& polynomial) {
        std::complex<double> sum;
        for (const double term : polynomial) {
            sum = sum * s + term;
        }
        return sum;
    };
    for (FitModel plant : plantsToFit) {
        EXPECT_DOUBLE_EQ(readStage(plantText(plant, 17)).model.delay(), plant.delay);
        plant.delay = 0;
        const System read = parseTransferFunction(plantText(plant, 17));
        const std::complex<double> wanted = at(numeratorOf(plant)) / at(denominatorOf(plant));
        const Quadratic& num = read.num;
        const Quadratic& den = read.den;
        EXPECT_LT(std::abs(at({num.s2, num.s1, num.s0}) / at({den.s2, den.s1, den.s0}) / wanted - 1.0), 1e-13);
    }
}

TEST(Fitting, FindsEachKindOfPlantFromALogWithNoNoise) {
    for (const FitModel& plant : plantsToFit) {
        expectPlant(fitModels(MadeUpTest{plant, upAndDown, 15, 300, 0.3, 0}.log()), plant, 1e-4);
    }
}

TEST(Fitting, DoesNotDependOnTheUnits) {
    const StepLog log = MadeUpTest{plantsToFit[2]}.log();
    const FitModel usual = fitModels(log).of(ModelKind::twoLags).model;
    for (const double scale : {1e-9, 1e9}) {
        StepLog scaled = log;
        for (std::size_t i = 0; i < log.times.size(); ++i) {
            scaled.times[i] *= scale;
            scaled.output[i] = (log.output[i] + 1e7) / scale;
        }
        const FitModel model = fitModels(scaled).of(ModelKind::twoLags).model;
        EXPECT_NEAR(model.gain * scale / usual.gain, 1, 1e-4);
        EXPECT_NEAR(model.lag / scale / usual.lag, 1, 1e-3);
    }
}

TEST(Fitting, FindsAQuickPlantInALongLog) {
    LogDice dice(4);
    std::vector<double> levels(600);
    std::ranges::generate(levels, [&] { return dice.between(0, 2) < 1 ? 0 : 10; });
    const auto bits = [&](double share) { return levels.at(static_cast<std::size_t>(share * 600)); };
    const FitModel plant{.kind = ModelKind::oscillating, .gain = 2, .naturalFrequency = 4, .damping = 0.3, .delay = 7};
    expectPlant(fitModels(MadeUpTest{plant, bits, 600, 6000}.log()), plant, 0.02);
    expectPlant(fitModels(MadeUpTest{.plant = plant, .duration = 600, .rows = 6000}.log()), plant, 0.05);
}

TEST(Fitting, ManyRowsGiveAnIntervalThatIsNarrowerAsTheirRoot) {
    const auto lagFrom = [](std::size_t rows) {
        return fitModels(MadeUpTest{.rows = rows}.log()).of(ModelKind::lag).intervals[1];
    };
    const Range ofMany = lagFrom(40000);
    EXPECT_NEAR(lagFrom(400).size() / ofMany.size(), 10, 1.5);
    EXPECT_NEAR((ofMany.low + ofMany.high) / 2, 1, ofMany.size());
}

/// With 95 % intervals, fewer than 88 % of these would be a chance of about one in a thousand.
TEST(Fitting, IntervalsHoldThePlantAlsoUnderCorrelatedNoise) {
    for (const double correlation : {0.0, 0.9}) {
        int parameters = 0;
        int within = 0;
        int simplest = 0;
        for (unsigned seed = 0; seed < 30; ++seed) {
            LogDice dice(seed);
            MadeUpTest test = anyTest(modelKinds()[seed % 5].kind, dice);
            test.rows = 400;
            test.correlation = correlation;
            const Fits fits = fitModels(test.log(~seed));
            simplest += fits.recommended == test.plant.kind ? 1 : 0;
            const Fit& fit = fits.of(test.plant.kind);
            EXPECT_LT(fit.intervals[0].size(), 0.5 * std::abs(test.plant.gain)) << seed;
            for (std::size_t k = 0; k < fit.intervals.size(); ++k, ++parameters) {
                within += fit.intervals[k].contains(test.plant.*infoOf(test.plant.kind).parameters[k].value) ? 1 : 0;
            }
        }
        EXPECT_GE(within, 0.88 * parameters) << correlation;
        EXPECT_GE(simplest, 24) << correlation;
    }
}

TEST(Fitting, AnIntervalIsAsWideAsTheScatterOfRepeatedTests) {
    constexpr unsigned repeats = 40;
    double squares = 0;
    double margin = 0;
    for (unsigned seed = 0; seed < repeats; ++seed) {
        const Fit fit = fitModels(MadeUpTest{.rows = 150}.log(seed)).of(ModelKind::lag);
        squares += std::pow(fit.model.lag - 1, 2) / repeats;
        margin += fit.intervals[1].size() / 2 / repeats;
    }
    EXPECT_NEAR(margin / (1.96 * std::sqrt(squares)), 1, 0.35);
}

TEST(Fitting, StatesTheResidualBesideTheNoise) {
    const Fits fits = fitModels(MadeUpTest{.plant = plantsToFit[2], .rows = 1000, .noise = 0.002}.log());
    const double noise = 0.002 * 3000;
    EXPECT_NEAR(fits.of(ModelKind::twoLags).quality.rms, noise, 0.06 * noise);
    EXPECT_NEAR(fits.of(ModelKind::lag).quality.noise, noise, 0.1 * noise);
    EXPECT_GT(fits.of(ModelKind::lag).quality.rms, 2 * noise);
}

TEST(Fitting, AStretchIsFittedAndTheRestPredicted) {
    MadeUpTest test{.input = upAndDown, .duration = 30};
    const FitOptions firstStep{.stretch = Range{0, 10}};
    const Fit linear = fitModels(test.log(), firstStep).of(ModelKind::lag);
    EXPECT_NEAR(linear.quality.predictionRms.value_or(0), 0.2, 0.05);
    EXPECT_FALSE(linear.hasWarning());

    test.actuator = [](double change) { return std::min(change, 12.0); };
    const Fits limited = fitModels(test.log(), firstStep);
    expectPlant(limited, test.plant, 0.02);
    EXPECT_EQ(limited.of(ModelKind::lag).findings.at(0).kind, Finding::Kind::predictsBadly);
}

TEST(Fitting, AStretchMayBeginWhileThePlantMoves) {
    const MadeUpTest test{.input = upAndDown, .duration = 20};
    StepLog log = test.log();
    std::fill_n(log.output.begin(), 40, 0.0); // the sensor was not yet connected
    expectPlant(fitModels(log, {.stretch = Range{2.5, 20}}), test.plant, 0.03);
}

TEST(Fitting, AFittedStartPredictsOnlyWhatComesAfterIt) {
    const MadeUpTest test{.input = upAndDown, .duration = 20, .noise = 0};
    StepLog log = test.log();
    std::fill_n(log.output.begin(), 40, 0.0);
    FitModel moving = test.plant;
    moving.startsAtRest = false;
    EXPECT_LT(runModel(log, {.stretch = Range{2.5, 15}}, moving).quality.predictionRms.value_or(1), 1e-4);
    EXPECT_FALSE(runModel(log, {.stretch = Range{2.5, 20}}, moving).quality.predictionRms);
}

TEST(Fitting, AModelMovedByHandKeepsItsParameters) {
    const MadeUpTest test{.noise = 0};
    const StepLog log = test.log();
    FitModel moved = test.plant;
    moved.gain = 3;
    const ModelRun run = runModel(log, {}, moved);
    EXPECT_NEAR(run.output.back() - run.output.front(), 30, 0.01);
    EXPECT_DOUBLE_EQ(run.residual[7], log.output[7] - run.output[7]);
    EXPECT_GT(run.quality.rms, 3);
    moved.lag = -1;
    EXPECT_TRUE(refuses([&] { (void)runModel(log, {}, moved); }, "time constant must be above 0"));
}

TEST(Fitting, TheCornersAreTheEndsOfTheIntervals) {
    for (const Fit& fit : fitModels(MadeUpTest().log()).all) {
        const std::vector<FitModel> corners = cornersOf(fit);
        ASSERT_EQ(corners.size(), 1U << fit.intervals.size());
        EXPECT_EQ(corners.front().gain, fit.intervals.front().low);
        EXPECT_EQ(corners.back().delay, fit.intervals.back().high);
        for (const FitModel& corner : corners) {
            EXPECT_NO_THROW(checkModel(corner)) << plantText(corner);
        }
    }
}

TEST(Fitting, CanBeCancelled) {
    const std::atomic<bool> cancelled = true;
    EXPECT_THROW((void)fitModels(MadeUpTest().log(), {}, Cancellation(cancelled)), Cancelled);
}

TEST(AwkwardLog, TheStepCameBeforeTheFirstRow) {
    for (FitModel plant : plantsToFit) {
        StepLog log = withoutFirstRows(MadeUpTest{.plant = plant, .noise = 0}.log(), 40);
        EXPECT_TRUE(refuses([&] { (void)fitModels(log); }, "--input-before"));
        expectPlant(fitModels(log, {.inputBefore = 20}), plant, 2e-3);
        log.input.clear();
        expectPlant(fitModels(log, {.stepSize = 10}), plant, 2e-3);
        plant.gain *= 10;
        expectPlant(fitModels(log), plant, 2e-3);
    }
}

TEST(AwkwardLog, ASlightDipIsNotTakenForDeadTime) {
    for (const double lead : {-0.4, -0.7, -1.2}) {
        for (const double delay : {0.0, 0.3, 0.62, 1.1}) {
            const FitModel plant{.kind = ModelKind::withZero,
                                 .gain = -1,
                                 .naturalFrequency = 1.13,
                                 .damping = 1.01,
                                 .lead = lead,
                                 .delay = delay};
            const MadeUpTest test{.plant = plant, .input = [](double) { return 10; }, .noise = 0};
            expectPlant(fitModels(test.log(), {.inputBefore = 20}), plant, 2e-3);
        }
    }
}

TEST(AwkwardLog, TheStartIsNotAtRest) {
    for (const FitModel& plant : plantsToFit) {
        const auto input = [](double share) { return share < 0.02 ? 40 : share < 0.4 ? 0 : share < 0.7 ? 10 : 5; };
        const Fits fits = fitModels(withoutFirstRows(MadeUpTest{plant, input, 20, 500, 0, 0}.log(), 55));
        expectPlant(fits, plant, 5e-3);
        EXPECT_FALSE(fits.of(plant.kind).model.startsAtRest);
        EXPECT_FALSE(fits.of(plant.kind).hasWarning()) << plantText(plant);
    }
}

TEST(AwkwardLog, AnIntegratorsOperatingPointIsTheInputThatHoldsItStill) {
    const auto input = [](double share) { return share < 0.5 ? 4 : -3; };
    const Fits fits = fitModels(withoutFirstRows(MadeUpTest{plantsToFit[1], input, 20, 500, 0, 0.002}.log(), 100));
    EXPECT_NEAR(fits.of(ModelKind::integrator).quality.restingInput, 20, 0.05);
}

TEST(AwkwardLog, SpikesAndAFalseFirstRowAreLeftOut) {
    const MadeUpTest test{.input = upAndDown, .duration = 20};
    StepLog log = test.log();
    log.input[0] = log.output[0] = 0;
    log.output[40] = log.output[200] = log.output[201] = 1023;
    log.output[399] = -127;
    const Fits fits = fitModels(log);
    expectPlant(fits, test.plant, 0.02);
    const ModelRun run = runModel(log, {}, fits.of(ModelKind::lag).model);
    EXPECT_EQ(run.rowsLeftOut, (std::vector<std::size_t>{0, 40, 200, 201, 399}));
    EXPECT_EQ(run.quality.restingInput, 20);
    EXPECT_TRUE(contains(fits.of(ModelKind::lag).findings.at(0).text, "4 spikes"));
}

TEST(AwkwardLog, AQuickPlantsAnswersToPulsesAreNoSpikes) {
    const auto pulses = [](double share) { return std::lround(share * 400) % 50 == 25 ? 10 : 0; };
    const MadeUpTest test{{.gain = 2, .lag = 0.015}, pulses};
    EXPECT_TRUE(runModel(test.log(), {}, test.plant).rowsLeftOut.empty());
}

TEST(AwkwardLog, WhatCannotBeFittedIsRefusedWithItsCause) {
    const StepLog good = MadeUpTest().log();
    const auto refused = [](const StepLog& log, const FitOptions& options, std::string_view part) {
        return refuses([&] { (void)fitModels(log, options); }, part);
    };
    EXPECT_TRUE(refused(withoutFirstRows(good, 395), {}, "has 5 rows"));
    EXPECT_TRUE(refused(good, {.stretch = Range{0, 1}}, "never changes before the stretch ends"));
    EXPECT_TRUE(refused(good, {.stretch = Range{50, 60}}, "holds 0 good rows"));
    EXPECT_TRUE(refused(good, {.stepSize = 2}, "no input column"));
    StepLog log = good;
    std::ranges::fill(log.output, 1);
    EXPECT_TRUE(refused(log, {}, "output never changes"));
    std::ranges::transform(good.output, log.output.begin(), [](double y) { return y * 1e200; });
    EXPECT_TRUE(refused(log, {}, "another unit"));
}

TEST(AwkwardLog, AnyNumbersGiveFiniteModelsOrARefusal) {
    for (unsigned seed = 0; seed < 150; ++seed) {
        LogDice dice(seed);
        const auto sticky = [&](double previous, double chance) {
            return dice.between(0, 1) < chance ? std::round(5 * dice.gaussian()) : previous;
        };
        const std::array chances{std::pow(10, dice.between(-1.5, 0)), std::pow(10, dice.between(-1.5, 0))};
        StepLog log{{0}, {0}, {0}};
        for (auto rows = static_cast<int>(std::pow(10, dice.between(1, 2.5))); rows > 0; --rows) {
            log.times.push_back(log.times.back() + (seed % 2 == 0 ? 1 : std::floor(std::exp(3 * dice.gaussian()))));
            log.input.push_back(sticky(log.input.back(), chances[0]));
            log.output.push_back(sticky(log.output.back(), chances[1]));
        }
        try {
            for (const Fit& fit : fitModels(log, {.smoothInput = seed % 3 == 0}).all) {
                EXPECT_TRUE(std::isfinite(fit.quality.rms + fit.quality.noise + fit.quality.restingInput)) << seed;
                for (const FitModel& corner : cornersOf(fit)) {
                    EXPECT_NO_THROW(checkModel(corner)) << seed << ": " << plantText(corner);
                }
            }
        } catch (const Error& error) {
            EXPECT_TRUE(contains(error.what(), "changes") || contains(error.what(), "rows")) << seed << error.what();
        }
    }
}

} // namespace
} // namespace leadlag::test
