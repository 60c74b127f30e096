#include "core/numerics/number_text.hpp"
#include "core/text/quantity.hpp"
#include "leadlag/chain.hpp"
#include "tests/core/tables/table_fixture.hpp"

#include <cmath>
#include <vector>

// What goes wrong first where long double is only a double, or the library or the processor is another.

namespace leadlag::test {

TEST(Extremes, AVanishingSecondOrderLeavesTheFirstOrderRecurrence) {
    // In the limit y = x' + x/(s + 1), whose weights on a parabola through three samples are found by hand.
    const double decay = std::exp(-1.0);
    const std::array expected{0.0, decay, 1 - decay, decay - 2, 2 - decay};
    for (const double a1 : {1e-30, 1e-170, 1e-300}) {
        const Recurrence r = discretise(System::fromEquation({.a1 = a1, .b1 = 1, .a2 = 1, .b2 = 1}), {1});
        for (std::size_t i = 0; i < expected.size(); ++i) {
            EXPECT_NEAR(r.c[i], expected[i], 2 * epsilon) << a1 << ", c" << i + 1;
        }
    }
}

TEST(Extremes, TheUnitOfTimeDoesNotMatter) {
    const Recurrence inSeconds = discretise(example, {1});
    for (const double unit : {0x1p-500, 0x1p500}) {
        const Equation scaled{.a1 = 50 * unit * unit, .b1 = 5 * unit, .a2 = 10 * unit * unit, .b2 = 8 * unit};
        EXPECT_EQ(discretise(System::fromEquation(scaled), {unit}).c, inSeconds.c) << unit;
    }
}

TEST(Extremes, EpochTimesKeepTheirNanoseconds) {
    for (const char* pattern : {"1700000000.12345678{n},{x}", "170000000012345678{n},{x}"}) {
        const std::string table = "time,x\n" + rowsLike(pattern);
        EXPECT_TRUE(readsSignal(table, 1e-9));
        EXPECT_NEAR(narrow(readTable(table).recording->origin() - 1'700'000'000), 0.123456781, 2e-10) << pattern;
    }
    EXPECT_TRUE(readsSignal("time,x\n" + rowsLike("2023-11-14T22:13:20.12345678{n}Z,{x}"), 1e-9));
}

TEST(Extremes, AFormulaMayLeaveTheRangeAndDigitsOfADoubleOnItsWay) {
    EXPECT_DOUBLE_EQ(parseQuantity("1e300 * 1e300 / 1e299 / 1e299"), 100);
    EXPECT_DOUBLE_EQ(parseQuantity("ln(exp(-5000))"), -5000);
    EXPECT_EQ(parseQuantity("(2^60 + 1) - 2^60"), 1);
}

TEST(Extremes, DecimalsAreReadToTheNearestDouble) {
    EXPECT_EQ(readDecimal("-1.5e+3"), -1500);
    EXPECT_EQ(readDecimal(".1"), 0.1);
    EXPECT_EQ(readDecimal("9007199254740993."), 0x1p53); // a tie, which goes to even
    EXPECT_EQ(readDecimal("9007199254740993.0000000001"), 0x1p53 + 2);
    EXPECT_EQ(readDecimal("5e-324"), 0x1p-1074);
    EXPECT_EQ(readDecimal("0.000e-999"), 0);
    for (const char* outOfRange : {"1.8e308", "2e-324", "1e99999999999", "0.1e-2147483648"}) {
        EXPECT_EQ(readDecimal(outOfRange), std::nullopt) << outOfRange;
    }
    EXPECT_EQ(roundToDigits(-2.3456e-7, 3), -2.35e-7);
}

TEST(Extremes, OnlyWellFormedUtf8IsACharacter) {
    EXPECT_EQ(singleLine("aé€😀"), "aé€😀");
    EXPECT_EQ(singleLine("\xc0\xaf|\xed\xa0\x80|\xf4\x90\x80\x80|\xe2\x82"), "?\?|??\?|???\?|?\?");
    EXPECT_EQ(singleLine("a\tb\u0085c\u2028d\uffff"), "a b c d?");
}

TEST(Extremes, SectionsSideBySideGiveWhatSingleStepsGive) {
    const Chain chain = discretiseChain(readStage("(s+3)/((s^2+s+1)(s^2+s+4)(s^2+2s+9)(s^2+3s+16))").model, {0.1});
    ChainFilter<double> stepped(chain);
    ChainFilter<double> buffered(chain);
    std::vector<double> x(2000);
    for (std::size_t i = 0; i < x.size(); ++i) {
        x[i] = std::cos(1e-3 * static_cast<double>(i * i));
    }
    std::vector<double> y(x.size());
    process(buffered, x, y);
    for (std::size_t i = 0; i < x.size(); ++i) {
        ASSERT_NEAR(y[i], stepped.step(x[i]), 1e-13) << i;
    }
}

} // namespace leadlag::test
