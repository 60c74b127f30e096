#include "core/tables/time/timestamp.hpp"
#include "tests/core/tables/table_fixture.hpp"

namespace leadlag::test {
namespace {

double secondsBetween(const std::string& earlier, const std::string& later, const TableChoices& choices = {}) {
    return readTable(fmt::format("time;x\n{};1\n{};2\n", earlier, later), choices).recording->period();
}

TEST(TableTimes, EverySpellingOfOneMomentIsTheSame) {
    // 13 May 2024 was the Monday of week 20, and the year's 134th day.
    for (const char* moment : {"2024-05-13T12:30:00",      "2024-05-13t12:30:00z",
                               "20240513T123000Z",         "20240513T1230",
                               "2024-05-13T12:30",         "2024-05-13T12.5",
                               "2024-05-13T12,5",          "2024-05-13T12:30.0",
                               "2024-134T12:30",           "2024134T123000",
                               "2024-W20-1T12:30",         "2024W201T1230",
                               "2024-05-13T14:30+02",      "20240513T180000+0530",
                               "2024-05-13T09:30−03:00",   "2024-05-13 12:30:00 UTC",
                               "2024-05-13 14:30:00 CEST", "2024-05-13 14:30:00 +0200 CEST",
                               "2024/05/13/12:30:00.000",  "2024-05-13_12-30-00",
                               "20240513_123000",          "2024-05-13 12:30:00:000",
                               "May 13, 2024 12:30 PM",    "Mon, 13 May 2024 12:30:00 GMT",
                               "Mon May 13 12:30:00 2024", "DT#2024-05-13-12:30:00",
                               "[2024-05-13 12:30:00]",    "13.05.2024 12:30"}) {
        EXPECT_EQ(secondsBetween("2024-05-12T24:00:00Z", moment), 45000) << moment;
    }
    EXPECT_EQ(secondsBetween("2020-W53-7", "2021-01-04"), 86400);
    EXPECT_EQ(secondsBetween("2024-02", "2024-03"), 29 * 86400);
    EXPECT_EQ(secondsBetween("20240513235959", "20240514000001"), 2);
}

TEST(TableTimes, AFractionBelongsToTheLastField) {
    EXPECT_EQ(secondsBetween("2024-05-13T12:30.25", "2024-05-13T12:31.0"), 45);
    EXPECT_EQ(secondsBetween("T12:30.25", "T12:31.0"), 45);
    EXPECT_EQ(secondsBetween("12:30.25", "12:31.0"), 0.75);
    EXPECT_EQ(secondsBetween("12:30", "12:31"), 60);
    EXPECT_EQ(secondsBetween("12:30", "12:31", {.timeUnit = "s"}), 1);
}

TEST(TableTimes, AClockWithoutColonsIsNoCountOfSeconds) {
    const std::string text = "time,x\n125957.5,1\n125958.5,3\n125959.5,2\n130000.5,1\n130001.5,5\n";
    EXPECT_EQ(readTable(replaced(replaced(text, "1259", "1235"), "1300", "1236")).recording->period(), 1);
    EXPECT_EQ(readTable(text).recording->period(), 1);
    EXPECT_FALSE(readTable(text, {.timeUnit = "s"}).recording->even());
}

TEST(TableTimes, Durations) {
    for (const char* span : {"PT1M30.5S", "P0DT0H1M30,5S", "T#1m30s500ms", "0 days 00:01:30.500000"}) {
        EXPECT_EQ(secondsBetween("PT0S", span), 90.5) << span;
    }
}

TEST(TableTimes, WhatCannotBeIsRefused) {
    for (const char* moment :
         {"2024-05-13T12:30+99:99", "2024-05-13T12:30+15:00", "2024-05-13T12:30+01:60", "2024-05-13T25:00",
          "2024-02-30T12:30", "2023-366T12:30", "2024-W53-1T12:30", "2024-05-13 13:30 AM"}) {
        EXPECT_REFUSED(readTable(fmt::format("when;x\n2023-01-01T10:00;1\n2023-01-01T11:00;1\n{};2\n", moment)),
                       "Line 4")
            << moment;
    }
    EXPECT_REFUSED(readTable("when,x\n" + rowsLike("2024-05-13T12:3{i}+99:99,{x}"), {.rowPeriod = 1}), "is not a time");
}

TEST(TableTimes, ANumberKeepsItsDigitsUpToTheLargestClock) {
    const auto valueOf = [](const std::string& cell) { return numericTimestamp(cell, '.').value().value; };
    EXPECT_EQ(toDouble(valueOf("8999999999999999001") - valueOf("8999999999999998000")), 1001);
    EXPECT_EQ(toDouble(valueOf("0e300")), 0);
    EXPECT_EQ(toDouble(valueOf("-1.25e-300")), -1.25e-300);
    EXPECT_EQ(toDouble(valueOf("0." + std::string(60, '3'))), 1.0 / 3);
    for (const char* cell : {"9e18", "1e19", "1e300", "123456789012345678901234567890"}) {
        EXPECT_FALSE(numericTimestamp(cell, '.')) << cell;
    }
    EXPECT_EQ(toDouble(scaled({.value = 2}, 2.5_w).value), 5);
}

TEST(TableTimes, APeriodThatWasSetStaysOnlyIfItSuitsTheRows) {
    std::string table = "t,x\n";
    for (int i = 0; i < 100; ++i) {
        table += fmt::format("{},{}\n", i, i % 7);
    }
    const auto periodAfter = [&](double dt, std::string_view said) {
        Scenario scenario = scenarioOf(example, {dt}, "step", fromRest, 1);
        EXPECT_TRUE(contains(useRecording(scenario, {.pastedText = table}, readTable(table).recording), said));
        return scenario.sampling.dt;
    };
    EXPECT_EQ(periodAfter(4, "stays"), 4);
    EXPECT_EQ(periodAfter(2.5, "does not fit"), 1);
    EXPECT_EQ(periodAfter(25, "too few samples"), 1);
}

TEST(TableTimes, TheOrderOfADateIsProvedGuessedAloudOrAskedFor) {
    EXPECT_EQ(secondsBetween("12/04/2023", "13/04/2023"), 86400);
    EXPECT_EQ(secondsBetween("01.04.23", "02.04.23"), 86400);
    EXPECT_EQ(secondsBetween("01.03.2023 18:00", "01.04.2023 06:00"), 30.5 * 86400);
    for (const auto& [earlier, later] : {std::pair{"4/6/2023 11:30 PM", "4/7/2023 12:30 AM"},
                                         {"6/4/2023 23:30", "7/4/2023 00:30"},
                                         {"23.04.06 23:30", "23.04.07 00:30"}}) {
        EXPECT_EQ(secondsBetween(earlier, later), 3600) << earlier;
        EXPECT_TRUE(contains(notesOn(fmt::format("time;x\n{};1\n{};2\n", earlier, later)), "--date-order"));
    }
    EXPECT_REFUSED(secondsBetween("01/02/23", "01/03/23"), "--date-order");
    EXPECT_REFUSED(secondsBetween("23/04/14", "23/04/15"), "--date-order");
    EXPECT_EQ(secondsBetween("01/02/23", "01/03/23", {.dateOrder = "dmy"}), 28 * 86400);
    EXPECT_EQ(secondsBetween("01/02/23", "01/03/23", {.dateOrder = "mdy"}), 86400);
    EXPECT_EQ(secondsBetween("23/04/14", "23/04/15", {.dateOrder = "ymd"}), 86400);
    EXPECT_REFUSED(secondsBetween("12/04/2023", "13/04/2023", {.dateOrder = "mdy"}), "Line 3");
    EXPECT_REFUSED(secondsBetween("1", "2", {.dateOrder = "ydm"}), "dmy, mdy, ymd");
}

TEST(TableTimes, SpreadsheetDaysAreNotTakenForSeconds) {
    const std::string text = "timestamp,x\n" + rowsLike("{t:.10f},{x}", 1.0 / 3, 45038);
    EXPECT_REFUSED(readTable(text), "--time-unit d");
    EXPECT_REFUSED(readTable("time,x\n45038.4166666667,1\n45038.4173611111,2\n45040.5,1\n"), "--time-unit d");
    EXPECT_TRUE(readsSignal(text, 8 * 3600, {.timeUnit = "d"}));
}

TEST(TableTimes, RoundingToFloatIsNotJitter) {
    for (const char* format : {"{:.7e},1\n", "{},1\n", "{:.17g},1\n", "{:.14f},1\n"}) {
        for (const double start : {-7e-5, 0.0, 3e-4}) {
            std::string rounded = "t,x\n";
            std::string computed = rounded;
            std::string jittered = rounded;
            for (int i = 0; i < 1100; ++i) {
                const auto line = [format](float time) { return fmt::format(fmt::runtime(format), time); };
                rounded += line(static_cast<float>(start + i * 1e-7));
                computed += line(static_cast<float>(start) + static_cast<float>(i) * 1e-7F);
                jittered += line(static_cast<float>(start + (i + 0.02 * std::sin(i * i)) * 1e-7));
            }
            EXPECT_TRUE(readTable(rounded).recording->even()) << format << start;
            EXPECT_EQ(readTable(rounded).recording->period(), 1e-7) << format << start;
            EXPECT_TRUE(readTable(computed).recording->even()) << format << start;
            EXPECT_FALSE(readTable(jittered).recording->even()) << format << start;
        }
    }
}

TEST(TableTimes, TimesTooCoarseForTheRowsAreCheckedAgainstAKnownPeriod) {
    const std::string rows = "Time(s),CH1(V)\n" + rowsLike("{t:.4e},{x}", 4e-8, -2.5e-3);
    EXPECT_REFUSED(readTable(rows), "--time-column none --column 2");
    EXPECT_TRUE(readsSignal(rows, 4e-8, {.rowPeriod = 4e-8}));
    EXPECT_TRUE(readsSignal("Sample Interval,4e-8\n" + rows, 4e-8));
    EXPECT_REFUSED(readTable(rows, {.rowPeriod = 9e-8}), "does not fit");
}

} // namespace
} // namespace leadlag::test
