#include "core/discretisation/methods.hpp"
#include "core/export/pid_export.hpp"
#include "core/scenario/scenario.hpp"
#include "tests/core/export/languages.hpp"
#include "tests/core/export/systems.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag::test {
namespace {

ExportRequest inPidForm(const Pid& pid, Sampling sampling = {1, Method::linear}) {
    Scenario scenario;
    scenario.entry = entryFromPid(pid, parallelPidForm);
    scenario.sampling = sampling;
    ExportRequest request = exportRequestFor(scenario);
    request.form = CodeForm::pid;
    return request;
}

ExportRequest typedInPidForm(const char* text) {
    return {.model = entryFromText(text).model, .sampling = {0.1, Method::linear}, .form = CodeForm::pid};
}

struct SimulatedPid {
    Pid pid;
    const char* method = "linear";
    bool antiWindup = true;
};

/// The calls that repeat a run of `leadlag simulate` through both limits, and the drives that it printed.
Trial simulatedTrial(const SimulatedPid& loop, std::vector<double>& drives) {
    const Pid& pid = loop.pid;
    const std::string csv = Sandbox().output(fmt::format(
        "leadlag simulate --pid kp={},ki={},kd={},filter={},b={},c={} --dt 2 --method {} --anti-windup {} --limits "
        "0,100 "
        "--plant='{}*exp(-20s)/(150s+1)' --operating-point 50,58 --input '58+40*sin(t/60)+5*(t>30)' --duration 500",
        pid.kp, pid.ki, pid.kd, pid.filter, pid.b, pid.c, loop.method, loop.antiWindup ? "on" : "off",
        pid.kp < 0 ? -0.7 : 0.7));
    Trial trial{inPidForm(pid, {2, methodNamed(loop.method)})};
    trial.request.limits = Limits{0, 100, loop.antiWindup};
    trial.request.operatingPoint = {50, 58};
    trial.calls.push_back({Call::init});
    drives.push_back(0);
    for (const std::vector<double>& row : numberRows(csv)) { // t, x, y, exact, error, u
        trial.calls.push_back({Call::control, {row.at(1), row.at(2)}});
        drives.push_back(row.at(5));
    }
    EXPECT_GT(std::ranges::count(drives, 100), 1) << "the run is to reach a limit";
    return trial;
}

/// For kp = 2, ki = 1 and kd = 0 at Δt = 1 s, worked by hand. The error's gain is 2.5 with the trapezoid's half.
Trial workedTrial(std::vector<double>& drives) {
    Trial trial{inPidForm({2, 1})};
    const auto call = [&](Call::Function function, std::vector<double> arguments, double result = 0) {
        trial.calls.push_back({function, std::move(arguments)});
        drives.push_back(result);
    };
    call(Call::init, {});
    call(Call::track, {10, 3, 1});
    call(Call::control, {3, 1}, 10);
    call(Call::control, {3, notANumber}, 10);
    call(Call::control, {3, 1}, 12);
    call(Call::setGains, {6, 0, 4});
    call(Call::control, {3, 1}, 14); // the integral's last step
    call(Call::control, {3, 0}, 24); // 6 from kp, and 4 from kd for one sample
    call(Call::control, {3, 0}, 20);
    call(Call::setLimits, {0, 15});
    call(Call::control, {3, infinity}, 15);
    call(Call::setLimits, {1, 0});
    call(Call::setGains, {notANumber, 0, 0});
    call(Call::control, {3, 1}, 10);
    return trial;
}

class PidInEachLanguage : public testing::TestWithParam<Toolchain> {};

TEST_P(PidInEachLanguage, GivesTheSamplesOfSimulate) {
    const Pid full{4, 0.05, 28, 3, 0.6, 0.3};
    std::vector<Trial> trials;
    std::vector<std::vector<double>> expected;
    for (const SimulatedPid& loop : {SimulatedPid{full},
                                     {full, "zoh"},
                                     {full, "tustin"},
                                     {full, "forward"},
                                     {full, "backward"},
                                     {full, "linear", false},
                                     {{4, 0.05}},
                                     {{4, 0.05, 0, 0, 0.5}},
                                     {{4, 0, 0, 0, 0.8}},
                                     {{4, 0, 28, 3}},
                                     {{0, 0.05}},
                                     {{-4, -0.05, -28, 3}}}) {
        trials.push_back(simulatedTrial(loop, expected.emplace_back()));
    }
    trials.push_back(workedTrial(expected.emplace_back()));
    if (targetNamed(GetParam().target).hasFloat) {
        for (const std::size_t k : {std::size_t{0}, std::size_t{7}, trials.size() - 1}) {
            trials.push_back(trials[k]);
            trials.back().request.single = true;
            expected.push_back(expected[k]);
        }
    }
    const auto results = runExported(GetParam(), trials);
    for (std::size_t k = 0; k < trials.size(); ++k) {
        for (std::size_t i = 0; i < expected[k].size(); ++i) {
            ASSERT_NEAR(results[k][i], expected[k][i], trials[k].request.single ? 1e-3 : 0) << k << ", call " << i;
        }
    }
}

INSTANTIATE_TEST_SUITE_P(ExportedCode, PidInEachLanguage, testing::Values(Toolchain{"c", "cc -O1 -ffp-contract=off"}),
                         [](const testing::TestParamInfo<Toolchain>& each) { return each.param.target; });
INSTANTIATE_TEST_SUITE_P(ExportedCodeWitness, PidInEachLanguage,
                         testing::Values(Toolchain{"cpp", "clang++ -ffp-contract=off"}, Toolchain{"python"},
                                         Toolchain{"rust"}, Toolchain{"javascript"}, Toolchain{"java"}),
                         [](const testing::TestParamInfo<Toolchain>& each) { return each.param.target; });

TEST(PidForm, IsAtMost130LinesOfC) {
    for (const Pid& pid :
         {Pid{4.0 / 3, 0.1 / 3, 28.0 / 3, 0.7 / 3, 2.0 / 3, 1.0 / 3}, Pid{4.0 / 3, 0.1 / 3, 0, 0, 2.0 / 3}}) {
        for (const bool single : {false, true}) {
            ExportRequest request = inPidForm(pid, {1.0 / 3, Method::linear});
            request.single = single;
            request.name = "oven_heater";
            request.title = "The oven";
            request.limits = Limits{0, 100};
            request.operatingPoint = {50, 58};
            request.output = {"temperature", "°C"};
            request.drive = {"heater", "%"};
            EXPECT_LE(std::ranges::count(exportTo(targetNamed("c"), request).text, '\n'), 130) << pid.kd << single;
        }
    }
}

TEST(PidForm, TakesAPidHoweverItWasEntered) {
    const auto pidTyped = [](const char* text) { return pidToExport(typedInPidForm(text)); };
    EXPECT_EQ(pidTyped("4+0.05/s+28s/(0.7s+1)"), (Pid{4, 0.05, 28, 0.7, 1, 1}));
    EXPECT_EQ(pidTyped("-(2s+1)/(4s)"), (Pid{-0.5, -0.25, 0, 0, 1, 1}));
    EXPECT_EQ(pidTyped("3/s"), (Pid{0, 3, 0, 0, 1, 1}));
    EXPECT_EQ(pidTyped("2(3s+1)/(s+1)"), (Pid{2, 0, 4, 1, 1, 1}));
    EXPECT_EQ(pidTyped("5"), (Pid{5, 0, 0, 0, 1, 1}));
}

TEST(PidForm, SaysWhyItCannotBeWritten) {
    for (const auto& [text, reason] : {std::pair{"1/(s+1)", "it lags"},
                                       {"1/(s^2+s+1)", "neither is at 0"},
                                       {"(s+1)/s^2", "two poles at 0"},
                                       {"(s+1)/(s(s-1))", "unstable"},
                                       {"(s+1)/(s-1)", "unstable"},
                                       {"exp(-s)(s+1)/s", "dead time"},
                                       {"1/(s(s+1)^2)", "order 3"}}) {
        const ExportRequest typed = typedInPidForm(text);
        EXPECT_REFUSED(exportTo(targetNamed("c"), typed), reason);
    }
    EXPECT_REFUSED(exportTo(targetNamed("c"), inPidForm({1, 1}, {1, Method::matched})), "Choose linear");
    EXPECT_REFUSED(exportTo(targetNamed("cmsis-f32"), inPidForm({1, 1})), "cannot have the PID form");
    ExportRequest request = inPidForm({1, 1});
    request.runtime.emplace();
    EXPECT_REFUSED(exportTo(targetNamed("c"), request), "already takes new gains");
}

TEST(PidForm, WarnsWhereItsIntegralReallyStalls) {
    std::vector<Trial> trials;
    for (const double dt : {1e-3, 0.1}) {
        // kp times the error is 0.1 % of the drive.
        trials.push_back({inPidForm({4, 0.04}, {dt, Method::linear}),
                          {{Call::init}, {Call::track, {80, 0.02, 0}}, {Call::control, {0.02, 0}, 1000}}});
        trials.back().request.single = true;
    }
    const auto results = runExported({"c", "cc"}, trials);
    EXPECT_EQ(results[0][2], 80);
    EXPECT_TRUE(contains(exportTo(targetNamed("c"), trials[0].request).warning, "can stall"));
    EXPECT_NEAR(results[1][2], 80.08, 0.004);
    EXPECT_EQ(exportTo(targetNamed("c"), trials[1].request).warning, "");
    EXPECT_TRUE(
        contains(exportTo(targetNamed("c"), inPidForm({1, 1, 1, 0.1}, {1, Method::forward})).warning, "unstable"));
}

TEST(PidForm, NoNameOrUnitCanEndItsHeading) {
    Trial trial{inPidForm({2, 1}), {{Call::init}, {Call::control, {1, 0}}}};
    trial.request.output = {"a */ b", "?\?/"};
    trial.request.drive = {"/* c", "\\"};
    EXPECT_EQ(runExported({"c", "cc"}, {trial})[0][1], 2.5);
}

TEST(OtherForms, SayThatTheyDropTheWeights) {
    ExportRequest request = inPidForm({4, 0.05, 28, 0.7});
    request.form = CodeForm::increment;
    for (const Target& target : targets()) {
        EXPECT_TRUE(contains(exportTo(target, request).warning, "(b = 1, c = 0) are left out")) << target.name;
    }
    request.pid = Pid{4, 0.05, 28, 0.7, 1, 1};
    EXPECT_EQ(exportTo(targetNamed("c"), request).warning, "");
    request.limits = Limits{0, 100};
    EXPECT_TRUE(contains(exportTo(targetNamed("c"), request).note, "The PID form gives their samples"));
    request.form = CodeForm::pid;
    EXPECT_EQ(exportTo(targetNamed("c"), request).note, "");
}

TEST(OtherForms, GiveTheMachinesDrive) {
    const std::vector<std::vector<double>> rows = numberRows(Sandbox().output(
        "leadlag simulate --tf '4+0.05/s' --dt 2 --method linear --limits 0,100 --plant '0.7exp(-20s)/(150s+1)' "
        "--operating-point 50,58 --input '58+40*sin(t/60)' --duration 500"));
    Trial trial{{.model = parseTransferFunction("4+0.05/s"),
                 .sampling = {2, Method::linear},
                 .limits = Limits{0, 100},
                 .selfTest = true,
                 .operatingPoint = {50, 58}}};
    for (const std::vector<double>& row : rows) {
        trial.calls.push_back({Call::step, {row.at(1) - row.at(2)}});
    }
    trial.calls.push_back({Call::selfTest});
    Trial retuning = trial;
    retuning.request.runtime.emplace();
    const auto results = runExported({"c", "cc"}, {trial, retuning});
    for (std::size_t i = 0; i < rows.size(); ++i) {
        ASSERT_NEAR(results[0][i], rows[i].at(5), 1e-10) << i;
    }
    EXPECT_EQ(results[1][0], 50);
    EXPECT_EQ(std::ranges::max(results[1]), 100);
    EXPECT_EQ(results[0].back() + results[1].back(), 2) << "the self-tests";
    EXPECT_TRUE(contains(exportTo(targetNamed("cmsis-f32"), trial.request).warning, "Add the operating point's 50"));
}

class RetunedPidInEachLanguage : public testing::TestWithParam<Toolchain> {};

TEST_P(RetunedPidInEachLanguage, LocksNoKickIntoItsIntegral) {
    std::vector<Trial> trials;
    for (const Method method : {Method::quadratic, Method::linear}) {
        for (const std::vector<double>& gains :
             {std::vector<double>{5, 0.04, 20, 1}, {5, 0.04, 40, 0.25}, {5, 0.04, 0, 0}}) {
            trials.push_back({retunable("pid", {5, 0.04, 40, 1}, {1, method}, false),
                              {{Call::step, {1}}, {Call::tune, gains}, {Call::step, {1}, 30}}});
        }
    }
    for (const std::vector<double>& result : runExported(GetParam(), trials)) {
        EXPECT_NEAR(result[2], 5 + 0.04 * 30.5, 1e-9);
    }
}

INSTANTIATE_TEST_SUITE_P(ExportedCode, RetunedPidInEachLanguage, testing::Values(Toolchain{"c", "cc"}),
                         [](const testing::TestParamInfo<Toolchain>& each) { return each.param.target; });
INSTANTIATE_TEST_SUITE_P(ExportedCodeWitness, RetunedPidInEachLanguage,
                         testing::Values(Toolchain{"cpp", "clang++"}, Toolchain{"python"}, Toolchain{"rust"},
                                         Toolchain{"javascript"}, Toolchain{"java"}),
                         [](const testing::TestParamInfo<Toolchain>& each) { return each.param.target; });

} // namespace
} // namespace leadlag::test
