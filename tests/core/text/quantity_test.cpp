#include "core/numerics/number_text.hpp"
#include "core/numerics/wide.hpp"
#include "core/text/quantity.hpp"
#include "tests/support/common.hpp"

#include <utility>

namespace leadlag::test {
namespace {

using TypedValues = std::initializer_list<std::pair<const char*, double>>;

TEST(Quantity, APrefixAloneBelongsToItsNumber) {
    for (const auto& [text, value] : TypedValues{{"1k", 1000},
                                                 {"44.1k", 44100},
                                                 {"44,1 K", 44100},
                                                 {"4k7", 4700},
                                                 {"2.2M", 2.2e6},
                                                 {"4.7u", 4.7e-6},
                                                 {"100n", 1e-7},
                                                 {"10µ", 1e-5},
                                                 {"5m", 0.005},
                                                 {"1/48k", 1.0 / 48000},
                                                 {"1k+2", 1002}}) {
        EXPECT_EQ(parseQuantity(text, Unit::hertz), value) << text;
    }
    EXPECT_DOUBLE_EQ(parseQuantity("2pi*1k"), 2000 * pi);
    EXPECT_EQ(parseQuantity("2max(1,3)"), 6);
}

TEST(Quantity, UnitsMayBeSpelledOut) {
    for (const auto& [text, value] : TypedValues{{"8e-6 seconds", 8e-6},
                                                 {"1 Second", 1},
                                                 {"20 msec", 0.02},
                                                 {"3 milliseconds", 0.003},
                                                 {"125 microseconds", 125e-6},
                                                 {"2 minutes", 120},
                                                 {"1.5 hours", 5400},
                                                 {"1 day", 86400}}) {
        EXPECT_EQ(parseQuantity(text, Unit::seconds), value) << text;
    }
    for (const auto& [text, value] : TypedValues{{"60 fps", 60},
                                                 {"860 SPS", 860},
                                                 {"250 kS/s", 250e3},
                                                 {"1 MSa/s", 1e6},
                                                 {"100 samples per second", 100},
                                                 {"3000 rpm", 50},
                                                 {"2 kilohertz", 2000},
                                                 {"8 KHZ", 8000},
                                                 {"5 mHz", 0.005},
                                                 {"10k samples/s", 1e4}}) {
        EXPECT_EQ(parseQuantity(text, Unit::hertz), value) << text;
    }
    EXPECT_DOUBLE_EQ(parseQuantity("60 rpm", Unit::radiansPerSecond), 2 * pi);
    EXPECT_EQ(parseQuantity("2 krad/sec", Unit::radiansPerSecond), 2000);
}

TEST(Quantity, WhatCouldBeMisreadIsRefused) {
    EXPECT_REFUSED(parseQuantity("5m", Unit::seconds), "milliseconds or minutes");
    EXPECT_REFUSED(parseQuantity("5 mhz", Unit::hertz), "milli or mega");
    EXPECT_REFUSED(parseQuantity("5 MS", Unit::seconds), "milli or mega");
    EXPECT_REFUSED(parseQuantity("60 fps", Unit::seconds), "wrong unit");
    for (const char* bad : {"k", "1kk", "1.5k7", "1e3k", "5 parsecs"}) {
        EXPECT_THROW((void)parseQuantity(bad), Error) << bad;
    }
}

TEST(SecondsText, ChoosesItsUnitAfterRounding) {
    EXPECT_EQ(secondsText(0.00099999999, 4), "1 ms");
    EXPECT_EQ(secondsText(9.9999999e-7, 4), "1 µs");
    EXPECT_EQ(secondsText(0.0009994, 4), "999.4 µs");
}

TEST(NumberLists, UseTheCommaInOneWay) {
    EXPECT_REFUSED(refuseMixedCommas("2,5", "0,5;1"), "Write 2.5 for one number, or 2;5 for two");
    EXPECT_REFUSED(refuseMixedCommas("1;2", "[-3,25]"), "ambiguous");
    for (const auto& [one, other] :
         {std::pair{"2,5", "1,2,3"}, {"2,5;1", "0,5;1"}, {"2.5", "0,5;1"}, {"2, 5", "0,5;1"}, {"2,5", "0.5;1"}}) {
        EXPECT_NO_THROW(refuseMixedCommas(one, other)) << one;
    }
}

} // namespace
} // namespace leadlag::test
