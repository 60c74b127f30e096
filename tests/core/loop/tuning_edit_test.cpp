#include "core/defaults/following.hpp"
#include "core/defaults/tuning_edit.hpp"
#include "core/defaults/tuning_outcome.hpp"
#include "core/project/json_fields.hpp"
#include "core/project/project.hpp"
#include "core/system/entry_edits.hpp"
#include "tests/core/loop/loop_cases.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <algorithm>

namespace leadlag::test {
namespace {

constexpr TuningGoals usualPidGoals{.kind = ControllerKind::pidControl, .peakSensitivity = 1.6};

/// The period is automatic unless it is given.
Scenario scenarioToTune(const char* plant, std::optional<double> dt = {}) {
    Scenario scenario = openingScenario();
    scenario.plant.on = true;
    scenario.plant.entry = entryFromText(plant);
    scenario.automatic.period = !dt;
    scenario.sampling.dt = dt.value_or(1);
    followSystem(scenario);
    return scenario;
}

/// A motor with a resonance at 40 Hz, under a notch, a lead and a low-pass.
Scenario motorWithChain() {
    Scenario motor = scenarioToTune("100/(s(0.05s+1))*63165/(s^2+10s+63165)", 0.001);
    motor.entry = entryFromStages({entryFromText("(s^2+10s+63165)/(s^2+350s+63165)"),
                                   entryFromValues("lead-lag", {0.03, 0.01, 0.1}), entryFromText("1/(0.002s+1)")});
    return motor;
}

/// The heater's own equation under a textbook PID, which share no code with the tuning.
double heaterOvershoot(const Pid& pid) {
    std::vector<double> drives(20);
    const double kept = std::exp(-1 / pid.filter);
    double y = 0;
    double lastY = 0;
    double integral = 0;
    double derivative = 0;
    double highest = 0;
    for (std::size_t i = 0; i < 1000; ++i) {
        integral += pid.ki * ((1 - y) + (i == 0 ? 0 : 1 - lastY)) / 2;
        derivative = kept * derivative - pid.kd * (1 - kept) * (y - lastY);
        drives.push_back(pid.kp * (pid.b - y) + integral + derivative);
        lastY = y;
        y += (0.7 * drives[i] - y) * -std::expm1(-1 / 150.0);
        highest = std::max(highest, y);
    }
    return highest - 1;
}

TEST(TuningEdit, ChoosesTheLargestWeightThatKeepsTheOvershoot) {
    for (const ControllerKind kind : {ControllerKind::piControl, ControllerKind::pidControl}) {
        Scenario heater = scenarioToTune("0.7exp(-20s)/(150s+1)", 1);
        EXPECT_EQ(applyTuning(heater, {.kind = kind, .peakSensitivity = 1.6}), "");
        EXPECT_EQ(heater.sampling.method, Method::linear);
        Pid pid = pidOf(heater.entry).value_or(Pid{});
        EXPECT_EQ(pid.c, 0);
        EXPECT_LE(heaterOvershoot(pid), 0.051);
        EXPECT_NEAR(tuningOutcome(heater).overshoot.value_or(1), heaterOvershoot(pid), 1e-3);
        pid.b += 0.03;
        EXPECT_GT(heaterOvershoot(pid), 0.05);
    }
}

TEST(TuningEdit, StatesTheNoiseGain) {
    // With a lag this slow the loop does nothing near the Nyquist frequency, where the lead's own gain is 2·10.
    Scenario scenario = scenarioToTune("0.01/(100s+1)", 0.01);
    scenario.entry = entryFromValues("lead-lag", {10, 1, 2});
    pickMethod(scenario, Method::tustin);
    EXPECT_NEAR(tuningOutcome(scenario).noiseGain, 20, 0.01);
}

TEST(TuningEdit, TellsAPeakOutOfReachFromALoopThatWasEdited) {
    Scenario unstable = scenarioToTune("exp(-0.5s)/(s-1)", 0.02);
    const std::string note = applyTuning(unstable, usualPidGoals);
    EXPECT_TRUE(contains(note, "This is the nearest"));
    EXPECT_EQ(tuningOutcome(unstable).note, note);

    Scenario heater = scenarioToTune("0.7exp(-20s)/(150s+1)", 1);
    applyTuning(heater, usualPidGoals);
    EXPECT_EQ(tuningOutcome(heater).note, "");
    heater.plant.latency = 5;
    EXPECT_TRUE(contains(tuningOutcome(heater).note, "has changed"));
}

TEST(TuningEdit, StaysTunedOnceThePeriodHasFollowed) {
    for (const auto& [plant, staysAutomatic] :
         {std::pair{"0.7exp(-20s)/(150s+1)", true}, std::pair{"1/(s+1)^4", true}, std::pair{"2exp(-3s)", true},
          std::pair{"exp(-s)/(s(0.001s+1))", true}, std::pair{"4/(s^2+2s)", false}}) {
        Scenario scenario = scenarioToTune(plant);
        applyTuning(scenario, usualPidGoals);
        followSystem(scenario);
        EXPECT_EQ(scenario.automatic.period, staysAutomatic) << plant;
        EXPECT_GE(scenario.sampling.dt, 0.01) << plant;
        EXPECT_NEAR(tuningOutcome(scenario).peak, 1.6, 0.002) << plant;
        Scenario again = scenario;
        applyTuning(again, usualPidGoals);
        EXPECT_EQ(again.model(), scenario.model()) << plant;
    }
}

TEST(TuningEdit, ChangesOneStageOfAChainAndKeepsTheOthersInTheLoop) {
    const Scenario motor = motorWithChain();
    for (const TuningGoals& goals :
         {TuningGoals{ControllerKind::lead, {}, 45}, TuningGoals{ControllerKind::lead, 8, 45},
          TuningGoals{ControllerKind::lead, {}, {}, 1.6}, usualPidGoals}) {
        Scenario tuned = motor;
        applyTuning(tuned, goals);
        ASSERT_EQ(tuned.entry.stages.size(), 3U);
        EXPECT_EQ(tuned.entry.stages[0], motor.entry.stages[0]);
        EXPECT_EQ(tuned.entry.stages[2], motor.entry.stages[2]);
        const Margins margins = marginsOf(LoopGain::sampled(leadlag::loopOf(tuned), tuned.sampling));
        EXPECT_TRUE(margins.stable());
        if (goals.phaseMargin) {
            EXPECT_NEAR(margins.phaseMargin.value_or(Margin{}).value, 45, 0.02);
        } else {
            EXPECT_NEAR(margins.peakSensitivity, 1.6, 0.002);
        }
    }
}

TEST(TuningEdit, KeepsAnAutomaticPeriodShortEnoughForTheOtherStages) {
    for (const TuningGoals& goals : {TuningGoals{ControllerKind::lead, {}, 45}, usualPidGoals}) {
        Scenario motor = motorWithChain();
        motor.automatic.period = true;
        applyTuning(motor, goals);
        followSystem(motor);
        EXPECT_TRUE(motor.automatic.period);
        EXPECT_LE(motor.sampling.dt, twoPi * 0.002 / 8); // the low-pass is the fastest
        EXPECT_EQ(tuningOutcome(motor).note, "");
    }
}

TEST(TuningEdit, PicksTheStageOfItsKindOrAddsOne) {
    const SystemEntry lowPass = entryFromText("1/(0.1s+1)");
    SystemEntry bypassed = entryFromText("(3s+1)/(s+1)");
    bypassed.bypassed = true;
    const SystemEntry chain = entryFromStages(
        {lowPass, bypassed, entryFromText("(s+1)/(9s+1)"), entryFromText("(2s+1)/(s+1)"), entryFromText("2+1/s")});
    EXPECT_EQ(stageToTune(chain, ControllerKind::lag), 2U);
    EXPECT_EQ(stageToTune(chain, ControllerKind::lead), 3U);
    EXPECT_EQ(stageToTune(chain, ControllerKind::piControl), 4U);

    Scenario scenario = scenarioToTune("exp(-s)/(5s+1)", 0.1);
    scenario.entry = entryFromStages({entryFromText("-1/(0.1s+1)"), bypassed});
    applyTuning(scenario, usualPidGoals);
    ASSERT_EQ(scenario.entry.stages.size(), 3U);
    EXPECT_LT(pidOf(scenario.entry.stages[0]).value_or(Pid{}).kp, 0);
    EXPECT_NEAR(tuningOutcome(scenario).peak, 1.6, 0.002);
}

TEST(TuneCommand, TunesOneStageOfAProjectForItsGoalsOrForOthers) {
    const Sandbox box;
    Scenario motor = motorWithChain();
    applyTuning(motor, {ControllerKind::lead, {}, 45});
    saveProject(motor, box.path("margin.leadlag"));
    EXPECT_FALSE(contains(box.read("margin.leadlag"), "peak_sensitivity"));
    applyTuning(motor, {ControllerKind::lead, {}, {}, 1.4});
    saveProject(motor, box.path("peak.leadlag"));
    EXPECT_EQ(Json::parse(box.read("peak.leadlag"))["version"], 3);

    const auto tuned = [&](const std::string& flags) {
        return Json::parse(box.output("leadlag tune --format json --project " + flags));
    };
    const Json kept = tuned("peak.leadlag");
    EXPECT_EQ(kept["stage"], 2);
    EXPECT_EQ(kept["den"].get<std::vector<double>>(), motor.model().den());
    EXPECT_NEAR(kept["peak"].get<double>(), 1.4, 0.002);
    EXPECT_NEAR(tuned("peak.leadlag --phase-margin 50")["sampled"]["phase_margin_deg"].get<double>(), 50, 0.02);
    EXPECT_NEAR(tuned("margin.leadlag --peak-sensitivity 2")["peak"].get<double>(), 2, 0.002);
}

TEST(TuneCommand, GivesBothWaysToWriteAPidAndWarnsOfTheNearest) {
    const Sandbox box;
    const std::string command = "leadlag tune --plant 'exp(-0.5s)/(s-1)' --dt 0.02 --kind pid --peak-sensitivity 1.6";
    const Finished run = box.run(command + " --format json");
    EXPECT_EQ(run.status, 0);
    EXPECT_TRUE(contains(run.err, "warning: No PID was found that keeps"));
    const Json json = Json::parse(run.out);
    const auto number = [&](const char* group, const char* key) { return json[group][key].get<double>(); };
    EXPECT_NEAR(number("standard", "kp") / number("standard", "ti"), number("parameters", "ki"), 1e-12);
    EXPECT_NEAR(number("standard", "kp") * number("standard", "td"), number("parameters", "kd"), 1e-12);
    EXPECT_NEAR(number("standard", "td") / 10, number("parameters", "filter"), 1e-12);
    EXPECT_TRUE(contains(box.run(command + " --phase-margin 50").err, "not for both"));
}

TEST(TuningWitness, ScipyFindsNoBetterControllerForRandomPlants) {
    const Sandbox box;
    const Finished run = box.run("OPENBLAS_NUM_THREADS=1 " LEADLAG_PYTHON " " +
                                 sourcePath("tests/benchmarks/tuning_peer.py") + " leadlag 1 12");
    EXPECT_EQ(run.status, 0) << run.err;
    EXPECT_TRUE(contains(run.out, "24 tunings"));
}

} // namespace
} // namespace leadlag::test
