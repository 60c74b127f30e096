#include "core/export/target.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

// The exported C in float, run by tests/data/heater_trials.c.

namespace leadlag::test {
namespace {

class HeaterTrials {
public:
    HeaterTrials(const Pid& pid, std::string_view optimisation) {
        ExportRequest request{.model = modelOf(pid),
                              .sampling = {1, Method::linear},
                              .name = "h",
                              .single = true,
                              .form = CodeForm::pid,
                              .limits = Limits{0, 100},
                              .pid = pid,
                              .operatingPoint = {50, 58}};
        box_.write("h.h", exportTo(targetNamed("c"), request).text);
        box_.output(fmt::format(
            "cc -std=c99 {} -I. -DKP={:e} -DKI={:.9e} -DKD={:e} -DFILTER={:e} -DB={:e} -DSIGN={} {} -o run -lm",
            optimisation, pid.kp, pid.ki, pid.kd, pid.filter, pid.b, pid.kp < 0 ? -1 : 1,
            sourcePath("tests/data/heater_trials.c")));
    }

    [[nodiscard]] std::vector<double> run(const std::string& trial) const {
        return numberRows(box_.output("./run " + trial)).at(0);
    }

private:
    Sandbox box_;
};

struct HeaterCase {
    const char* name;
    Pid pid;
    const char* optimisation = "-O1";

    friend std::ostream& operator<<(std::ostream& out, const HeaterCase& tuning) { return out << tuning.name; }
};

class ExportedPidOnAHeater : public testing::TestWithParam<HeaterCase> {};

void expectRecoveryAsGoodAsTheTextbooks(const HeaterTrials& trials) {
    // The set point and the load until 1500 s, one misreading, and the set point afterwards.
    for (const char* wild : {"0 0 20 0", "0 0 792 0", "0 0 -185 0", "0 0 1e6 0", "0 0 -1e20 0"}) {
        const std::vector<double> error = trials.run(std::string("upset ") + wild);
        EXPECT_LE(error.at(0), error.at(1)) << wild;
    }
    // The two differ by their methods too, which is worth up to 3 % either way.
    for (const char* stay : {"50 0 0 0", "200 0 0 0", "-40 0 0 0", "50 0 0 28", "0 -70 0 0", "0 200 0 0", "0 0 0 28",
                             "50 0 1e4 0", "50 0 -1e4 0"}) {
        const std::vector<double> error = trials.run(std::string("upset ") + stay);
        EXPECT_LE(error.at(0), 1.03 * error.at(1)) << stay;
    }
}

TEST_P(ExportedPidOnAHeater, RunsThroughManualWindupRetuningAndBadReadings) {
    const Pid& pid = GetParam().pid;
    const HeaterTrials trials(pid, GetParam().optimisation);
    expectRecoveryAsGoodAsTheTextbooks(trials);

    // The heater moves by at most 0.7 · 20 / 150 °C in the second after the last call in manual.
    const std::vector<double> manual = trials.run("manual");
    EXPECT_NEAR(manual.at(0), 70, std::abs(pid.kp) * 0.7 * 20 / 150);
    EXPECT_NEAR(manual.at(1), 65, 1e-3);

    const std::vector<double> retuned = trials.run("retune");
    EXPECT_LT(retuned.at(0), 1e-4);
    EXPECT_NEAR(retuned.at(1), 0, 1e-3);
    EXPECT_LT(trials.run("same-settings").at(0), 1e-4);

    const std::vector<double> limits = trials.run("limits");
    EXPECT_EQ(limits.at(0), 60);
    EXPECT_NEAR(limits.at(1), 60, 0.01);
    EXPECT_NEAR(limits.at(2), 0, 1e-3);
    EXPECT_EQ(limits.at(3), 30);

    const std::vector<double> bad = trials.run("not-finite");
    EXPECT_EQ(bad.at(0), 6);
    EXPECT_LT(bad.at(1), 1e-4);
    EXPECT_EQ(bad.at(2), 30);
    EXPECT_NEAR(bad.at(3), 30, 1e-4);
}

INSTANTIATE_TEST_SUITE_P(ExportedCode, ExportedPidOnAHeater,
                         testing::Values(HeaterCase{"Pid", {4, 4 / 90.0, 28, 0.7}}, HeaterCase{"Pi", {4, 4 / 90.0}},
                                         HeaterCase{"WeightedPi", {4.5, 4.5 / 80, 0, 0, 0.7}},
                                         HeaterCase{"Cooler", {-4, -4 / 90.0, -28, 0.7}},
                                         HeaterCase{"FastMath", {6.5, 6.5 / 55, 45.5, 0.7, 0.5}, "-O2 -ffast-math"}),
                         testing::PrintToStringParamName());

} // namespace
} // namespace leadlag::test
