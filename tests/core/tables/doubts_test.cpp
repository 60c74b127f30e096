#include "tests/core/tables/table_fixture.hpp"

#include <string>
#include <utility>

namespace leadlag::test {
namespace {

std::string refusalOfTable(const std::string& text) {
    try {
        (void)readTable(text);
    } catch (const Error& error) {
        return error.what();
    }
    return {};
}

TEST(TableDoubts, APointThatMayGroupDigitsIsQueried) {
    TableChoices comma;
    comma.decimalMark = "comma";
    TableChoices point;
    point.decimalMark = "point";
    for (const char* text : {"t;n\n0;1.200\n1;1.250\n2;980\n", "t\tn\n0\t1.200\n1\t980\n2\t1.251\n"}) {
        EXPECT_TRUE(contains(refusalOfTable(text), "thousands separator (--decimal comma)")) << text;
        EXPECT_EQ(readTable(text, comma).recording->value(0), 1200);
        EXPECT_EQ(readTable(text, point).recording->value(0), 1.2);
    }
    for (const char* text :
         {"t;n\n0;1.234\n1;1.250\n2;1.310\n", "t;n\n0;1.234\n1;2.345\n2;5\n", "t;n\n0;1.234\n1;1.200\n2;0\n"}) {
        EXPECT_EQ(readTable(text).recording->value(0), 1.234);
        EXPECT_TRUE(contains(notesOn(text), "--decimal comma")) << text;
    }
    for (const char* text : {"t;n\n0;1.200\n1;0.250\n2;980\n", "t,n\n0,1.200\n1,1.250\n2,980\n"}) {
        EXPECT_EQ(readTable(text).recording->value(0), 1.2);
        EXPECT_FALSE(contains(notesOn(text), "--decimal"));
    }
}

TEST(TableDoubts, UnitsOfTimeInOtherLanguages) {
    for (const auto& [heading, seconds] : {std::pair{"Время, мс", 1e-3},
                                           {"Время (мкс)", 1e-6},
                                           {"t, мин", 60.0},
                                           {"Zeit in Stunden", 3600.0},
                                           {"时间（毫秒）", 1e-3},
                                           {"時間(分)", 60.0}}) {
        EXPECT_TRUE(readsSignal(std::string(heading) + ";x\n" + rowsLike("{t};{x}", 10), 10 * seconds));
    }
    EXPECT_TRUE(
        contains(notesOn("Time (ticks),x\n" + rowsLike("{t},{x}", 10)), "no unit in the heading is recognised"));
}

TEST(TableDoubts, AStatedStartIsToldOf) {
    const std::string rigol = "X,CH1,Start,Increment,\nSequence,Volt,-6e-03,1e-05,\n" + rowsLike("{i},{x},");
    EXPECT_TRUE(readsSignal(rigol, 1e-5));
    EXPECT_TRUE(contains(notesOn(rigol), "line 2, \"-6e-03\", is not used"));
    EXPECT_FALSE(contains(notesOn(replaced(rigol, "-6e-03", "0.0e-03")), "is not used"));
    EXPECT_TRUE(contains(notesOn("# Start: -6 ms\n# dt: 1 ms\nx\n" + rowsLike("{x}")), "is not used"));
}

TEST(TableDoubts, ASentinelFarOutsideIsToldOf) {
    for (const char* sentinel : {"-9999", "-999.25", "9.9E+37", "-127.00"}) {
        EXPECT_TRUE(contains(notesOn(fmt::format("t,x\n0,20.1\n1,{}\n2,20.4\n", sentinel)), "Line 3 holds"))
            << sentinel;
    }
    EXPECT_FALSE(contains(notesOn("t,x\n0,9990\n1,9999\n2,9991\n"), "far outside"));
    EXPECT_FALSE(contains(notesOn("t,x\n0,-20000\n1,32767\n2,15000\n"), "far outside"));
}

TEST(TableDoubts, TabsWithAnEmptyFirstCell) {
    const std::string text = "LabVIEW Measurement\t\nChannels\t1\nX0\t0.0\nDelta_X\t0.001000\n***End_of_Header***\t\n"
                             "X_Value\tVoltage\tComment\n" +
                             rowsLike("\t{x}");
    EXPECT_TRUE(readsSignal(text, 1e-3));
    EXPECT_TRUE(contains(notesOn(text), "separator: tab"));
    EXPECT_TRUE(contains(notesOn(text), "(\"Voltage\")"));
    EXPECT_TRUE(readsUntimed("level\n" + rowsLike("\t{x}")));
}

TEST(TableDoubts, AStrayQuoteSwallowsNoRows) {
    const std::string text = "t,x,remark\n0,1,\"open\n1,2,fine\n2,3,shut\"\n3,4,fine\n4,5,fine\n";
    EXPECT_REFUSED(readTable(text), "Line 2: a quote is never closed");
}

TEST(TableDoubts, APointAmongSemicolonsIsNotedInTheTimeToo) {
    EXPECT_TRUE(
        contains(notesOn("t;x\n1.125;1\n1.250;2\n1.375;4\n1.500;3\n"), "\"1.125\" is read with a decimal point"));
}

TEST(TableDoubts, DatesAreSaidToCountFromTheFirstRow) {
    EXPECT_TRUE(
        contains(notesOn("when,x\n" + rowsLike("2024-05-13T12:00:0{i},{x}")), "counted in seconds from the first row"));
}

TEST(TableTimes, AnOriginThatThePlotsDropIsToldOf) {
    EXPECT_TRUE(contains(notesOn("t,x\n" + rowsLike("{t},{x}", 0.25, -0.5)), "which the table has at −0.5 s"));
    EXPECT_FALSE(contains(notesOn("t,x\n" + rowsLike("{t},{x}", 0.25)), "first row"));
}

} // namespace
} // namespace leadlag::test
