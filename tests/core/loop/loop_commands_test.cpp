#include "core/project/json_fields.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace leadlag::test {
namespace {

constexpr std::size_t yColumn = 2;
constexpr std::size_t uColumn = 5;

TEST(LoopCommands, MarginsAndSimulateGiveTheReferenceRow) {
    const Sandbox box;
    const std::string loop = " --tf '(2.5s+10)/(0.05s+1)' --method tustin --dt 0.1 --plant 'K/(s^2+2s)' --set K=4";
    const Json late = Json::parse(box.output("leadlag margins --format json --latency 100ms" + loop));
    EXPECT_EQ(late["sampled"]["stable"], false);
    EXPECT_NEAR(late["sampled"]["phase_margin_deg"].get<double>(), -29.7530, 5e-5);
    EXPECT_NEAR(late["sampled"]["gain_margin_db"].get<double>(), -4.0153, 5e-5);
    EXPECT_NEAR(late["continuous"]["crossover_hz"].get<double>(), 1.52311, 5e-6);
    EXPECT_TRUE(late["continuous"]["gain_margin_db"].is_null());
    EXPECT_TRUE(contains(box.output("leadlag margins" + loop), "25.6°"));

    const Finished run = box.run("leadlag simulate --input step:1 --duration 1 --latency 0.1" + loop);
    EXPECT_TRUE(run.out.starts_with("t,x,y,exact,error,u\n"));
    EXPECT_NEAR(numberRows(run.out).at(10).at(yColumn), -0.1245547176, 5e-11);
    EXPECT_TRUE(contains(run.err, "unstable"));
}

TEST(LoopCommands, TuneGivesAControllerThatMarginsConfirms) {
    const Sandbox box;
    const std::string loop = " --plant '4/(s^2+2s)' --dt 0.02 --latency 0.005 --format json";
    const Json tuned = Json::parse(box.output("leadlag tune --kind lead --crossover-hz 1.2 --phase-margin 50" + loop));
    const Json found = Json::parse(box.output(
        fmt::format("leadlag margins --num '{}' --den '{}'{}", tuned["num"].dump(), tuned["den"].dump(), loop)));
    EXPECT_NEAR(found["sampled"]["phase_margin_deg"].get<double>(), 50, 0.01);
    EXPECT_NEAR(found["sampled"]["crossover_hz"].get<double>(), 1.2, 1e-4);
}

TEST(LoopCommands, RefuseWhatMakesNoLoop) {
    const Sandbox box;
    for (const auto& [command, reason] : {
             std::pair{"margins --tf 1 --dt 1", "--plant"},
             std::pair{"margins --tf 1 --dt 1 --plant 's^2/(s+1)'", "plant"},
             std::pair{"margins --tf 1 --dt 1 --plant 1/s --set Q=1", "no such constant"},
             std::pair{"simulate --tf 1 --dt 1 --input step:1 --latency 1", "--plant"},
             std::pair{"simulate --tf 1 --dt 1 --input step:1 --plant 1/s --start steady", "from rest"},
             std::pair{"simulate --tf 1 --dt 1 --input step:1 --limits 2,1", "lower"},
             std::pair{"tune --dt 0.02 --plant '4/(s^2+2s)' --kind pi --crossover-hz 2", "can be had at"},
         }) {
        const Finished run = box.run(std::string("leadlag ") + command);
        EXPECT_EQ(run.status, 2) << command;
        EXPECT_EQ(run.out, "");
        EXPECT_TRUE(contains(run.err, reason));
    }
}

TEST(Limits, WithNoPlantLetGoAtOnceHoweverLongTheyHeld) {
    const Sandbox box;
    const auto afterReversal = [&](int held, const std::string& flags) {
        std::string table = "x\n";
        for (int i = 0; i < held + 20; ++i) {
            table += i < held ? "1\n" : "-1\n";
        }
        const std::string model = " --tf '(0.5s+1)/s' --dt 0.1 --limits=-2,2 " + flags;
        const auto rows = numberRows(box.output("leadlag filter " + box.write("x.csv", table) + model));
        const auto simulated = numberRows(box.output(fmt::format(
            "leadlag simulate --input '1-2*(t>{})' --duration {}{}", 0.1 * held - 0.05, 0.1 * held + 1.9, model)));
        EXPECT_EQ(simulated.back().at(yColumn), rows.back().at(yColumn));
        return rows.back().at(yColumn);
    };
    EXPECT_LT(afterReversal(50, ""), 0);
    EXPECT_EQ(afterReversal(50, ""), afterReversal(5000, ""));
    EXPECT_EQ(afterReversal(5000, "--anti-windup off"), 2);
}

TEST(Limits, ThatAreNeverReachedChangeNothing) {
    const Sandbox box;
    for (const char* flags : {"--y0 1 --y1 2", "--start steady", "--delay 2.5", "--plant '1/(5s+1)'"}) {
        const std::string command =
            std::string("leadlag simulate --ode 50,5,10,8 --dt 1 --input sine:3,0.02,40 --duration 90 ") + flags;
        EXPECT_EQ(box.output(command), box.output(command + " --limits=-99,99")) << flags;
    }
}

// The plant is 1.5·e^(−1.2s)/((5s + 1)(s + 1)), by Runge and Kutta's method in steps of a fiftieth of the period.
constexpr auto firmwareOnAPlant = R"(
#include <stdio.h>
#include "pid.h"
static void rates(const double *x, double u, double *d) { d[0] = (1.5 * u - x[0]) / 5; d[1] = x[0] - x[1]; }
int main(void) {
    enum { samples = 161, steps = 50, lateSteps = 130 };
    const double h = 0.01;
    static double drives[samples];
    pid_state state = {0};
    double x[2] = {0, 0};
    for (int n = 0; n < samples * steps; ++n) {
        if (n % steps == 0) {
            drives[n / steps] = pid_step(&state, (n < 4025 ? 100 : -100) - x[1]);
            printf("%.17g %.17g\n", x[1], drives[n / steps]);
        }
        const double u = n < lateSteps ? 0 : drives[(n - lateSteps) / steps];
        double k[4][2], at[2] = {x[0], x[1]};
        for (int stage = 0; stage < 4; ++stage) {
            rates(at, u, k[stage]);
            for (int i = 0; i < 2; ++i) at[i] = x[i] + (stage < 2 ? h / 2 : h) * k[stage][i];
        }
        for (int i = 0; i < 2; ++i) x[i] += h / 6 * (k[0][i] + 2 * k[1][i] + 2 * k[2][i] + k[3][i]);
    }
    return 0;
})";

TEST(LoopCommands, ExportedCodeGivesTheSimulatedDriveOnAPlantOfItsOwn) {
    const Sandbox box;
    box.write("main.c", firmwareOnAPlant);
    for (const char* protection : {"on", "off"}) {
        const std::string controller =
            std::string(" --tf '1.6+0.3/s+0.8s/(0.4s+1)' --dt 0.5 --limits=-75,80 --anti-windup ") + protection;
        box.output("leadlag export --to c --name pid --out pid.h" + controller);
        const auto firmware = numberRows(box.output("cc -std=c99 main.c -o main && ./main"));
        const auto simulated =
            numberRows(box.output("leadlag simulate --plant '1.5exp(-1.2s)/((5s+1)(s+1))' --latency 0.1 "
                                  "--input '100-200*(t>40.25)' --duration 80" +
                                  controller));
        ASSERT_EQ(firmware.size(), simulated.size());
        for (std::size_t i = 0; i < firmware.size(); ++i) {
            ASSERT_NEAR(firmware[i][0], simulated[i].at(yColumn), 1e-6) << i;
            ASSERT_NEAR(firmware[i][1], simulated[i].at(uColumn), 1e-6) << i;
        }
        for (const double limit : {-75, 80}) {
            EXPECT_GT(std::ranges::count(firmware, limit, [](const auto& row) { return row[1]; }), 3);
        }
    }
}

} // namespace
} // namespace leadlag::test
