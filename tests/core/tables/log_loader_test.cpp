#include "core/tables/logs/log_loader.hpp"

#include "core/tables/logs/column_guess.hpp"
#include "tests/support/common.hpp"
#include "tests/support/made_up_logs.hpp"

#include <fmt/core.h>

namespace leadlag::test {
namespace {

LogSource pastedLog(const std::string& text) {
    LogSource source;
    source.table.pastedText = text;
    return source;
}

/// `row` lays out {t}, {u}, {y} and the row's number {n}.
LogSource logAsTable(const std::string& headings, const std::string& row,
                     const StepLog& log = MadeUpTest{.rows = 120}.log()) {
    std::string text = headings.empty() ? "" : headings + "\n";
    for (std::size_t i = 0; i < log.times.size(); ++i) {
        text += fmt::format(fmt::runtime(row + "\n"), fmt::arg("t", fmt::format("{:.3f}", log.times[i])),
                            fmt::arg("u", log.input[i]), fmt::arg("y", fmt::format("{:.3f}", log.output[i])),
                            fmt::arg("n", i));
    }
    return pastedLog(text);
}

std::string pairGuessedIn(const LogSource& source) {
    const LogSource used = loadLog(source).source;
    return used.inputColumn + " > " + used.table.choices.column;
}

TEST(LogColumns, TheGuessFindsWhichDroveWhich) {
    EXPECT_EQ(pairGuessedIn(logAsTable("", "{t},{u},{y}")), "2 > 3");
    EXPECT_EQ(pairGuessedIn(logAsTable("", "{t},{y},{u}")), "3 > 2");
    EXPECT_EQ(pairGuessedIn(logAsTable("time,speed", "{t},{y}")), "none > speed");
    EXPECT_EQ(pairGuessedIn(logAsTable(",Time,T1,Q2,Q1", "{n},{t},{y},0,{u}")), "Q1 > T1");
    EXPECT_EQ(pairGuessedIn(logAsTable("time,SP,PV,Output", "{t},60,{y},{u}")), "Output > PV");
    EXPECT_EQ(pairGuessedIn(logAsTable("time,y,u", "{t},{u},{y}")), "y > u"); // the data outweigh the headings
    EXPECT_EQ(pairGuessedIn(logAsTable("time,temperature,heater", "{t},{y},40")), "heater > temperature");
}

TEST(LogColumns, AnInputWithOneRowBeforeItsStepIsNoOutput) {
    StepLog log = MadeUpTest{.input = [](double) { return 10; }, .rows = 22}.log();
    log.times.insert(log.times.begin(), 0);
    log.input.insert(log.input.begin(), 20);
    log.output.insert(log.output.begin(), 50);
    EXPECT_EQ(pairGuessedIn(logAsTable("time,a,b,c", "{t},{y},{u},0", log)), "b > a");
}

TEST(LogColumns, TheGuessGivesItsReasonAndGivesWayToAChoice) {
    LogSource source = logAsTable("time,pwm,rpm", "{t},{u},{y}");
    EXPECT_TRUE(contains(loadLog(source).guess, "the input moves in steps"));
    EXPECT_EQ(loadLog(source).source.table.choices.timeColumn, "time");
    source.inputColumn = "rpm";
    EXPECT_EQ(pairGuessedIn(source), "rpm > pwm");
    source.table.choices.column = "2";
    EXPECT_EQ(loadLog(source).guess, "");
    source.inputColumn = "pwm";
    EXPECT_TRUE(refuses([&] { (void)loadLog(source); }, "same column"));
    source.inputColumn = "volts";
    EXPECT_TRUE(refuses([&] { (void)loadLog(source); }, "no column \"volts\""));
}

TEST(LogColumns, NamesAndUnitsComeFromTheHeadings) {
    for (const auto& [heading, name, unit] : {std::array{"Temperature (°C)", "Temperature", "°C"},
                                              {"speed [rad/s]", "speed", "rad/s"},
                                              {"speed_rpm", "speed", "rpm"},
                                              {"level （mm）", "level", "mm"},
                                              {"y(t)", "y", ""},
                                              {"Heater 1", "Heater 1", ""}}) {
        EXPECT_EQ(labelOfHeading(heading).name, name);
        EXPECT_EQ(labelOfHeading(heading).unit, unit);
    }
    const LoadedLog loaded = loadLog(logAsTable("time,valve,level\ns,%,mm", "{t},{u},{y}"));
    EXPECT_EQ(unitOf(infoOf(ModelKind::integrator).parameters[0], ModelKind::integrator, *loaded.log), "mm/s per %");
}

TEST(LogRows, TwoMayShareATimeButACoarseClockIsRefused) {
    const LoadedLog loaded = loadLog(pastedLog("t,u,y\n0,0,5\n1,0,5\n1,9,5\n2,9,7\n3,9,8\n"));
    EXPECT_EQ(loaded.log->times, (std::vector<double>{0, 1, 1, 2, 3}));
    EXPECT_EQ(loaded.log->input, (std::vector<double>{0, 0, 9, 9, 9}));
    StepLog coarse = MadeUpTest().log();
    std::ranges::transform(coarse.times, coarse.times.begin(), [](double time) { return std::floor(time); });
    EXPECT_TRUE(refuses([&] { (void)loadLog(logAsTable("t,u,y", "{t},{u},{y}", coarse)); }, "repeats the time"));
}

TEST(LogRows, MissingCellsKeepTheColumnsInStep) {
    LogSource source = pastedLog("t,u,y\n10,0,n/a\n11,0,5\n12,9,5\n13,n/a,7\n14,3,n/a\n15,3,8\n");
    EXPECT_TRUE(refuses([&] { (void)loadLog(source); }, "--skip-missing"));
    source.table.choices.skipMissing = true;
    source.inputColumn = "u";
    const LoadedLog loaded = loadLog(source);
    EXPECT_EQ(loaded.log->times, (std::vector<double>{0, 1, 2, 4}));
    EXPECT_EQ(loaded.log->input, (std::vector<double>{0, 9, 9, 3}));
    EXPECT_EQ(loaded.log->output, (std::vector<double>{5, 5, 7, 8}));
}

TEST(LogRows, WithNoTimeColumnTheyNeedAPeriod) {
    LogSource source = logAsTable("u,y", "{u},{y}");
    EXPECT_TRUE(refuses([&] { (void)loadLog(source); }, "--dt"));
    source.table.choices.rowPeriod = 0.5;
    EXPECT_EQ(loadLog(source).log->times.at(7), 3.5);
}

} // namespace
} // namespace leadlag::test
