#include "core/defaults/following.hpp"
#include "core/loop/loop_scales.hpp"
#include "core/loop/loop_step.hpp"
#include "core/loop/margins.hpp"
#include "core/project/project.hpp"
#include "core/simulation/simulation.hpp"
#include "core/system/system_spec.hpp"
#include "core/views/view.hpp"
#include "tests/core/loop/loop_cases.hpp"
#include "tests/support/common.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <utility>

namespace leadlag::test {
namespace {

/// It sits at 58 °C on 50 %. Its set point goes to 62 °C, and at 400 s it loses 10 % of heat.
Scenario heaterUnder(std::string_view pid) {
    Scenario heater;
    heater.entry = entryFromPidSpec(pid);
    heater.sampling = {1, Method::linear};
    heater.input = parseInput("step:62");
    heater.duration = 800;
    heater.plant = {.on = true,
                    .entry = entryFromText("0.7exp(-20s)/(150s+1)"),
                    .operatingPoint = {50, 58},
                    .output = {"oven", "°C"},
                    .drive = {"", "%"},
                    .load = -10,
                    .loadTime = 400};
    return heater;
}

LoopSimulation simulationOf(const Scenario& scenario) {
    return {scenario, {scenario.sampling.method}};
}

Figure responseOf(const Scenario& scenario) {
    ViewContext context;
    return viewNamed("response").draw({scenario}, context);
}

/// The heater as physics has it, in a room at 23 °C, by Runge and Kutta. `control` is called once a second.
template <typename Control>
std::vector<double> temperaturesUnder(Control control, double load) {
    constexpr int substeps = 16;
    std::vector<double> power(20, 50.0); // on its way to the sensor
    std::vector<double> temperatures{58};
    for (std::size_t second = 0; second < 800; ++second) {
        double y = temperatures.back();
        power.push_back(control(y) + (second >= 400 ? load : 0));
        const auto slope = [&](double at) { return (23 + 0.7 * power[second] - at) / 150; };
        for (int i = 0; i < substeps; ++i) {
            const double h = 1.0 / substeps;
            const double k1 = slope(y);
            const double k2 = slope(y + h / 2 * k1);
            const double k3 = slope(y + h / 2 * k2);
            y += h / 6 * (k1 + 2 * k2 + 2 * k3 + slope(y + h * k3));
        }
        temperatures.push_back(y);
    }
    return temperatures;
}

/// A trapezoid and a filtered difference, as a textbook writes them, from the operating point.
auto textbookPid(const Pid& pid, double r) {
    return [pid, r, integral = 0.0, derivative = 0.0, lastError = 0.0, lastW = 0.0](double y) mutable {
        const double w = pid.c * (r - 58) - (y - 58);
        const double decay = pid.kd == 0 ? 0 : std::exp(-1 / pid.filter);
        integral += pid.ki * (r - y + std::exchange(lastError, r - y)) / 2;
        derivative = decay * derivative + pid.kd * (1 - decay) * (w - std::exchange(lastW, w));
        return 50 + pid.kp * (pid.b * (r - 58) - (y - 58)) + integral + derivative;
    };
}

double largestGap(const std::vector<double>& a, const std::vector<double>& b) {
    EXPECT_EQ(a.size(), b.size());
    double gap = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        gap = std::isfinite(a[i]) ? std::max(gap, std::abs(a[i] - b.at(i))) : infinity;
    }
    return gap;
}

constexpr std::array weightedPids{"kp=6,ti=60,td=7,b=0.3", "kp=4,ti=90,td=7,b=0.8,c=0.5", "kp=4,ti=90,b=0",
                                  "kp=5,td=6,b=0.5", "kp=3,b=1.5"};

TEST(RealUnits, TheSampledLoopIsAHeaterUnderATextbookPid) {
    for (const char* spec : weightedPids) {
        const Scenario heater = heaterUnder(spec);
        const std::vector<double> expected = temperaturesUnder(textbookPid(pidOf(heater.entry).value(), 62), -10);
        EXPECT_LT(largestGap(simulationOf(heater).runs[0].y, expected), 1e-10) << spec;
    }
}

TEST(RealUnits, AtALimitItIsTheAlgorithmThatIsExported) {
    Scenario heater = heaterUnder(weightedPids[1]);
    heater.input = parseInput("step:80");
    heater.limits = {0, 100};
    PidController pid(pidOf(heater.entry).value(), heater.sampling, heater.limits);
    pid.settle(50, 58);
    const LoopRun run = simulationOf(heater).runs[0];
    EXPECT_GT(secondsAtLimit(run, heater), 20);
    EXPECT_LT(largestGap(run.y, temperaturesUnder([&](double y) { return pid.control(80, y); }, -10)), 1e-10);
}

TEST(RealUnits, AnyOtherControllerIsAddedToTheOperatingPointsDrive) {
    Scenario heater = heaterUnder("kp=1");
    heater.entry = entryFromText("5");
    heater.limits = {0.1, 60.1};
    const LoopRun run = simulationOf(heater).runs[0];
    const auto control = [](double y) { return std::min(50 + 5 * (62 - y), 60.1); };
    EXPECT_LT(largestGap(run.y, temperaturesUnder(control, -10)), 1e-10);
    EXPECT_EQ(run.u[0], 60.1);
}

TEST(RealUnits, ALoopThatIsLeftAloneStaysAtItsOperatingPoint) {
    for (const Method method : {Method::linear, Method::quadratic, Method::tustin, Method::matched}) {
        Scenario heater = heaterUnder(weightedPids[0]);
        heater.sampling.method = method;
        heater.input = parseInput("step:62,300");
        const LoopSimulation simulation = simulationOf(heater);
        for (std::size_t i = 0; i < 300; ++i) {
            ASSERT_EQ(simulation.x(i), 58);
            ASSERT_EQ(simulation.exact[i], 58);
            ASSERT_NEAR(simulation.runs[0].u[i], 50, 1e-11);
        }
        EXPECT_GT(simulation.runs[0].u[300], 53);
    }
}

/// With dead time the continuous loop is numerical, and without it in closed form. Each method has its own route too.
TEST(RealUnits, EveryMethodTendsToTheContinuousLoopWithItsWeights) {
    for (const char* plant : {"0.7exp(-20s)/(150s+1)", "0.7/((150s+1)(20s+1))", "(7s+0.7)/(150s+1)"}) {
        for (const char* spec : weightedPids) {
            Scenario heater = heaterUnder(spec);
            heater.plant.entry = entryFromText(plant);
            heater.sampling.dt = 0.05;
            heater.duration = 200;
            heater.plant.loadTime = 100;
            if (pidOf(heater.entry).value().kd != 0 && heater.plant.entry.model.zeros().size() == 1) {
                continue; // its fastest pole would need a far shorter period
            }
            for (const LoopRun& run : LoopSimulation(heater, {Method::linear, Method::quadratic}).runs) {
                EXPECT_EQ(run.refusal, "");
                EXPECT_LT(run.peakError, 0.01) << plant << ' ' << spec;
            }
        }
    }
}

TEST(RealUnits, TheContinuousLoopHasTheClosedFormOfItsWeights) {
    // With P = 1/s, kp = 2 and ki = 1: y = 1 − (1 + (1 − 2b)·t)·e^(−t) for the set point, and t·e^(−t) for a load.
    for (const char* plant : {"1/s", "exp(-1e-9s)/s"}) {
        Scenario loop = heaterUnder("kp=2,ki=1,b=0.25");
        loop.plant.entry = entryFromText(plant);
        loop.plant.loadTime = 3;
        loop.duration = 10;
        const LoopSimulation simulation = simulationOf(loop);
        for (std::size_t i = 0; i < simulation.exact.size(); ++i) {
            const auto t = static_cast<double>(i);
            const double load = t > 3 ? -10 * (t - 3) * std::exp(3 - t) : 0;
            EXPECT_NEAR(simulation.exact[i], 58 + 4 * (1 - (1 + 0.5 * t) * std::exp(-t)) + load, 1e-5) << plant;
        }
    }
}

TEST(RealUnits, TheStepsFiguresEndAtTheLoadAndTheLoadsAreItsOwn) {
    const Scenario heater = heaterUnder("kp=4,ti=60,td=7");
    const Pid pid = pidOf(heater.entry).value();
    const std::vector<double> loaded = temperaturesUnder(textbookPid(pid, 62), -10);
    const std::vector<double> unloaded = temperaturesUnder(textbookPid(pid, 62), 0);
    std::vector<double> effect(loaded.size());
    std::ranges::transform(loaded, unloaded, effect.begin(), std::minus());
    const double dip = std::ranges::min(effect);
    const auto lastOutside = [](const std::vector<double>& values, double centre, double band) {
        const auto isOutside = [&](double value) { return std::abs(value - centre) > band; };
        return static_cast<double>(values.rend() - std::find_if(values.rbegin(), values.rend(), isOutside)) - 0.5;
    };

    const LoopSimulation simulation = simulationOf(heater);
    const LoopStep step = sampledLoopStep(simulation, simulation.runs[0], heater.sampling);
    EXPECT_NEAR(step.overshoot(), (std::ranges::max(unloaded) - 62) / 4, 1e-6);
    EXPECT_NEAR(step.settlingTime.value_or(0), lastOutside(unloaded, 62, 0.08), 0.5);
    const LoopStep load = sampledLoadStep(simulation, simulation.runs[0], heater.sampling);
    EXPECT_NEAR(load.peak, dip, 1e-6);
    EXPECT_NEAR(load.settlingTime.value_or(0), lastOutside(effect, 0, -0.02 * dip) - 400, 0.5);
    EXPECT_NEAR(continuousLoadStep(simulation).peak, dip, 0.02);
    EXPECT_NEAR(continuousLoopStep(simulation).overshoot(), step.overshoot(), 0.01);
}

TEST(RealUnits, WithNoIntegralTheWeightAndTheLoadMoveWhereItSettles) {
    Scenario heater = heaterUnder("kp=5,b=0.5");
    EXPECT_EQ(responseOf(heater).table.rows.at(1).back(), "59.556, then 58 °C"); // 58 + (0.5·3.5·4 − 0.7·10)/4.5
    heater.plant.load = 0;
    EXPECT_EQ(responseOf(heater).table.rows.at(1).back(), "59.556 °C");
}

TEST(RealUnits, APidWithNoPlantHasItsOwnAntiWindup) {
    Scenario alone = heaterUnder(weightedPids[0]);
    alone.plant.on = false;
    alone.start = {.kind = Start::Kind::rest};
    alone.input = parseInput("square:10,0.005");
    alone.limits = {-100, 100};
    PidController pid(pidOf(alone.entry).value(), alone.sampling, alone.limits);
    std::vector<double> expected;
    for (int second = 0; second <= 800; ++second) {
        expected.push_back(pid.control(0, second / 100 % 2 == 0 ? -10 : 10));
    }
    EXPECT_LT(largestGap(simulate(alone, {Method::linear}).runs[0].y, expected), 1e-12);
}

TEST(RealUnits, ASetPointOutOfReachSaysWhyOnThePlotAndOffersAnother) {
    Scenario heater = heaterUnder(weightedPids[0]);
    heater.input = parseInput("step:100");
    heater.limits = {0, 100};
    const Figure figure = responseOf(heater);
    EXPECT_TRUE(contains(figure.panels[1].labels.at(0).text, "a set point of 100 °C needs 110 %")); // 50 + 42/0.7
    EXPECT_TRUE(contains(figure.panels[0].y.label, "oven") && contains(figure.panels[0].y.label, "°C"));
    figure.notes.at(0).remedy.value().apply(heater);
    followSystem(heater);
    EXPECT_TRUE(responseOf(heater).panels[1].labels.empty());

    heater.plant.load = -60;
    EXPECT_TRUE(contains(responseOf(heater).notes.at(0).text, "the load of −60 % needs"));
}

TEST(RealUnits, TheFirstRunKeepsTheDriveWithinItsLimitsAndUsesThem) {
    RandomLoops random(24);
    int tried = 0;
    while (tried < 40) {
        const Loop loop = random.next();
        Scenario scenario = openingScenario();
        scenario.entry = viewAs(loop.controller, textFormName);
        if (const std::optional<Pid> pid = pidIn(loop.controller)) {
            scenario.entry = entryFromPid({pid->kp, pid->ki, 0, 0, random.between(0, 1)});
        }
        const double span = random.size(0.01, 1000);
        scenario.plant = {.on = true,
                          .entry = viewAs(loop.plant, textFormName),
                          .operatingPoint = {span * random.between(0.05, 0.95), random.between(-50, 50)}};
        scenario.limits = {0, span};
        followSystem(scenario);
        if (!verdictOn(LoopGain::sampled(leadlag::loopOf(scenario), scenario.sampling)).stable() ||
            durationOf(scenario) > 20'000 * scenario.sampling.dt) {
            continue;
        }
        SCOPED_TRACE(++tried);
        const LoopRun run = simulationOf(scenario).runs[0];
        EXPECT_EQ(secondsAtLimit(run, scenario), 0);
        EXPECT_NE(scenario.plant.load, 0);
        const double resting = scenario.plant.operatingPoint.drive;
        const double used = std::max((std::ranges::max(run.u) - resting) / (span - resting),
                                     (resting - std::ranges::min(run.u)) / resting);
        EXPECT_GT(used, 0.3);
        const Scenario once = scenario;
        followSystem(scenario);
        EXPECT_TRUE(scenario == once);
    }
}

TEST(RealUnits, ADriveThatStartsOnItsLimitIsExplained) {
    Scenario tank = openingScenario();
    tank.entry = entryFromPidSpec("kp=0.1,ti=30");
    tank.plant = {.on = true, .entry = entryFromText("exp(-5s)/s")};
    tank.limits = {0, 100};
    followSystem(tank);
    EXPECT_TRUE(contains(responseOf(tank).notes.at(0).text, "set the operating point"));
    tank.plant.operatingPoint.drive = 40;
    followSystem(tank);
    EXPECT_TRUE(responseOf(tank).notes.empty());
}

TEST(RealUnits, TheAutomaticLoadKeepsItsSizeThroughASmallRetuning) {
    const auto followed = [](Scenario heater, std::string_view pid) {
        heater.entry = entryFromPidSpec(pid);
        heater.automatic.load = true;
        followSystem(heater);
        return heater;
    };
    Scenario fresh = heaterUnder("kp=1");
    fresh.plant.load = 0;
    const Scenario gentle = followed(fresh, "kp=1,ti=150");
    ASSERT_NE(followed(fresh, "kp=4,ti=90").plant.load, gentle.plant.load);
    EXPECT_EQ(followed(gentle, "kp=4,ti=90").plant.load, gentle.plant.load);
}

TEST(RealUnits, TheRunStaysTheSameWhileTwoTuningsAreCompared) {
    Scenario heater = heaterUnder("kp=1");
    heater.limits = {0, 100};
    heater.duration.reset();
    heater.plant.loadTime.reset();
    heater.automatic.amplitude = heater.automatic.load = true;
    const auto runUnder = [&heater](std::string_view pid) {
        heater.entry = entryFromPidSpec(pid);
        followSystem(heater);
        EXPECT_EQ(secondsAtLimit(simulationOf(heater).runs[0], heater), 0);
        return std::array{heater.input.values[0], heater.plant.load, durationOf(heater)};
    };
    (void)runUnder("kp=9,ti=50,td=8,b=0.6");
    const std::array gentle = runUnder("kp=2.5,ti=90,td=6,b=0.5");
    EXPECT_EQ(runUnder("kp=9,ti=50,td=8,b=0.6"), gentle);
    EXPECT_TRUE(parseProject(projectText(heater, "/"), "/") == heater);
}

TEST(RealUnits, APinnedTuningTakesTheSameStepAndLoad) {
    Scenario heater = heaterUnder("kp=9,ti=60,td=7");
    heater.limits = {0, 100};
    heater.automatic.amplitude = heater.automatic.load = true;
    followSystem(heater);
    heater.pinned = static_cast<const Experiment&>(heater);
    heater.entry = entryFromPidSpec(weightedPids[0]);
    followSystem(heater);
    heater.input.values[0] = 0; // sized afresh
    followSystem(heater);
    ASSERT_NE(heater.input.values, heater.pinned->input.values);
    const Series ghost = responseOf(heater).panels[0].series.at(0);
    EXPECT_EQ(ghost.ink, Ink::ghost);
    EXPECT_NEAR(ghost.y.back(), heater.input.values[0], 0.05);
}

TEST(RealUnits, WhatWasSetStaysAndAWaveSwingsAboutTheOperatingPoint) {
    Scenario heater = heaterUnder(weightedPids[0]);
    heater.automatic.inputPlace = true;
    heater.limits = {49, 51};
    const Scenario before = heater;
    followSystem(heater);
    EXPECT_TRUE(heater == before);

    changeShape(heater, "square");
    followSystem(heater);
    EXPECT_EQ(LoopSetup(heater).x(0), 62);
    EXPECT_EQ(heater.input.parameter("amplitude"), 4);
    changeShape(heater, "step");
    EXPECT_EQ(heater.input.parameter("amplitude"), 62);
}

} // namespace
} // namespace leadlag::test
