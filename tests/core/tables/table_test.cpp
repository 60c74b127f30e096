#include "core/tables/recording_loader.hpp"
#include "core/tables/table_preview.hpp"
#include "core/text/strings.hpp"
#include "tests/core/tables/table_fixture.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

namespace leadlag::test {
namespace {

/// Whether the text reads as 1.5, −2.25, 1000.5 and 4, every 0.25 s.
testing::AssertionResult readsClean(const std::string& text, const TableChoices& choices = {}) {
    try {
        const std::shared_ptr<const Recording> rows = readTable(text, choices).recording;
        const bool same = rows->rows() == 4 && rows->value(0) == 1.5 && rows->value(1) == -2.25 &&
                          rows->value(2) == 1000.5 && rows->value(3) == 4;
        return testing::AssertionResult(same && rows->even() && rows->period() == 0.25)
               << rows->rows() << " rows, the first " << rows->value(0) << ", every " << rows->period() << " s, from\n"
               << text;
    } catch (const Error& error) {
        return testing::AssertionFailure() << error.what() << '\n' << text;
    }
}

const std::string cleanRows = "0,1.5\n0.25,-2.25\n0.5,1000.5\n0.75,4\n";
const std::string cleanTable = "t,x\n" + cleanRows;

std::string withTimes(const std::string& heading, const std::array<const char*, 4>& times) {
    return fmt::format("{},x\n{},1.5\n{},-2.25\n{},1000.5\n{},4\n", heading, times[0], times[1], times[2], times[3]);
}

TEST(Table, SeparatorsAndDecimalMarks) {
    EXPECT_TRUE(readsClean(cleanTable));
    for (const char* separator : {";", "\t", " ", "   ", ", ", " ; "}) {
        EXPECT_TRUE(readsClean(replaced(cleanTable, ",", separator)));
    }
    for (const char* separator : {";", "\t", "  "}) {
        EXPECT_TRUE(readsClean(replaced(replaced(cleanTable, ",", separator), ".", ",")));
    }
    EXPECT_TRUE(readsClean("t,x\n\"0\",\"1,5\"\n\"0,25\",\"-2,25\"\n\"0,5\",\"1.000,5\"\n\"0,75\",\"4\"\n"));
}

TEST(Table, EncodingsAndLineEndings) {
    EXPECT_TRUE(readsClean("\xef\xbb\xbf" + cleanTable));
    EXPECT_TRUE(readsClean(replaced(cleanTable, "\n", "\r\n")));
    EXPECT_TRUE(readsClean(replaced(cleanTable, "\n", "\r")));
    EXPECT_TRUE(readsClean(cleanTable.substr(0, cleanTable.size() - 1)));
    EXPECT_TRUE(readsClean(replaced(withTimes("t (\xb5s)", {"0", "250000", "500000", "750000"}), ",x",
                                    ",\xb0"
                                    "C"),
                           {.column = "°C"}));
    std::string little;
    std::string big;
    for (const char c : cleanTable) {
        little += {c, '\0'};
        big += {'\0', c};
    }
    EXPECT_TRUE(readsClean("\xff\xfe" + little));
    EXPECT_TRUE(readsClean("\xfe\xff" + big));
    EXPECT_TRUE(readsClean(little));
}

TEST(Table, WhatStandsAroundTheData) {
    EXPECT_TRUE(readsClean(cleanRows));
    EXPECT_TRUE(readsClean("Bench run 7, second try\n\n" + cleanTable));
    EXPECT_TRUE(readsClean("# made by a logger\n% gain 2\n" + replaced(cleanTable, "0.5,", "# a remark\n0.5,")));
    EXPECT_TRUE(readsClean("time,\"speed, raw\"\nms,rpm\n0,1.5\n250,-2.25\n500,1000.5\n750,4\n"));
    EXPECT_TRUE(
        readsClean("Model,TBS1052\nRecord Length,4\nSample Interval,0.25\nVertical Scale,2\n\nTIME,CH1\n" + cleanRows));
    EXPECT_TRUE(readsClean(replaced(cleanTable, "\n", ",,\n\n") + ",,,\n"));
}

TEST(Table, AnOscilloscopesSettingsBesideItsData) {
    std::string text = "Record Length,300,,0.000000,7,\nSample Interval,1e-06,,0.000001,8,\nSource,CH1,,0.000002,9,\n";
    for (int i = 3; i < 300; ++i) {
        text += fmt::format(",,,0.{:06},{},\n", i, i % 5);
    }
    const auto rows = readTable(text).recording;
    EXPECT_EQ(rows->rows(), 300U);
    EXPECT_EQ(rows->value(0), 7);
    EXPECT_EQ(rows->period(), 1e-6);
}

TEST(Table, OneColumnOrMany) {
    EXPECT_TRUE(readsClean("1.5\n-2.25\n1000.5\n4\n", {.rowPeriod = 0.25}));
    EXPECT_TRUE(readsClean("speed\n1,5\n-2,25\n1000,5\n4\n", {.rowPeriod = 0.25}));
    const std::string many = "n,time,state,a,b\n1,0,on,9,1.5\n2,0.25,on,9,-2.25\n3,0.5,off,9,1000.5\n4,0.75,on,9,4\n";
    EXPECT_TRUE(readsClean(many, {.column = "b"}));
    EXPECT_TRUE(readsClean(many, {.column = "5"}));
    EXPECT_REFUSED(readTable(many, {.column = "c"}), "state");
    EXPECT_REFUSED(readTable("1.5\n2.5\n"), "no time column");
}

TEST(Table, TimeInEachSpelling) {
    EXPECT_TRUE(readsClean(withTimes("time (ms)", {"0", "250", "500", "750"})));
    EXPECT_TRUE(readsClean(withTimes("t_us", {"0", "250000", "500000", "750000"})));
    EXPECT_TRUE(readsClean(withTimes("time", {"1700000000.1", "1700000000.35", "1700000000.6", "1700000000.85"})));
    EXPECT_TRUE(
        readsClean(withTimes("timestamp", {"1700000000100", "1700000000350", "1700000000600", "1700000000850"})));
    EXPECT_TRUE(readsClean(withTimes("time", {"2024-02-29T23:59:59.50Z", "2024-02-29T23:59:59.75Z",
                                              "2024-03-01T00:00:00Z", "2024-03-01T01:00:00.25+01:00"})));
    EXPECT_TRUE(readsClean(withTimes("when", {"2024-05-01 12:00:00.000", "2024-05-01 12:00:00.250",
                                              "2024-05-01 12:00:00.500", "2024-05-01 12:00:00.750"})));
    EXPECT_TRUE(readsClean(withTimes("clock", {"23:59:59.50", "23:59:59.75", "00:00:00.00", "00:00:00.25"})));
}

TEST(Table, TimeThatCouldBeMisreadIsReadRightOrRefused) {
    EXPECT_TRUE(readsClean(withTimes("time （ms）", {"0", "250", "500", "750"})));
    EXPECT_TRUE(readsClean(withTimes("when", {"31-May-2024 23:59:59.5", "31-May-2024 23:59:59.75",
                                              "01-Jun-2024 00:00:00", "1 June 2024 00:00:00.25"})));
    const std::string days = withTimes("time", {"45425.5", "45425.5104166667", "45425.5208333333", "45425.53125"});
    EXPECT_REFUSED(readTable(days), "count of days");
    EXPECT_EQ(readTable(days, {.timeUnit = "d"}).recording->period(), 900);
    const std::string withUnits = withTimes("time", {"0 ms", "250 ms", "500 ms", "750 ms"});
    EXPECT_TRUE(readsClean(withUnits));
    EXPECT_REFUSED(readTable(withTimes("time", {"dawn", "noon", "dusk", "night"}), {.rowPeriod = 1}),
                   "\"dawn\" is not a time");
    EXPECT_TRUE(readsClean(withUnits, {.timeColumn = "none", .rowPeriod = 0.25}));
}

TEST(Table, LargeOffsetsLoseNoPrecision) {
    const auto rows = readTable(withTimes("t_ns", {"1700000000000000001", "1700000000000000101", "1700000000000000231",
                                                   "1700000000000000301"}))
                          .recording;
    ASSERT_FALSE(rows->even());
    EXPECT_NEAR(narrow(rows->time(2)), 230e-9, 1e-22);
}

TEST(Table, RoundingInPrintIsNotJitter) {
    std::string rounded = "t,x\n";
    std::string jittered = rounded;
    for (int i = 0; i < 3000; ++i) {
        rounded += fmt::format("{:.6f},1\n", i / 48000.0);
        jittered += fmt::format("{:.6f},1\n", (i + 0.3 * std::sin(i * i)) / 48000);
    }
    EXPECT_TRUE(readTable(rounded).recording->even());
    EXPECT_EQ(readTable(rounded).recording->period(), 1.0 / 48000);
    EXPECT_FALSE(readTable(jittered).recording->even());
    // Rows exactly 3 ms apart would never print a step of 4.
    const double period =
        readTable("t,x\n0.000,1\n0.003,1\n0.006,1\n0.009,1\n0.012,1\n0.016,1\n0.019,1\n").recording->period();
    EXPECT_GT(period, 0.003);
    EXPECT_LE(period, 0.020 / 6);
}

TEST(Table, DamageNamesTheLineAndTheCause) {
    const auto damaged = [](const char* from, const char* to) { return readTable(replaced(cleanTable, from, to)); };
    EXPECT_REFUSED(damaged("1000.5", "n/a"), "Line 4");
    EXPECT_REFUSED(damaged("1000.5", "n/a"), "n/a");
    EXPECT_REFUSED(damaged("1000.5", ""), "Line 4");
    EXPECT_REFUSED(damaged("1000.5", "NaN"), "Line 4");
    EXPECT_REFUSED(damaged("1.5\n", "oops\n"), "Line 2");
    EXPECT_REFUSED(damaged("0.5,", "0.1,"), "backwards");
    EXPECT_REFUSED(damaged("0.5,", "0.25,"), "Line 4");
    EXPECT_REFUSED(damaged("1000.5", "1000,5"), "Line 4");
    EXPECT_REFUSED(damaged("1000.5", "\"1000.5"), "Line 4");
    EXPECT_REFUSED(readTable(cleanTable + std::string(70000, '1')), "Line 6");
    EXPECT_REFUSED(readTable("5,25\n3,75\n4,50\n"), "two columns");
    EXPECT_REFUSED(readTable("t,x\n0,1\n1,2\n2", {.rowPeriod = 1}), "Line 4");
    EXPECT_REFUSED(readTable("1\n2\n#N/A\n4\n", {.rowPeriod = 1}), "Line 3");
    EXPECT_TRUE(contains(joined(readTable("1\n2\n\n4\n", {.rowPeriod = 1}).notes, " "), "Line 3 holds no sample"));
    EXPECT_TRUE(contains(joined(readTable(cleanTable + "1,5\n1.25,6\n9,7\n9.25,8\n").notes, " "), "Line 8"));
}

TEST(Table, ThePreviewSaysWhatItAssumedAndSurvivesDamage) {
    const TablePreview preview = previewTable({.pastedText = "Zeit [ms];Wert\n0;1,5\n10;2,5\n"});
    EXPECT_EQ(preview.columns, (std::vector<std::string>{"Zeit [ms]", "Wert"}));
    EXPECT_EQ(preview.valueColumn, 1U);
    for (const char* part : {"semicolon", "decimal comma", "10 ms"}) {
        EXPECT_TRUE(contains(joined(preview.notes, " "), part));
    }
    const TablePreview prose = previewTable({.pastedText = "no numbers\nhere\n"});
    EXPECT_NE(prose.problem, "");
    EXPECT_EQ(prose.rows.size(), 2U);
}

} // namespace
} // namespace leadlag::test
