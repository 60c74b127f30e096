#include "tests/core/tables/table_fixture.hpp"

namespace leadlag::test {
namespace {

TEST(TableColumns, CountersAndConstantsAreNotTheSignal) {
    EXPECT_TRUE(readsSignal("time,packet,level\n" + rowsLike("{t},4{i},{x}", 0.5), 0.5));
    EXPECT_TRUE(readsSignal("time,tally,level\n" + rowsLike("{t},4{i},{x}", 0.5), 0.5));
    EXPECT_TRUE(readsSignal("time,station,level\n" + rowsLike("{t},17,{x}", 0.5), 0.5));
    EXPECT_TRUE(readsSignal("time,dt,level\n" + rowsLike("{t},{o},{x}", 0.5), 0.5));
    EXPECT_TRUE(readsSignal(",t,level\n" + rowsLike("{i},{t},{x}", 0.5), 0.5));
    EXPECT_TRUE(readsSignal("%time,field.header.seq,field.header.stamp,field.header.frame_id,field.z\n" +
                                rowsLike("17100000000{i}0000000,{i},9{i}0000000,imu,{x}"),
                            0.01));
    EXPECT_TRUE(readsUntimed("Frame,level\n" + rowsLike("{t},{x}", 2)));
    EXPECT_TRUE(readsUntimed("Sample,other\n" + rowsLike("{x},{o}")));
    EXPECT_TRUE(readsSignal("time,count\n" + rowsLike("{t},{x}", 2), 2));
    EXPECT_TRUE(readsSignal(rowsLike("{t},1,{x}", 0.5), 0.5));
    EXPECT_TRUE(readsSignal("group,time,level\n" + rowsLike("3,{t},{x}", 0.5), 0.5));
    EXPECT_TRUE(readsSignal("zeile,time,level\n" + rowsLike("{n},{t},{x}", 0.5), 0.5));
    EXPECT_EQ(readTable("t,u\n" + rowsLike("{t},1")).recording->value(3), 1);
}

TEST(TableColumns, ANamedSignalMayBeARampOrAConstant) {
    for (const char* header : {"t,x,y\n", "time,position,speed\n", "t,set point,level\n"}) {
        EXPECT_EQ(readTable(header + rowsLike("{t},{i},{o}", 0.5)).recording->value(7), 7) << header;
        EXPECT_EQ(readTable(header + rowsLike("{t},{i},{o}")).recording->value(7), 7) << header;
        EXPECT_EQ(readTable(header + rowsLike("{t},100,{o}", 0.5)).recording->value(7), 100) << header;
        EXPECT_TRUE(contains(notesOn(header + rowsLike("{t},100,{o}", 0.5)), "do not change; --column"));
    }
    EXPECT_EQ(readTable(rowsLike("set:5,level:{o}"), {.rowPeriod = 1}).recording->value(7), 5);
    EXPECT_EQ(readTable("x,t,y\n" + rowsLike("{i},{t},{o}", 0.5)).recording->value(7), 7);
    EXPECT_EQ(readTable("x,y\n" + rowsLike("{i},{o}"), {.rowPeriod = 0.1}).recording->value(7), 7);
    EXPECT_EQ(readTable("x,y\n" + rowsLike("100,{o}"), {.rowPeriod = 0.1}).recording->value(7), 100);
}

TEST(TableColumns, AColumnThatIsPassedOverIsGivenItsReason) {
    for (const auto& [text, reason] : {std::pair{"t,seq,level\n" + rowsLike("{t},{i},{x}"), "count of the rows"},
                                       {"t,station,level\n" + rowsLike("{t},17,{x}"), "does not change"},
                                       {"t,dt,level\n" + rowsLike("{t},{o},{x}"), "named as a time"},
                                       {rowsLike("{t},{i},{x}", 0.5), "counts up by 1"},
                                       {rowsLike("{t},17000000{i}0,{x}", 0.5), "epoch time"},
                                       {rowsLike("{o},10:00:0{i},{x}"), "before the time"}}) {
        EXPECT_EQ(readTable(text).recording->value(0), signalValues[0]) << text;
        EXPECT_TRUE(contains(notesOn(text), reason)) << notesOn(text);
    }
    EXPECT_FALSE(contains(notesOn("t,seq,level\n" + rowsLike("{t},{i},{x}"), {.column = "level"}), "It is not"));
}

TEST(TableColumns, AKnownPeriodOutweighsACounter) {
    for (const char* header : {"", "tick,level\n", "time,level\n"}) {
        const std::string text = header + rowsLike("{n},{x}");
        EXPECT_TRUE(readsSignal(text, 1));
        EXPECT_TRUE(readsSignal("# Sample rate: 250 Hz\n" + text, 0.004));
        EXPECT_TRUE(readsSignal("# Sample rate: 1 kHz\n" + text, 0.001));
        EXPECT_TRUE(readsSignal(text, 0.02, {.rowPeriod = 0.02}));
        EXPECT_TRUE(readsSignal(text, 2.5, {.rowPeriod = 2.5}));
        EXPECT_TRUE(contains(notesOn(text, {.rowPeriod = 0.02}), "(--time-column 1 takes it as time)"));
        EXPECT_TRUE(readsSignal(text, 1, {.timeColumn = "1", .rowPeriod = 0.02}));
    }
    EXPECT_TRUE(readsSignal(rowsLike("{n},{x}"), 3600, {.rowPeriod = 3600}));
    EXPECT_TRUE(readsSignal("t,x\n" + rowsLike("{n},{x}"), 1, {.rowPeriod = 2})) << "which takes every second row";
    EXPECT_TRUE(
        readsSignal("'sample interval','ECG'\n'0.008 sec','mV'\n" + rowsLike("{i},{x}"), 0.008, {.column = "ECG"}));
    EXPECT_TRUE(readsSignal("'sample interval','ECG'\n'0.001 sec','mV'\n" + rowsLike("{i},{x}"), 0.001));
    EXPECT_TRUE(readsSignal(rowsLike("{i},{t},{x}", 0.5), 0.5, {.rowPeriod = 0.5}));

    const std::string lostPackets = "3,3.25\n4,-1.5\n6,7.125\n7,0.75\n9,4.5\n10,-2.25\n12,6.5\n13,1.125\n";
    EXPECT_TRUE(readsUntimed(lostPackets));
    EXPECT_TRUE(readsUntimed("Packet,level\n" + rowsLike("{t:.0f},{x}", 3.4)));
    EXPECT_REFUSED(readTable("Frame no,level\n" + lostPackets), "no time column");
}

TEST(TableColumns, YearsAndEpochSecondsAreNoCountOfRows) {
    EXPECT_TRUE(readsSignal("Year,level\n" + rowsLike("{t},{x}", 1, 1990), 1));
    for (const double start : {1990.0, 1.7e9}) {
        for (const char* row : {"{t:.0f},{i},{o}", "{t:.0f},1{i}.5,{o}"}) {
            const auto rows = readTable(rowsLike(row, 1, start)).recording;
            EXPECT_EQ(narrow(rows->origin()), start);
            EXPECT_EQ(rows->period(), 1);
        }
    }
}

TEST(TableColumns, DatesOutweighATimeThatBeginsLateOrRepeats) {
    std::string text = "fix time,when,x,run time (s)\n";
    for (std::size_t i = 0; i < signalValues.size(); ++i) {
        text += fmt::format("{},10:00:0{}.{},{},{}\n", i < 2 ? "-" : fmt::format("10:00:1{}", i), i / 2, i % 2 * 5,
                            signalValues.at(i), i / 2);
    }
    EXPECT_TRUE(readsSignal(text, 0.5));
}

TEST(TableColumns, AFrequencyResponseIsNoRecording) {
    for (const char* header : {"Frequency,Gain\n", "f,mag\n", "# kHz,S,RI,R,50\n", "f (Hz),|H|\n", "Freq.,V(out)\n",
                               "ω (rad/s),mag\n", "f,a\nkHz,dB\n"}) {
        for (const double step : {10.0, -10.0}) {
            const std::string text = header + rowsLike("{t},{x}", step, 100);
            EXPECT_REFUSED(readTable(text, {.rowPeriod = 1}), "not a recording") << text;
            EXPECT_REFUSED(readTable(text, {.column = "2"}), "not a recording") << text;
            EXPECT_TRUE(readsUntimed(text, {.column = "2", .timeColumn = "none"}));
        }
    }
    EXPECT_REFUSED(readTable("Index,frequency,vdb\n" + rowsLike("{i},1e{i},{x}")), "not a recording");
    EXPECT_REFUSED(readTable("Freq.\tV(out)\n" + rowsLike("1e{i}\t({x}dB,{o}°)"), {.rowPeriod = 1}), "not a recording");
    EXPECT_TRUE(readsUntimed("Frequency (Hz),Voltage\n" + rowsLike("{x},{o}")));
    EXPECT_EQ(readTable("Frequency (Hz),time\n" + rowsLike("5{i}.5,{t}", 0.5)).recording->value(1), 51.5);
    EXPECT_EQ(readTable("Frequency (Hz)\n" + rowsLike("5{i}.5"), {.rowPeriod = 1}).recording->value(1), 51.5);
}

TEST(TableColumns, ASetPointThatStepsLateIsNoConstant) {
    std::string text;
    for (int i = 0; i < 2500; ++i) {
        text += fmt::format("{},{},{}\n", i, i < 2400 ? 5 : 6, i * i % 7);
    }
    const auto rows = readTable(text).recording;
    EXPECT_EQ(rows->rows(), 2500U);
    EXPECT_EQ(rows->value(2499), 6);
    EXPECT_EQ(readTable(replaced(text, ",6,", ",5,")).recording->value(2498), 2498 * 2498 % 7);
}

TEST(TableColumns, TimeIsNotTheSignalEvenWhenItIsIgnored) {
    for (const char* header : {"Time(s),CH1(V)\n", "Second,Volt\n", "X,CH1\nSecond,Volt\n", "millis,a\n", ""}) {
        EXPECT_TRUE(readsUntimed(header + rowsLike("{t},{x}", 0.25), {.timeColumn = "none"}));
    }
}

TEST(TableColumns, TheStrongestEvidenceChoosesTime) {
    EXPECT_TRUE(readsSignal("Date,Time,Min,Max\n" + rowsLike("22/04/2023,1{i}:00,{x},{o}"), 3600));
    EXPECT_TRUE(readsSignal("Min,level\n" + rowsLike("{t},{x}", 5), 300));
    EXPECT_TRUE(readsSignal("T,when\n" + rowsLike("{x},2023-04-22 10:00:0{i}"), 1));
    EXPECT_TRUE(readsSignal("response time,timestamp\n" + rowsLike("{x},2023-04-22 10:00:0{i}"), 1));
    EXPECT_TRUE(readsSignal("level,rise time,time\n" + rowsLike("{x},{o},{t}", 2), 2));
    EXPECT_TRUE(readsSignal("Time,Date,level\n" + rowsLike("10:00:00,2023-04-1{i},{x}"), 86400));
    EXPECT_TRUE(readsSignal(rowsLike("{i}\t{t:e}\t{x:e}\t", 0.002, 0.3), 0.002));
    EXPECT_TRUE(readsSignal(rowsLike("{i},{t},{x}", 20, 1040), 20));
    EXPECT_TRUE(contains(notesOn(rowsLike("{i},{t},{x}", 20, 1040)), "--time-column"));
    EXPECT_REFUSED(readTable(rowsLike("{i},{t},{x}", 0.5)), "--time-column 2");
    EXPECT_TRUE(readsSignal(rowsLike("{i},{t},{x}", 0.5), 0.5, {.timeColumn = "2"}));
    EXPECT_TRUE(readsSignal("Time Step,Time (s),x\n" + rowsLike("{i},{t},{x}", 0.5), 0.5));
    EXPECT_TRUE(readsSignal("time,x,T\ns,mS,°C\n" + rowsLike("{t},{x},{o}"), 1));
    EXPECT_TRUE(readsSignal("% Time (ms)    Surface temperature (K)\n" + rowsLike("{t}   {x}"), 0.001));
    EXPECT_REFUSED(readTable("Position (mm),Force (N)\n" + rowsLike("{t},{x}")), "no time column");
    // A panel's Time_ms is a count of days times a million.
    EXPECT_TRUE(
        readsSignal("\"VarName\";\"TimeString\";\"VarValue\";\"Validity\";\"Time_ms\"\n" +
                        rowsLike("\"Tank\";\"22.04.2023 10:0{i}:00\";{x};1;{t:.2f}", 1e6 / 1440, 45038416666.67),
                    60));
}

TEST(TableColumns, EachSignalMayHaveItsOwnTime) {
    const std::string text = "t1 (s),a,time b (ms),b\n" + rowsLike("{i},{o},{t},{x}", 40);
    EXPECT_TRUE(readsSignal(text, 0.04, {.column = "b"}));
    const std::string shared = "time,a,b,time,c,d\n" + rowsLike("{i},{o},{o},{t},{o},{x}", 0.25);
    EXPECT_TRUE(readsSignal(shared, 0.25, {.column = "d"}));
}

TEST(TableColumns, TimeMayBeSpreadOverSeveral) {
    std::string robot = "header.stamp.sec,header.stamp.nanosec,z\n";
    std::string logger = "No.,Date&Time,ms,CH1\n";
    std::string weather = "Year,Month,Day,Hour,Minute,level\n";
    for (int i = 0; i < 8; ++i) {
        const double x = signalValues.at(static_cast<std::size_t>(i));
        robot += fmt::format("{},{},{}\n", 1710000000 + i / 4, i % 4 * 250'000'000, x);
        logger += fmt::format("{},2023/04/22 10:00:0{},{},{}\n", i + 1, i / 5, i % 5 * 200, x);
        weather += fmt::format("2023,{},{},{},{}\n", i < 4 ? "4,30" : "5,1", (22 + i / 2) % 24, i % 2 * 30, x);
    }
    EXPECT_TRUE(readsSignal(robot, 0.25));
    EXPECT_TRUE(readsSignal(logger, 0.2));
    EXPECT_TRUE(readsSignal(weather, 1800));
    EXPECT_TRUE(readsSignal("time_s,time_ms,x\n" + rowsLike("{i},{i}000,{x}"), 1));
    EXPECT_TRUE(readsSignal("time_s,lag_ms,other\n" + rowsLike("{i},{x},{o}"), 1));
}

TEST(TableColumns, NamesComeFromTheNamesRow) {
    const std::string station =
        "\"TOA5\",\"Ridge\",\"CR300\",\"7\",\"Std.09\"\n\"TIMESTAMP\",\"RECORD\",\"Rain\",\"Wind\"\n"
        "\"TS\",\"RN\",\"mm\",\"m/s\"\n\"\",\"\",\"Tot\",\"Min\"\n" +
        rowsLike("\"2023-04-22 1{i}:00:00\",9{i},{o},{x}");
    EXPECT_TRUE(readsSignal(station, 3600, {.column = "Wind"}));
    EXPECT_EQ(readTable(station).recording->value(0), otherValues[0]);
    EXPECT_TRUE(
        readsSignal("TIMESTAMP,Low,At\nTS,m,\n,Min,TMn\n" + rowsLike("2023-04-22 1{i}:00:00,{x},2023-04-22 0{i}:15:00"),
                    3600, {.column = "Low"}));
    EXPECT_TRUE(readsSignal(R"(# {"sensor": ["ECG"], "column": ["nSeq", "A1", "A2"], "sampling rate": 50})"
                            "\n" +
                                rowsLike("{i}\t{o}\t{x}"),
                            0.02, {.column = "A2"}));
    EXPECT_TRUE(readsSignal("time,a,b\n-,rpm,°C\n" + rowsLike("{t},{o},{x}"), 1, {.column = "b"}));
    EXPECT_TRUE(readsSignal("Time,Channel A\n(us),(mV)\n\n" + rowsLike("{t},{x}", 4), 4e-6, {.column = "Channel A"}));
    EXPECT_TRUE(readsSignal("Site,Ridge,North,A\nDate,Time,Min,Max\n" + rowsLike("2023-04-22,1{i}:00,{o},{x}"), 3600,
                            {.column = "Max"}));
    EXPECT_TRUE(
        readsSignal("t,\"3/4\"\" valve\",\"flow\n(l/min)\"\n" + rowsLike("{t},{o},{x}"), 1, {.column = "flow"}));
    EXPECT_TRUE(readsSignal("t,a,\"3/4\"\" valve\"\n" + rowsLike("{t},{o},{x}"), 1, {.column = "3/4\" valve"}));
    EXPECT_TRUE(readsSignal("Index   time    v(in)   v(out)\n----------\n" + rowsLike("{i}\t{t}\t{o}\t{x}\t", 0.5), 0.5,
                            {.column = "v(out)"}));
}

TEST(TablePreamble, StatesThePeriod) {
    const std::string bare = rowsLike("{x}");
    for (const char* setting :
         {"Sample Interval,2e-3", "# Sample rate: 500Hz", "Sampling Rate,0.5 kSa/s", "SampleTime[ms];2", "dt = 2 ms",
          "\"Sample Interval\",0.002,\"s\"", "% fs=500", "Sampling interval,2ms", "Sample Interval,CH1:0.002000",
          "Interval in ms: 2", "Logging interval: 00:00:00.002", "Sample rate (kHz): 0.5", "Sample rate: 2 ms"}) {
        EXPECT_TRUE(readsSignal(setting + ("\nlevel\n" + bare), 0.002));
    }
    for (const char* other : {"Baud rate: 9600", "Update interval: 5 s", "Sample time: 12:30:00"}) {
        EXPECT_REFUSED(readTable(other + ("\nlevel\n" + bare)), "no time column") << other;
    }
    EXPECT_TRUE(readsSignal("X,CH1,Start,Increment,\nSequence,Volt,-1e-3,2e-6\n" + rowsLike("{i},{x},"), 2e-6));
    EXPECT_TRUE(readsSignal("CH1V,t0 = -1e-3, tInc = 2e-6,\n" + rowsLike("{x},,"), 2e-6));
    EXPECT_TRUE(contains(notesOn("Interval: 2\nlevel\n" + bare), "its unit is assumed"));
}

TEST(TablePreamble, StatesTheUnitOfTime) {
    EXPECT_TRUE(readsSignal("Horizontal Units,ms\nTIME,CH1\n" + rowsLike("{t},{x}", 5), 0.005));
    EXPECT_TRUE(readsSignal("# Sample rate: 200 Hz\ntime,x\n" + rowsLike("{t},{x}", 5000), 0.005));
    EXPECT_TRUE(readsSignal("ticks,clock,x\n" + rowsLike("{t},10:00:0{i},{x}", 1000), 1, {.timeColumn = "ticks"}));
    EXPECT_TRUE(contains(notesOn("timestamp,x\n" + rowsLike("{t},{x}", 4000)), "no unit is named; --time-unit"));
}

TEST(TablePreamble, WholeTimesFarApartWithNoUnitAreInDoubt) {
    for (const char* header : {"", "t,x\n", "timestamp,x\n", "Time (ticks),x\n"}) {
        for (const double step : {10.0, 500.0, 4000.0}) {
            const std::string text = header + rowsLike("{t:.1f},{x}", step, 7000);
            EXPECT_TRUE(contains(readTable(text).warning, "(--time-unit ms)")) << text;
            EXPECT_TRUE(readTable(text).recording->used().timeUnitInDoubt);
            EXPECT_EQ(readTable(text, {.timeUnit = "s"}).warning, "");
            EXPECT_EQ(readTable(text, {.rowPeriod = step}).warning, "");
            EXPECT_TRUE(readsSignal(text, step / 1000, {.rowPeriod = step / 1000}));
        }
        EXPECT_EQ(readTable(header + rowsLike("{t},{x}", 9)).warning, "");
        EXPECT_EQ(readTable(header + rowsLike("{t},{x}", 12.5)).warning, "");
    }
    EXPECT_EQ(readTable("t (s),x\n" + rowsLike("{t},{x}", 60)).warning, "");
    EXPECT_EQ(readTable("t,x\n" + rowsLike("{t:.0f},{x}", 60, 1.7e12)).warning, "");
}

TEST(TablePreamble, SettingsWithACellForEachSignalAreNotRows) {
    const std::string scope = "Name;Axis test\n\nName;Speed;Name;Torque\nData-Type;REAL64;Data-Type;REAL64\n"
                              "SampleTime[ms];10;SampleTime[ms];4\nUnit Offset;0;Unit Offset;0\n\n";
    EXPECT_TRUE(readsSignal(scope + rowsLike("{i}0;{x};{t};{o}", 4) + " ; ;32;1\n ; ;36;2\nEOF\n", 0.01));
    EXPECT_TRUE(readsSignal(scope + rowsLike("{i}0;{o};{t};{x}", 4), 0.004, {.column = "Torque"}));

    const std::string measurement = "LabVIEW Measurement\t\nX_Columns\tNo\n***End_of_Header***\t\n\t\nChannels\t2\t\t\n"
                                    "Samples\t8\t8\t\nX0\t0\t0\t\nDelta_X\t0.25\t0.5\t\n***End_of_Header***\t\t\t\n"
                                    "X_Value\tLoad\tStrain\tComment\n";
    EXPECT_TRUE(readsSignal(measurement + rowsLike("\t{x}\t{o}"), 0.25));
    EXPECT_TRUE(readsSignal(measurement + rowsLike("\t{o}\t{x}"), 0.5, {.column = "Strain"}));
    const LoadedRecording twice =
        readTable(measurement + rowsLike("\t{x}\t{o}") + measurement + rowsLike("\t{x}\t{o}"));
    EXPECT_EQ(twice.recording->rows(), 16U);

    EXPECT_TRUE(readsSignal("\"TraceName\",\"CH1\",\"CH2\"\n\"BlockSize\",8,8\n\"HResolution\",1e-6,1e-6\n"
                            "\"HOffset\",-4e-6,-4e-6\n" +
                                rowsLike(",{o},{x}"),
                            1e-6, {.column = "CH2"}));
    EXPECT_TRUE(readsSignal("Segments,Size\n1,8\nTime,Ampl\n" + rowsLike("{t},{x}", 0.5, 2), 0.5));
}

TEST(TablePreamble, MayBeOfAnyLength) {
    std::string text;
    for (int i = 0; i < 1500; ++i) {
        text += "a line of the operator's remarks\n";
    }
    text += "t (ms),x\n" + rowsLike("{t},{x}");
    EXPECT_REFUSED(readTable(text), "--first-line");
    EXPECT_TRUE(readsSignal(text, 0.001, {.firstLine = 1502}));
}

} // namespace
} // namespace leadlag::test
