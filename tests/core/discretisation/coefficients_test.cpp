#include "core/analysis/frequency.hpp"
#include "core/discretisation/methods.hpp"
#include "tests/support/common.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/property.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace leadlag::test {
namespace {

/// The worst error of both interpolations, in units of what rounding the inputs causes.
double worstUnits(const System& system, double dt) {
    const std::array<OracleCoefficients, 2> oracle = oracleCoefficients(system, dt);
    double worst = 0;
    for (std::size_t m = 0; m < 2; ++m) {
        const Recurrence r = discretise(system, {dt, m == 0 ? Method::quadratic : Method::linear});
        const std::array actual{r.c[0], r.c[1], r.c[2], r.c[3], r.c[4], r.A, r.G, r.L3, r.L4};
        for (std::size_t i = 0; i < actual.size(); ++i) {
            worst = std::max(worst, std::abs(actual[i] - oracle[m].value[i]) /
                                        (oracle[m].unit[i] + 1e-70)); // the oracle's own noise about 0
        }
    }
    return worst;
}

TEST(Coefficients, EveryKindIsWithinEightUnitsOfTheOracle) {
    for (const char* text : everyKind) {
        for (const double dt : {1e-7, 1e-3, 0.9, 2.1, 30.0}) {
            EXPECT_LE(worstUnits(parseTransferFunction(text), dt), 8) << text << " at " << dt;
        }
    }
}

TEST(Coefficients, NearlyCriticalAndVeryStiffAreWithinEightUnits) {
    for (const double b1 : {2 - 1e-15, 2 + 1e-15, 2 - 1e-8, 2 + 1e-8, 1e4, 1e9, 1e-12}) {
        for (const double dt : {1e-5, 1.0, 7.0}) {
            EXPECT_LE(worstUnits({{0.3, 2, 1}, {1, b1, 1}}, dt), 8) << b1 << " at " << dt;
        }
    }
}

TEST(Coefficients, RandomSystemsAreWithinEightUnits) {
    forAll(
        [] {
            const double omega = anySize(1e-6, 1e6);
            requireNear(worstUnits(anySystem(omega), anySize(1e-7, 50) / omega), 0, 8, "error in units");
        },
        60);
}

TEST(Coefficients, SumToOneAtUnitGain) {
    forAll([] {
        System system = anySystem(1);
        system.num.s0 = system.den.s0;
        const std::array<double, 5> c = discretise(system, {anySize(1e-4, 10), Method::blend, anyBetween(0, 1)}).c;
        requireNear(c[0] + c[1] + c[2] + c[3] + c[4], 1,
                    4 * epsilon * (4 + std::abs(c[2]) + std::abs(c[3]) + std::abs(c[4])), "sum");
    });
}

TEST(Coefficients, OnlyDDependsOnTheInterpolation) {
    forAll([] {
        const System system = anySystem(1);
        const double dt = anySize(1e-4, 10);
        const double blend = anyBetween(0, 1);
        const Recurrence chords = discretise(system, {dt, Method::linear});
        const Recurrence parabolas = discretise(system, {dt, Method::quadratic});
        const Recurrence between = discretise(system, {dt, Method::blend, blend});
        for (std::size_t i = 0; i < 4; ++i) {
            requireNear(parabolas.L()[i], chords.L()[i], 0, "L");
            requireNear(between.L()[i], chords.L()[i], 0, "L of the blend");
        }
        const double along = blend * (parabolas.D() - chords.D());
        const double rounding =
            8 * epsilon *
            (std::abs(chords.c[2]) + std::abs(chords.c[3]) + std::abs(chords.c[4]) + std::abs(parabolas.D()));
        requireNear(between.c[2] - chords.c[2], along, rounding, "c3");
        requireNear(between.c[3] - chords.c[3], -2 * along, rounding, "c4");
        requireNear(between.c[4] - chords.c[4], along, rounding, "c5");
    });
}

double relativeError(const System& system, const Sampling& sampling, double omega) {
    const std::complex<double> s(0, omega);
    const std::complex<double> exact = ((system.num.s2 * s + system.num.s1) * s + system.num.s0) /
                                       ((system.den.s2 * s + system.den.s1) * s + system.den.s0);
    return std::abs(DiscreteResponse(system, sampling).at(omega) / exact - 1.0);
}

TEST(Coefficients, OrdersOfAccuracy) {
    forAll(
        [] {
            const Quadratic den{1, anyBetween(0.2, 4), 1};
            const double direct = anyBetween(0.2, 0.7);
            const System lead{{direct, direct * den.s1 + anyBetween(1, 2), 1}, den};
            const System balanced{{direct, direct * den.s1, 1}, den}; // n1·d2 = n2·d1
            const System lag{{0, 0, 1}, den};
            const double omega = anyBetween(0.3, 0.9);
            const auto check = [&](const System& system, Method method, int order) {
                const double measured = std::log2(relativeError(system, {0.01, method}, omega) /
                                                  relativeError(system, {0.005, method}, omega));
                requireNear(measured, order, 0.05, std::string(infoOf(method).name));
            };
            check(lag, Method::quadratic, 4);
            check(balanced, Method::quadratic, 4);
            check(lead, Method::quadratic, 2);
            check(lead, Method::twoStage, 3);
            for (const Method method : {Method::linear, Method::blend, Method::tustin, Method::central}) {
                check(lag, method, 2);
                check(lead, method, 2);
            }
            for (const Method method : {Method::zoh, Method::forward, Method::backward}) {
                check(lag, method, 1);
            }
        },
        30);
}

TEST(Coefficients, PublishedErrorsAtPointTwoRadiansPerSecond) {
    EXPECT_NEAR(relativeError(pureLag, {1, Method::quadratic}, 0.2), 9.446e-6, 5e-10);
    EXPECT_NEAR(relativeError(pureLag, {1, Method::linear}, 0.2), 3.3e-3, 5e-5);
    EXPECT_NEAR(relativeError(pureLag, {1, Method::tustin}, 0.2), 9.7e-3, 5e-5);
    EXPECT_NEAR(relativeError(example, {1, Method::quadratic}, 0.2), 2.7e-3, 5e-5);
    EXPECT_NEAR(relativeError(example, {1, Method::linear}, 0.2), 3.1e-3, 5e-5);
    EXPECT_NEAR(relativeError(example, {1, Method::tustin}, 0.2), 6.4e-3, 5e-5);
}

TEST(Coefficients, CentralDifferencesByHand) {
    // 50·ΔΔy/4 + 5·(y[i] − y[i-2])/4 + y[i-1] = 10·ΔΔx/4 + 8·(x[i] − x[i-2])/4 + x[i-1]
    const std::array expected{-11.25 / 13.75, 24 / 13.75, 0.5 / 13.75, -4 / 13.75, 4.5 / 13.75};
    for (std::size_t i = 0; i < 5; ++i) {
        EXPECT_DOUBLE_EQ(discretise(example, {2, Method::central}).c[i], expected[i]);
    }
}

TEST(Coefficients, BadInputNamesItsCause) {
    for (const double dt : {0.0, -1.0, notANumber, infinity}) {
        EXPECT_REFUSED(discretise(example, {dt}), "positive");
    }
    EXPECT_REFUSED(discretise({{0, 0, 1}, {0, 0, 0}}, {}), "denominator is zero");
    EXPECT_REFUSED(discretise({{0, 0, notANumber}, {0, 1, 1}}, {}), "finite");
    EXPECT_REFUSED(discretise(example, {1, Method::blend, 1.5}), "between 0");
    EXPECT_REFUSED(discretise(example, {1, Method::impulse}), "direct part");
    EXPECT_REFUSED(discretise({{0, 0, 1}, {0, 1, -1}}, {1000}), "overflow");
}

} // namespace
} // namespace leadlag::test
