// Inputs with which other tools have been reported to go wrong.

#include "core/export/coefficient_table.hpp"
#include "core/export/target.hpp"
#include "core/text/quantity.hpp"
#include "leadlag/filter.hpp"
#include "tests/support/common.hpp"

#include <array>
#include <cmath>

namespace leadlag::test {
namespace {

void expectTaps(const std::array<double, 3>& actual, const std::array<double, 3>& expected, double tolerance = 4e-16) {
    for (std::size_t i = 0; i < 3; ++i) {
        EXPECT_NEAR(actual[i], expected[i], tolerance * std::abs(expected[i])) << "tap " << i;
    }
}

TEST(FieldCase, CopiedCoefficientsKeepEveryDigit) {
    const System system = parseTransferFunction("1/(s^2+0.2s+1)");
    const Recurrence r = discretise(system, {0.01, Method::zoh});
    expectTaps(r.b(), {0, 4.99662669945566e-5, 4.99329671410653e-5}, 2e-15);
    expectTaps(r.a(), {1, -1.9979020994332, 0.998001998667333}, 3e-14);
    const std::string copied = clipboardText(comparedCoefficients(coefficientForms()[0], system, {0.01, Method::zoh}));
    const std::size_t rowEnd = copied.find("\nc5");
    const std::size_t cell = copied.rfind('\t', rowEnd) + 1;
    EXPECT_EQ(parseQuantity(copied.substr(cell, rowEnd - cell)), r.c[3]);
}

TEST(FieldCase, NoDigitsAreLostAtAShortPeriod) {
    expectTaps(discretise(parseTransferFunction("3/(s^2+4s+3)"), {1e-6, Method::zoh}).b(),
               {0, 1.499998000001625e-12, 1.499996000005625e-12});
}

TEST(FieldCase, MatchedCopesWithAPoleAtTheOrigin) {
    const Recurrence r = discretise(parseTransferFunction("1/s"), {0.1, Method::matched});
    expectTaps(r.b(), {0, 0.1, 0});
    expectTaps(r.a(), {1, -1, 0});
}

TEST(FieldCase, MatchedKeepsTheDcGain) {
    const Recurrence r = discretise(parseTransferFunction("(s+2)/(s+3)"), {0.1, Method::matched});
    expectTaps(r.b(), {0.95321107034326637, -0.78042321746441162, 0});
    expectTaps(r.a(), {1, -0.74081822068171787, 0});
}

TEST(FieldCase, LeadingZerosLeaveNoPoleAtMinusOne) {
    const Recurrence r = discretise(Model::fromPolynomials({1}, {0, 2}).sections()[0], {1, Method::tustin});
    expectTaps(r.b(), {0.5, 0, 0});
    expectTaps(r.a(), {1, 0, 0});
}

TEST(FieldCase, AnImproperSystemIsRefused) {
    const System improper = parseTransferFunction("(s^2+s+1)/(s+1)");
    EXPECT_REFUSED(discretise(improper, {}), "numerator's order");
    EXPECT_REFUSED(discretise(improper, {}), "lag");
}

TEST(FieldCase, RatesAndFrequenciesAreInHertz) {
    const System system = parseTransferFunction("1/(s+1)^2");
    const double dt = 1 / parseQuantity("1000 Hz", Unit::hertz);
    EXPECT_DOUBLE_EQ(discretise(system, {dt, Method::tustin}).b()[0], 2.4975018737507808e-7);
    EXPECT_REFUSED(discretise(system, {.dt = dt, .method = Method::tustin, .prewarpHz = 500}), "Nyquist");
    EXPECT_REFUSED(discretise(system, {.dt = dt, .method = Method::tustin, .prewarpHz = 700}), "Nyquist");
    EXPECT_REFUSED(parseQuantity("1000 Hz", Unit::seconds), "Hz");
}

TEST(FieldCase, Q15Scaling) {
    // The continuous filter whose Tustin form at Δt = 2 has these taps.
    constexpr double b0 = 0.0009566029866080141;
    constexpr double a1 = -1.9352943868599919;
    constexpr double a2 = 0.9391207988064236;
    const std::string text =
        exportTo(targetNamed("cmsis-q15"),
                 {System{{0, 0, 4 * b0}, {1 - a1 + a2, 2 - 2 * a2, 1 + a1 + a2}}, {2, Method::tustin}})
            .text;
    EXPECT_TRUE(contains(text, "{16, 0, 31, 16, 31708, -15387}"));
    EXPECT_TRUE(contains(text, "postShift = 1"));
}

TEST(FieldCase, ASilentQ15LowPassIsWarnedOf) {
    const Exported exported = exportTo(
        targetNamed("cmsis-q15"), {entryFromValues("low-pass", {50, 0.707, 1}).model.sections()[0], {1 / 48000.0}});
    EXPECT_TRUE(contains(exported.warning, "% off"));
    EXPECT_TRUE(contains(exported.warning, "cmsis-q31"));
    EXPECT_TRUE(contains(exported.text, "WARNING"));
}

TEST(FieldCase, Float32RunsAwayOnlyInTheDirectForm) {
    ExportRequest request{.model = entryFromValues("high-pass", {0.1, 0.25, 1}).model.sections()[0],
                          .sampling = {1 / 192000.0},
                          .single = true};
    EXPECT_EQ(exportTo(targetNamed("c"), request).warning, "");
    EXPECT_TRUE(contains(exportTo(targetNamed("cmsis-f32"), request).warning, "unstable"));
    request.form = CodeForm::direct;
    EXPECT_TRUE(contains(exportTo(targetNamed("c"), request).warning, "increment form in float"));
}

TEST(FieldCase, AfterResetTheFirstOutputIsTheFirstInput) {
    Filter<float> filter(discretise(entryFromValues("low-pass", {5, 0.7, 1}).model.sections()[0], {1e-3}));
    filter.reset(1500);
    for (int i = 0; i < 1000; ++i) {
        ASSERT_EQ(filter.step(1500), 1500);
    }
}

} // namespace
} // namespace leadlag::test
