#include "tests/support/common.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag::test {
namespace {

TEST(FilterCommandWitness, PointToPointMatchesScipyLsim) {
    const Sandbox box;
    box.write("lsim.py", R"(import numpy as np
from scipy import signal
t = np.arange(40000) * 0.25
x = np.random.default_rng(1).normal(size=t.size)
x[0] = 0
np.savetxt("in.csv", np.c_[t, x], delimiter=",", header="t,x")
print(*signal.lsim(([10, 8, 1], [50, 5, 1]), x, t)[1])
)");
    const std::vector<double> expected = numberRows(box.output(LEADLAG_PYTHON " lsim.py")).at(0);
    const auto rows = numberRows(box.output("cat in.csv | leadlag filter --ode 50,5,10,8 --method linear -"));
    ASSERT_EQ(rows.size(), expected.size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
        ASSERT_NEAR(rows[i][2], expected[i], 1e-12) << i;
    }
}

TEST(FilterCommand, FollowsAParabolaThroughJitter) {
    const Sandbox box;
    std::string table = "time,x\n";
    for (int i = 0; i <= 80; ++i) {
        const double t = i + 0.15 * std::sin(i * i); // so the steps vary by ±30 %
        table += fmt::format("{},{}\n", t, 0.05 * t * t);
    }
    box.write("a.csv", table);
    const Finished finished = box.run("leadlag filter --ode 50,5,10,8 --y0 0 --dy0 0 a.csv");
    EXPECT_TRUE(contains(finished.err, "runs as two-stage"));
    const auto rows = numberRows(finished.out);
    ASSERT_EQ(rows.size(), 81U);
    for (const auto& row : rows) {
        EXPECT_NEAR(row[2], oracleResponse(example, InputGenerator::parabola(0, 0, 0.05), row[0]), 1e-11);
    }
    EXPECT_TRUE(contains(box.run("leadlag filter --ode 50,5,10,8 --method zoh a.csv").err, "two-stage or linear"));
}

// LC·y'' + RC·y' + y = x, with ngspice's own uneven time steps.
TEST(FilterCommandWitness, AgreesWithNgspiceOnASeriesRlc) {
    const Sandbox box;
    box.write("rlc.cir", R"(series RLC
V1 in 0 PULSE(0 5 0.2m 0.1m 0.1m 1m 2.5m)
R1 in a 40
L1 a out 10m
C1 out 0 1u
.options reltol=1e-6
.control
set wr_singlescale
set wr_vecnames
set numdgt=12
tran 0.2u 5m
wrdata rlc.txt v(in) v(out)
quit
.endc
.end
)");
    box.output("ngspice -b rlc.cir");
    const auto spice = numberRows(box.read("rlc.txt"));
    ASSERT_GT(spice.size(), 1000U);
    for (const char* method : {"linear", "two-stage"}) {
        const auto rows = numberRows(
            box.output(fmt::format("leadlag filter --ode 1e-8,4e-5,0,0 --column 'v(in)' --method {} rlc.txt", method)));
        ASSERT_EQ(rows.size(), spice.size());
        for (std::size_t i = 0; i < rows.size(); ++i) {
            ASSERT_NEAR(rows[i][2], spice[i][2], 2e-5)
                << method << " at " << rows[i][0]; // ngspice's trapezoid rule sets this
        }
    }
}

TEST(FilterCommand, SaysWhatItCannotDoWell) {
    const Sandbox box;
    box.write("gap.csv", "t,x\n0,1\n1,1\n2,1\n3,1\n800,1\n801,1\n");
    EXPECT_TRUE(contains(box.run("leadlag filter --tf '1/(s+1)' --method zoh gap.csv").err, "Line 6: there is a gap"));
    const Finished unstable = box.run("seq 900 | leadlag filter --tf '1/(s-1)' --dt 1 -");
    EXPECT_TRUE(contains(unstable.err, "unstable") && contains(unstable.err, "overflows 709 s"));
}

TEST(FilterCommand, TakesThePeriodFromTheFlagsOrTheFile) {
    const Sandbox box;
    box.write("bare.txt", "1500\n1500\n1500\n");
    EXPECT_EQ(box.output("leadlag filter --tf '2/(s+1)' --rate 4 --start steady bare.txt"),
              "t,x,y\n0,1500,3000\n0.25,1500,3000\n0.5,1500,3000\n");
    EXPECT_TRUE(contains(box.run("leadlag filter --tf '2/(s+1)' bare.txt").err, "--dt"));
    box.write("rounded.csv", "t,x\n0.000,0\n0.003,1\n0.006,1\n0.009,1\n0.012,1\n0.016,1\n0.019,1\n");
    EXPECT_NEAR(numberRows(box.output("leadlag filter --tf 1/s --method zoh --rate 320 rounded.csv")).at(6).at(2),
                5.0 / 320, 1e-17);
    box.write("epoch.csv", "time,x\n1700000000.000000001,1\n1700000000.100000001,2\n1700000000.200000001,3\n");
    EXPECT_EQ(box.output("leadlag filter --tf 2 --dt 0.2 epoch.csv"),
              "t,x,y\n1700000000.000000001,1,2\n1700000000.200000001,3,6\n");
}

TEST(FilterCommand, TakesTheInputFromWhatSimulateWrites) {
    const Sandbox box;
    for (const char* input : {"step:2", "ramp:1"}) {
        box.output(fmt::format("leadlag simulate --tf '1/(s+1)' --dt 1 --duration 9 --input {} --out a.csv", input));
        const auto simulated = numberRows(box.read("a.csv"));
        const auto filtered = numberRows(box.output("leadlag filter --tf '1/(s+1)' a.csv"));
        ASSERT_EQ(filtered.size(), 10U);
        EXPECT_EQ(filtered.back().at(1), simulated.back().at(1)) << input;
    }
}

TEST(FilterCommand, WarnsOfTimesThatMayBeMilliseconds) {
    const Sandbox box;
    box.write("a.csv", "time,x\n500,1\n1000,4\n1500,2\n");
    for (const char* command : {"filter", "filter --live", "simulate --recording"}) {
        const Finished finished = box.run(fmt::format("leadlag {} a.csv --tf 1", command));
        EXPECT_EQ(finished.status, 0);
        EXPECT_TRUE(contains(finished.err, "warning: The times") && contains(finished.err, "--time-unit ms"))
            << command;
        EXPECT_FALSE(contains(box.run(fmt::format("leadlag {} a.csv --tf 1 --time-unit s", command)).err, "warning"));
    }
}

TEST(FilterCommand, GivesBackEachTimeAsItWasPrinted) {
    struct Clock {
        const char* heading;
        const char* pattern; // of a count of ticks
        long long first;
        int exponentOfTick;
    };
    const Sandbox box;
    for (const Clock& clock : {Clock{"t", "{}e-6", -3'500'000, -6}, Clock{"t", "12.{:012}", 0, -12},
                               Clock{"t (us)", "{}", 999'983, -6}, Clock{"t (ns)", "{}", -70'000, -9}}) {
        std::string table = fmt::format("{},x\n", clock.heading);
        std::vector<double> times;
        for (long long i = 0; i < 20000; ++i) {
            const std::string printed = fmt::format(fmt::runtime(clock.pattern), clock.first + 7 * i);
            table.append(printed).append(",1\n");
            const bool hasUnit = std::string_view(clock.heading) != "t";
            times.push_back(std::stod(hasUnit ? fmt::format("{}e{}", printed, clock.exponentOfTick) : printed));
        }
        box.write("a.csv", table);
        const auto rows = numberRows(box.output("leadlag filter --tf 2 --column x a.csv"));
        ASSERT_EQ(rows.size(), times.size());
        for (std::size_t i = 0; i < rows.size(); ++i) {
            ASSERT_EQ(rows[i].at(0), times[i]) << clock.heading << ' ' << clock.pattern;
        }
    }
}

// The output of a long table is begun before its end is known.
TEST(FilterCommand, ALongTableGivesWhatOnePassGivesHoweverItEnds) {
    const Sandbox box;
    std::string rows = "t,x\n";
    for (int i = 0; i < 30000; ++i) {
        rows += fmt::format("{:.3f},{}\n", i / 1000.0, i * 7 % 13);
    }
    const std::string command = "leadlag filter --tf '1/(s+1)' --method linear a.csv";
    for (const char* ending : {"", "30.0004,1\n30.0021,2\n", "31,1\n"}) { // even, jitter, and a gap
        box.write("a.csv", rows + ending);
        const Finished piped = box.run(command);
        EXPECT_EQ(box.run(command + " --out b.csv").err, piped.err);
        EXPECT_TRUE(box.read("b.csv") == piped.out) << ending;
        EXPECT_EQ(box.run(command + " | head -n 1").err, piped.err) << ending;
        const auto filtered = numberRows(piped.out);

        ASSERT_EQ(filtered.size(), 30000 + std::ranges::count(std::string_view(ending), '\n'));
        double y = 0; // the lag's own response to the broken line
        for (std::size_t i = 1; i < filtered.size(); ++i) {
            const double step = filtered[i].at(0) - filtered[i - 1].at(0);
            const double rise = filtered[i].at(1) - filtered[i - 1].at(1);
            y += rise + std::expm1(-step) * (y - filtered[i - 1].at(1) + rise / step);
            ASSERT_NEAR(filtered[i].at(2), y, 1e-9) << ending << " at " << i;
        }
    }
    const std::string earlier = box.read("b.csv");
    const std::size_t files = box.files().size();
    box.write("a.csv", rows + "30,\n30.001,1\n");
    EXPECT_EQ(box.run(command).out, "");
    EXPECT_EQ(box.run(command + " --out b.csv").status, 2);
    EXPECT_TRUE(box.read("b.csv") == earlier);
    EXPECT_EQ(box.files().size(), files);
}

} // namespace
} // namespace leadlag::test
