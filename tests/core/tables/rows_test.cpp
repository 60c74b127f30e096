#include "core/tables/table_preview.hpp"
#include "tests/core/tables/table_fixture.hpp"

namespace leadlag::test {
namespace {

/// With these lines put in before the fifth row.
std::string interrupted(const std::string& rows, std::string_view lines) {
    const std::size_t fifth = rows.rfind('\n', rows.find("4.5")) + 1;
    return rows.substr(0, fifth) + std::string(lines) + rows.substr(fifth);
}

TEST(TableRows, LabelsAndUnitsWithinCells) {
    for (const char* pattern : {"in:{x},out:{o}", "in:{x} out:{o}", "in:{x}\tout:{o}", "in={x};out={o}",
                                "in: {x}, out: {o}", "in = {x}\t out = {o}", "Humidity: {x}%  Temperature: {o}°C",
                                "Level: {x} mm", "{x} V", "{x}V", "MSG:{x},{o},0;", "({x}, {o})", "[{x}]", "<{x},{o}>",
                                ">level:{x}", "{{\"in\": {x}, \"out\": {o}}}", "Distance {x} cm", "${x} {o};"}) {
        EXPECT_TRUE(readsUntimed(rowsLike(pattern)));
    }
    for (const char* pattern : {"in:{o},out:{x}", "in: {o}  out: {x}", "in = {o} out = {x}"}) {
        EXPECT_TRUE(readsUntimed(rowsLike(pattern), {.column = "out"}));
    }
    EXPECT_TRUE(readsSignal("Time,Room\n" + rowsLike("2023-04-22 10:0{i}:00,{x} °C"), 60));
    EXPECT_TRUE(readsSignal(rowsLike("t={t}ms v={x}V", 20), 0.02));
    EXPECT_TRUE(readsSignal(rowsLike("Time: {t} ms  Level: {x}", 20), 0.02));
    EXPECT_TRUE(readsSignal(
        "t,code,x\n0,1A,3.25\n1,2B,-1.5\n2,3C,7.125\n3,4D,0.75\n4,5F,4.5\n5,1B,-2.25\n6,2F,6.5\n7,3B,1.125\n", 1));
}

TEST(TableRows, AUnitsPrefixMayChangeButNotTheUnit) {
    for (const char* text :
         {"t,u\n0,950 mV\n1,1.05 V\n2,0\n", "t,u,Unit\n0,950,mV\n1,1.05,V\n2,0,V\n", "0 950 mV\n1 1.05 V\n2 0 V\n"}) {
        EXPECT_EQ(readTable(text).recording->value(1), 1050) << text;
        EXPECT_TRUE(contains(notesOn(text), "in mV"));
    }
    EXPECT_EQ(readTable("t,x\n500 ms,1\n1 s,3\n1.5 s,2\n").recording->period(), 0.5);
    EXPECT_REFUSED(readTable("t,u\n0,20 °C\n1,21 °C\n2,70 °F\n3,21 °C\n"), "is not in °C");
    EXPECT_REFUSED(readTable("t,u\n0,(2.5)\n1,(3.5)\n2,(1.5)\n"), "no column of numbers");
    EXPECT_REFUSED(readTable("t,u\n0,950\n1,970\n2,1.1k\n3,980\n"), "Line 4");
    EXPECT_REFUSED(readTable("12,5 V\n11,5 V\n13,25 V\n", {.rowPeriod = 1}), "--separator none");
}

TEST(TableRows, SignalsThatTakeTurnsAreKeptApart) {
    for (const char* pattern : {"Temp: {x}\nHum: {o}", "Temp = {x} *C\nAir pressure = {o} hPa\n", "Temp,{x}\nHum,{o}",
                                "Temp:{x},1.5,2\nHum:{o},3.5,4"}) {
        EXPECT_TRUE(readsUntimed(rowsLike(pattern)));
        EXPECT_TRUE(contains(notesOn(rowsLike(pattern), {.rowPeriod = 1}), "other signals"));
    }
    EXPECT_TRUE(readsUntimed(rowsLike("Temp: {o}\nHum: {x}"), {.column = "Hum"}));
    EXPECT_TRUE(readsSignal("t,channel,v\n" + rowsLike("{i},1,{o}\n{i},2,{x}"), 1, {.column = "channel 2"}));
    const std::string header = "entity_id,state,last_changed\n";
    const std::string tank = rowsLike("sensor.tank,{x},2023-04-22T10:0{i}:00Z");
    const std::string roof = rowsLike("sensor.roof,{o},2023-04-22T10:0{i}:30Z");
    EXPECT_TRUE(readsSignal(header + tank + roof, 60));
    EXPECT_TRUE(readsSignal(header + roof + tank, 60, {.column = "sensor.tank"}));
    EXPECT_REFUSED(readTable(header + tank, {.column = "sensor.cellar"}), "No row holds");
    const TablePreview preview = previewTable({.pastedText = rowsLike("Temp: {x}\nHum: {o}")});
    EXPECT_EQ(preview.columns, (std::vector<std::string>{"Temp", "Hum"}));
    EXPECT_EQ(preview.rows.at(1), (std::vector<std::string>{"", "Hum: 9.5"}));
}

TEST(TableRows, TheSerialMonitorsStamps) {
    for (const char* row :
         {"09:15:0{i}.250 > {x},{o}", "[2023-04-22 09:15:0{i}] T={x}, H={o}", "[   {i}.250000] {x}"}) {
        EXPECT_TRUE(readsSignal(rowsLike(row), 1));
    }
    for (const char* row : {"{x}", "{x},{o}", "{x} {o}", "{x}\t{o}", "Level: {x}", "a:{x},b:{o}", "Level = {x} mm"}) {
        const std::string rows = rowsLike(std::string("09:15:00.{i}50 -> ") + row);
        EXPECT_TRUE(readsSignal(rows, 0.1));
        EXPECT_TRUE(readsSignal("09:14:58.012 -> Sensor found, starting\n" +
                                    interrupted(rows, "09:15:00.400 -> Buffer half full\n") + "09:15:02.000 -> Done\n",
                                0.1));
    }
}

TEST(TableRows, BannersRepeatedHeadersAndFootersAreSkippedWithANote) {
    const std::string rows = rowsLike("{t},{x}");
    for (const char* lines : {"t,x\n", "\f\nt,x\n-----\n", "Battery is low\n"}) {
        EXPECT_TRUE(readsSignal("t,x\n" + interrupted(rows, lines), 1));
        EXPECT_TRUE(contains(notesOn("t,x\n" + interrupted(rows, lines)), "skipped"));
    }
    for (const char* footer :
         {"END\n", "Mean,2.4\nMax,7.125\n", "8 samples written\n", "Passed: 7 / 8, share: 0.875\nBye\n"}) {
        EXPECT_TRUE(readsSignal("t,x\n" + rows + footer, 1));
        EXPECT_TRUE(contains(notesOn("t,x\n" + rows + footer), "Line 10"));
    }
    EXPECT_TRUE(readsUntimed("n,x\n" + rows + "Total,19.5\n"));
    EXPECT_TRUE(readsUntimed("Ready\nGain: 5\n" + interrupted(rowsLike("{x}"), "Calibrating...\n") + "Done\n"));
    EXPECT_TRUE(readsUntimed("Gain: 5\n" + rowsLike("Level: {x}")));
}

TEST(TableRows, DamageIsNotTakenForABanner) {
    const std::string rows = "t,x\n" + rowsLike("{t},{x}");
    for (const char* line :
         {"3.5,oops\n", "oops,2\n", "NaN,NaN\n", ",2\n", "3.5\n", "3.5,2,1\n", "3.5,\"\n3.75,\"\n"}) {
        EXPECT_REFUSED(readTable(interrupted(rows, line)), "Line 6") << line;
        EXPECT_REFUSED(readTable(interrupted(rows, line)), "--skip-missing");
        EXPECT_TRUE(readsSignal(interrupted(rows, line), 1, {.skipMissing = true}));
    }
    EXPECT_REFUSED(readTable(rows + "8,oops\n"), "Line 10");
    EXPECT_REFUSED(readTable(interrupted(rowsLike("{x}"), "glitch\n"), {.rowPeriod = 1}), "Line 5");
    EXPECT_REFUSED(readTable(rowsLike("{x}") + "ovf\n", {.rowPeriod = 1}), "Line 9");
    EXPECT_REFUSED(readTable(interrupted(rowsLike("Level: {x}"), "Level: nan\n"), {.rowPeriod = 1}), "Line 5");
    EXPECT_REFUSED(readTable(interrupted(rowsLike("{t};{x}"), "3.5;2,5\n"), {.skipMissing = true}), "decimal comma");
}

TEST(TableRows, MissingSamplesAreLeftOutOnRequestAndTheRestKeepTheirTimes) {
    const std::string sparse = "__time,/a,/b\n" + rowsLike("{i}.0,{o},\n{i}.5,,{x}");
    EXPECT_REFUSED(readTable(sparse, {.column = "/b"}), "--skip-missing");
    EXPECT_TRUE(readsSignal(sparse, 1, {.column = "/b", .skipMissing = true}));
    EXPECT_TRUE(contains(notesOn(sparse, {.column = "/b", .skipMissing = true}), "Line 2 and 7 more"));
    EXPECT_EQ(readTable(sparse, {.skipMissing = true}).recording->value(0), otherValues[0]);
    const auto rows = readTable("nan\n4\n7\nnan\n5\n", {.rowPeriod = 2, .skipMissing = true}).recording;
    ASSERT_EQ(rows->rows(), 3U);
    EXPECT_EQ(rows->time(1), 2);
    EXPECT_EQ(rows->time(2), 6);
}

TEST(TableRows, AnEmptyCellInASingleColumnIsAGap) {
    const TableChoices skipping{.rowPeriod = 1, .skipMissing = true};
    for (const char* empty : {"\"\"\n\"\"\n", ",\n,\n", "\n\n", "\n# a remark\n\n"}) {
        const auto rows = readTable("level\n" + interrupted(rowsLike("{x}"), empty) + empty, skipping).recording;
        ASSERT_EQ(rows->rows(), 8U);
        EXPECT_EQ(rows->time(3), 3) << empty;
        EXPECT_EQ(rows->time(4), 6) << empty;
    }
    EXPECT_REFUSED(readTable(interrupted(rowsLike("{x}"), "\"\"\n"), {.rowPeriod = 1}),
                   "Line 5, column 1: the cell is empty");
    EXPECT_REFUSED(readTable(interrupted(rowsLike("{x},{o}"), ",\n"), {.rowPeriod = 1}), "--skip-missing");
    EXPECT_TRUE(contains(notesOn(interrupted(rowsLike("{x}"), "\n"), {.rowPeriod = 1}), "(--skip-missing)"));
    EXPECT_TRUE(readsUntimed(rowsLike("{x}") + "\"\"\n\"\"\n"));
    EXPECT_TRUE(readsUntimed(rowsLike("{x}\n"), skipping)) << "double spacing";
    EXPECT_TRUE(readsUntimed(interrupted(rowsLike("{x}"), "\nBattery is low\n\n"), skipping));
}

TEST(TableRows, ABadFirstSampleOfASingleColumnIsNoSilentHeading) {
    EXPECT_REFUSED(readTable("level\n３．５\n" + rowsLike("{x}"), {.rowPeriod = 1}), "Line 2");
    for (const char* first : {"about 3.5", "\"\""}) {
        EXPECT_TRUE(contains(notesOn(fmt::format("level\n{}\n", first) + rowsLike("{x}"), {.rowPeriod = 1}), "Line 2"));
    }
}

TEST(TableRows, ALastLineThatIsCutOffAnywhereGivesNoWrongSample) {
    for (const auto& [pattern, last] : {std::pair{"{x:.3f},{o},{o}", "-12.345,8.5,9.25"},
                                        {"{x:.3f}", "-12.345"},
                                        {"{i};{x:.3f}", "8;-12.345"},
                                        {"{i}\t{x:.4e}", "8\t-1.2345e+01"},
                                        {"{i},{x},ok", "8,-12.345,ok"},
                                        {"v={x:.3f}", "v=-12.345"}}) {
        for (std::size_t length = 1; length <= std::string_view(last).size(); ++length) {
            const std::string text = rowsLike(pattern) + std::string(last, length);
            const LoadedRecording loaded = readTable(text, {.rowPeriod = 1, .skipMissing = true});
            if (loaded.recording->rows() == 9) {
                EXPECT_EQ(loaded.recording->value(8), -12.345) << text;
            } else {
                EXPECT_TRUE(contains(joined(loaded.notes, " "), "Line 9")) << text;
                EXPECT_LT(length, std::string_view(last).size()) << text;
            }
        }
    }
    EXPECT_TRUE(readsUntimed(rowsLike("{x},{o},{o}") + "-2\n"));
    EXPECT_TRUE(readsUntimed(rowsLike("{x:.3f}") + "4.1"));
    EXPECT_EQ(readTable("512\n498\n505\n520\n511\n507\n50", {.rowPeriod = 1}).recording->rows(), 6U);
    EXPECT_EQ(readTable("14\n13\n12\n11\n10\n10\n9", {.rowPeriod = 1}).recording->rows(), 7U);
    EXPECT_TRUE(contains(notesOn(rowsLike("{x}") + "4", {.rowPeriod = 1}), "but is read"));
}

TEST(TableRows, AShortRowElsewhereIsToldOfUnlessASlowerSignalHasEnded) {
    const std::string rows = rowsLike("{x},{o},{o}");
    EXPECT_TRUE(readsUntimed("417\n" + rows));
    EXPECT_TRUE(contains(notesOn(interrupted(rows, "4\n"), {.rowPeriod = 1}), "Line 5 is shorter"));
    EXPECT_EQ(readTable(interrupted(rows, "4\n"), {.rowPeriod = 1, .skipMissing = true}).recording->time(4), 5);
    EXPECT_EQ(readTable(rows + "4,,\n", {.rowPeriod = 1}).recording->rows(), 9U);
    EXPECT_EQ(readTable(rows + "4.5\n5.5\n", {.rowPeriod = 1}).recording->rows(), 10U);
}

TEST(TableRows, ALineWithANulByteCanBeLeftOut) {
    using namespace std::string_view_literals;
    const std::string text = "t,x\n" + interrupted(rowsLike("{t},{x}"), "3.5,1\0002\n"sv) + std::string(100'000, '\0');
    EXPECT_REFUSED(readTable(text), "(--skip-missing)");
    EXPECT_TRUE(readsSignal(text, 1, {.skipMissing = true}));
}

TEST(TableRows, AQuotedCellMayHoldLineBreaks) {
    const std::string text =
        "t,remark,x\n" + replaced(rowsLike("{t},ok,{x}"), "2,ok", "2,\"pump \"\"B\"\"\n\n3 times, off\"");
    EXPECT_TRUE(readsSignal(text, 1));
    EXPECT_TRUE(readsSignal(replaced(text, "\n", "\r\n"), 1));
    EXPECT_REFUSED(readTable(replaced(text, "6.5", "?")), "Line 10");
    EXPECT_TRUE(readsSignal("Remark,\"never closed\nt,x\n" + rowsLike("{t},{x}"), 1));
    EXPECT_TRUE(readsSignal("t,pipe,x\n" + rowsLike("{t},2\" steel,{x}"), 1));
}

TEST(TableRows, SeveralRunsAreNamedAndEachCanBeChosen) {
    const std::string other = rowsLike("{t}\t{o}", 0.5);
    const std::string wanted = rowsLike("{t}\t{x}", 0.25);
    const std::vector<std::string> texts{
        "time\tV(out)\nStep Information: C=1u  (Run: 1/3)\n" + other + "Step Information: C=2u  (Run: 2/3)\n" + wanted +
            "Step Information: C=3u  (Run: 3/3)\n" + other,
        other + wanted + other, "t\tx\n" + other + "t\tx\n" + wanted + "t\tx\n" + other};
    for (const std::string& text : texts) {
        EXPECT_REFUSED(readTable(text), "several runs");
        EXPECT_TRUE(readsSignal(text, 0.25, {.run = 2}));
        EXPECT_EQ(readTable(text, {.run = 1}).recording->rows(), 8U);
        EXPECT_EQ(readTable(text, {.run = 3}).recording->period(), 0.5);
        EXPECT_REFUSED(readTable(text, {.run = 4}), "holds 3");
    }
    const std::string untimed = "level\n" + rowsLike("{o}") + "level\n" + rowsLike("{x}");
    EXPECT_TRUE(contains(notesOn(untimed, {.rowPeriod = 1}), "--run"));
    EXPECT_TRUE(readsUntimed(untimed, {.run = 2}));
}

} // namespace
} // namespace leadlag::test
