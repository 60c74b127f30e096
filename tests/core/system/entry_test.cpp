#include "core/system/character.hpp"
#include "core/system/entry_edits.hpp"
#include "core/text/expression.hpp"
#include "core/text/fitted_number.hpp"
#include "core/text/tokens.hpp"
#include "tests/support/common.hpp"
#include "tests/support/property.hpp"

#include <array>
#include <cmath>
#include <utility>

namespace leadlag::test {
namespace {

TEST(Quantity, IsReadAsPeopleTypeIt) {
    EXPECT_EQ(parseQuantity("1e-3"), 0.001);
    EXPECT_EQ(parseQuantity("0,5"), 0.5);
    EXPECT_EQ(parseQuantity("−2.5e−3"), -0.0025);
    EXPECT_EQ(parseQuantity("5 ms", Unit::seconds), 0.005);
    EXPECT_EQ(parseQuantity("20µs", Unit::seconds), 2e-5);
    EXPECT_EQ(parseQuantity("48 kHz", Unit::hertz), 48000);
    EXPECT_EQ(parseQuantity("1/48000"), 1.0 / 48000);
    EXPECT_DOUBLE_EQ(parseQuantity("2*pi*50"), 100 * pi);
    EXPECT_DOUBLE_EQ(parseQuantity("50 Hz", Unit::radiansPerSecond), 100 * pi);
    EXPECT_EQ(parseQuantity("1 %"), 0.01);
    for (const char* bad : {"", "abc", "1e", "1/0", "nan", "1e999", "1 2", "1,2,3"}) {
        EXPECT_THROW((void)parseQuantity(bad), Error) << bad;
    }
}

TEST(Formula, IsReadAsPeopleTypeIt) {
    const auto at = [](const char* text) { return narrow(Expression(text, "t").evaluate(3).value); };
    EXPECT_EQ(at("2t"), 6);
    EXPECT_DOUBLE_EQ(at("2e^t"), 2 * std::exp(3));
    EXPECT_EQ(at("0,5*t"), 1.5);
    EXPECT_EQ(at("-t²"), -9);
    EXPECT_EQ(at("2^t^2"), 512);
    EXPECT_EQ(at("t>5"), 0);
    EXPECT_EQ(at("4 × t − 1"), 11);
    EXPECT_NEAR(at("sin (2π·0.1t)"), std::sin(0.6 * pi), 1e-15);
    EXPECT_REFUSED(at("t=5"), "=");
    EXPECT_REFUSED(Expression(std::string(51, '(') + "t" + std::string(51, ')'), "t"), "50");
    EXPECT_REFUSED(Expression("t" + std::string(2000, ' ') + "+1", "t"), "2000");
}

TEST(TransferFunction, IsReadAsPeopleWriteIt) {
    const auto expectSystem = [](const char* text, const System& expected) {
        EXPECT_TRUE(parseTransferFunction(text) == expected)
            << text << " gave " << transferFunctionText(parseTransferFunction(text));
    };
    expectSystem("(2s+1)/(s^2+3s+1)", {{0, 2, 1}, {1, 3, 1}});
    expectSystem("5/((1+2s)(1+0.1s))", {{0, 0, 5}, {0.2, 2.1, 1}});
    expectSystem("1e-4s^2/(s**2 + s + 1)", {{1e-4, 0, 0}, {1, 1, 1}});
    expectSystem("(1 − s)/(s² + 2*s + 1)", {{0, -1, 1}, {1, 2, 1}});
    expectSystem("tf([1 2],[1 3 2])", {{0, 1, 2}, {1, 3, 2}});
    expectSystem("2 + 1/s", {{0, 2, 1}, {0, 1, 0}});
    EXPECT_REFUSED(readSystem("1/(s+1)^17"), "order");
}

TEST(TransferFunction, AnErrorPointsAtItsPlace) {
    for (const auto& [text, position] :
         {std::pair{"(2s+1)/(s²+3x+1)", 12U}, std::pair{"1/(s+)", 5U}, std::pair{"1/(s+1))", 7U}}) {
        try {
            (void)parseTransferFunction(text);
            ADD_FAILURE() << text;
        } catch (const TextError& error) {
            EXPECT_EQ(error.position(), position) << text;
        }
    }
}

TEST(TransferFunction, ItsTextReadsBackAtAnySize) {
    for (const double size : {0.1, 1e-310, 1e300, 1.0 / 3}) {
        for (const System& system :
             {System{{size, -3 * size, 1}, {7 * size, 1e-7, -size}}, System{{0, 0, 2}, {0, 0, size}}}) {
            EXPECT_TRUE(parseTransferFunction(transferFunctionText(system)) == system) << transferFunctionText(system);
        }
    }
}

TEST(Forms, SwitchingLosesNothingAndValuesRebuildTheSystem) {
    forAll([] {
        const System system = anySystem(anySize(1e-3, 1e3));
        for (const SystemForm& form : systemForms()) {
            const SystemEntry entry = viewAs(system, form.name);
            requireNear(entry.model == system ? 0 : 1, 0, 0, "the system");
            requireNear(entry.values.empty() && form.build != nullptr ? 1 : 0, whyNotExpressible(entry).empty() ? 0 : 1,
                        0, "a reason");
            if (!entry.values.empty()) {
                const System rebuilt = entryFromValues(form.name, entry.values).model.sections()[0];
                const double s = 0.77 * characteristicFrequency(system).value_or(1);
                const auto at = [s](const System& h) {
                    return ((h.num.s2 * s + h.num.s1) * s + h.num.s0) / ((h.den.s2 * s + h.den.s1) * s + h.den.s0);
                };
                requireNear(at(rebuilt), at(system), 1e-11 * (1 + std::abs(at(system))), std::string(form.name));
            }
        }
    });
}

TEST(Forms, KnownValues) {
    const Values natural = viewAs(example, "natural").values;
    EXPECT_NEAR(natural.at(0), std::sqrt(0.02), 1e-15);
    EXPECT_NEAR(natural.at(1), std::sqrt(0.125), 1e-15);
    EXPECT_EQ(viewAs(parseTransferFunction("5(1+3s)/((1+2s)(1+0.1s))"), "time-constants").values,
              (Values{2, 0.1, 3, 0, 5}));
    EXPECT_TRUE(contains(whyNotExpressible(viewAs(example, "time-constants")), "complex"));
    EXPECT_TRUE(entryFromValues("pid", {2, 3, 4, 0.5}).model.sections()[0] == (System{{5, 3.5, 3}, {0.5, 1, 0}}));
    const System notch = chooseForm({}, "notch").model.sections()[0];
    EXPECT_EQ(notch.num.s1, 0);
    EXPECT_EQ(notch.num.s2, notch.den.s2);
}

TEST(Character, NamesEachKind) {
    const std::array<std::string, everyKind.size()> expected{"underdamped",
                                                             "critically damped",
                                                             "overdamped",
                                                             "undamped",
                                                             "unstable",
                                                             "overdamped, stiff",
                                                             "underdamped",
                                                             "integrating",
                                                             "double integrator, unstable",
                                                             "first order",
                                                             "first order, integrating",
                                                             "pure gain"};
    for (std::size_t i = 0; i < everyKind.size(); ++i) {
        EXPECT_EQ(characterOf(parseTransferFunction(everyKind[i])), expected[i]);
    }
}

TEST(FittedNumber, PointsLineUp) {
    EXPECT_EQ(fittedText(-0.904837418, 2, 10), " −0.904837");
    EXPECT_EQ(fittedText(12.3456789, 2, 10), " 12.345679");
    EXPECT_EQ(fittedText(1.23456789e-12, 2, 10), "  1.23e−12");
    EXPECT_EQ(fittedText(1, 2, 10), "  1");
}

} // namespace
} // namespace leadlag::test
