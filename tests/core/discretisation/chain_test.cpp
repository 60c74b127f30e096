#include "core/discretisation/chain_response.hpp"
#include "core/discretisation/dead_time.hpp"
#include "core/discretisation/methods.hpp"
#include "core/discretisation/z_plane.hpp"
#include "core/system/prototypes.hpp"
#include "tests/support/any_order.hpp"
#include "tests/support/common.hpp"
#include "tests/support/property.hpp"

#include <algorithm>

namespace leadlag::test {
namespace {

const Model thirdOrder = Model::fromPolynomials({1}, {1, 2, 2, 1});

void requireTaps(std::vector<double> actual, std::vector<double> expected, const std::string& what) {
    const std::size_t length = std::max(actual.size(), expected.size());
    actual.resize(length);
    expected.resize(length);
    const double largest = std::abs(std::ranges::max(expected, {}, [](double tap) { return std::abs(tap); }));
    for (std::size_t k = 0; k < length; ++k) {
        requireNear(actual[k], expected[k], 1e-10 * largest, what);
    }
}

std::vector<std::vector<double>> asPolynomials(const std::vector<Quadratic>& factors) {
    std::vector<std::vector<double>> polynomials(factors.size());
    std::ranges::transform(factors, polynomials.begin(), [](const Quadratic& p) {
        return std::vector{p.s2, p.s1, p.s0};
    });
    return polynomials;
}

TEST(Chain, AgreesWithTheOracleOnEveryKindOfSystem) {
    forAll(
        [] {
            const double dt = anySize(1e-4, 10);
            const double turn = anySize(1e-6, 2);
            const Model factored = anyModel(turn / dt).withDelay(anyBelow(2) == 0 ? anyBetween(0, 5) * dt : 0);
            const bool expand = anyBelow(2) == 0;
            const Model model =
                expand ? Model::fromPolynomials(factored.num(), factored.den(), factored.delay()) : factored;
            const DeadTime dead = splitDeadTime(model.delay(), dt);
            const std::vector angles{0.02 * turn, 0.31 * turn, 0.93 * turn, std::min(3.7 * turn, 2.0), 1.0, 3.0};
            const auto oracle = oracleFilters(
                expand ? std::vector<std::vector<double>>{model.num()} : asPolynomials(model.numFactors()),
                expand ? std::vector<std::vector<double>>{model.den()} : asPolynomials(model.denFactors()), dt,
                dead.fraction, angles);
            for (const auto& [method, expected] : oracle) {
                const std::string what = std::string(infoOf(method).name) + " of " + transferFunctionText(model);
                Chain chain = discretiseChain(model, {dt, method});
                requireNear(static_cast<double>(std::exchange(chain.delay, 0)), std::floor(model.delay() / dt + 1e-9),
                            0, what);
                requireTaps(chain.b, expected.b, "b for " + what);
                requireTaps(chain.a, expected.a, "a for " + what);
                const double floor =
                    1e-6 * std::abs(std::ranges::max(expected.response, {}, [](auto h) { return std::abs(h); }));
                for (std::size_t i = 0; i < angles.size(); ++i) {
                    requireNear(std::abs(responseOf(chain, angles[i]) - expected.response[i]), 0,
                                1e-9 * std::max(std::abs(expected.response[i]), floor), "the response for " + what);
                }
            }
        },
        60);
}

TEST(Chain, SubstitutesForSInTheWholeSystem) {
    forAll([] {
        const double turn = anySize(1e-6, 0.3);
        const Model model = anyModel(turn / 0.1);
        const double angle = turn * anySize(0.1, 10);
        const std::complex<double> half = std::polar(1.0, angle / 2);
        const std::complex<double> centred(0, 2 * half.imag() / 0.1);
        for (const auto& [method, s] : {std::pair{Method::tustin, centred / half.real()},
                                        {Method::forward, centred * half},
                                        {Method::backward, centred / half}}) {
            const std::complex<double> ratio =
                responseOf(discretiseChain(model, {0.1, method}), angle) / sectionsAt(model, s);
            requireNear(std::abs(ratio - 1.0), 0, 1e-9, std::string(infoOf(method).name));
        }
    });
}

TEST(Chain, MatchedSendsAllZerosAtInfinityButOneToNyquist) {
    const Model model = Model::fromFactors({{0, 1, 2}}, {{1, 2, 2}, {1, 7, 12}, {0, 1, 5}});
    const auto shape = [&](std::complex<double> z) {
        std::complex<double> h = (z - std::exp(-0.2)) * std::pow(z + 1.0, 3);
        for (const std::complex<double> pole : model.poles()) {
            h /= z - std::exp(0.1 * pole);
        }
        return h;
    };
    const std::complex<double> expected = shape(std::polar(1.0, 0.4)) / shape(1) / 60.0;
    EXPECT_LT(std::abs(responseOf(discretiseChain(model, {0.1, Method::matched}), 0.4) / expected - 1.0), 1e-13);
}

TEST(Chain, ABlendLiesBetweenItsEnds) {
    for (const Model& model : {thirdOrder, Model(System{}, 0.2), thirdOrder.withDelay(0.7)}) {
        const auto at = [&](Method method) { return responseOf(discretiseChain(model, {0.5, method, 0.25}), 1.3); };
        EXPECT_LT(std::abs(at(Method::blend) - 0.25 * at(Method::quadratic) - 0.75 * at(Method::linear)), 1e-14);
    }
}

TEST(Chain, GivesTheWorkedExamples) {
    const auto expectTaps = [](const std::vector<double>& actual, const std::vector<double>& expected) {
        ASSERT_EQ(actual.size(), expected.size());
        for (std::size_t k = 0; k < actual.size(); ++k) {
            EXPECT_NEAR(actual[k], expected[k], 1e-9 * std::abs(expected[k]));
        }
    };
    const Chain third = discretiseChain(thirdOrder, {0.5});
    expectTaps(third.b, {5.607740401e-4, 0.04282155348, 0.03273044660, -2.964220748e-4});
    expectTaps(third.a, {1, -2.020374509, 1.464070303, -0.3678794412});
    const Model late = Model::fromPolynomials({1}, {1, 1}, 1.2);
    const Chain held = discretiseChain(late, {0.5, Method::zoh});
    EXPECT_EQ(held.delay, 2);
    expectTaps(held.b, {0, 0.2591817793, 0.1342875610});
    expectTaps(held.a, {1, -0.6065306597, 0});
    expectTaps(discretiseChain(late, {0.5}).b, {0.04796717226, 0.3532085791, -0.007706411053});
}

TEST(Chain, HasTheStatedErrorsOnButterworthLowPasses) {
    const std::array<Sampling, 4> samplings{{{0.5},
                                             {0.5, Method::linear},
                                             {.dt = 0.5, .method = Method::tustin, .prewarpHz = 1 / twoPi},
                                             {0.5, Method::tustin}}};
    for (const auto& [order, errors] : {std::pair{4, std::array{1.4e-5, 1.5e-2, 2.6e-2, 6.2e-2}},
                                        {6, {2.2e-7, 1.5e-2, 3.8e-2, 1.0e-1}},
                                        {8, {2.2e-9, 1.6e-2, 4.9e-2, 1.5e-1}}}) {
        const Model model = modelOf({.order = order, .hz = 1 / twoPi});
        for (std::size_t k = 0; k < samplings.size(); ++k) {
            const Chain chain = discretiseChain(model, samplings[k]);
            double worst = 0;
            for (int i = 1; i <= 200; ++i) {
                worst = std::max(worst, std::abs(responseOf(chain, i / 400.0) - sectionsAt(model, {0, i / 200.0})));
            }
            EXPECT_NEAR(worst / errors[k], 1, 0.05) << order << ", column " << k;
        }
    }
}

TEST(Chain, UpToSecondOrderIsTheOneSection) {
    for (const char* text : everyKind) {
        const System system = parseTransferFunction(text);
        for (const Method method : {Method::quadratic, Method::blend, Method::zoh, Method::matched, Method::central}) {
            const Chain chain = discretiseChain(Model(system, 0.3), {0.1, method});
            ASSERT_EQ(chain.sections.size(), 1);
            EXPECT_EQ(chain.sections[0].c, discretise(system, {0.1, method}).c);
            EXPECT_EQ(chain.delay, 3);
            EXPECT_EQ(chain.note, "");
        }
    }
}

TEST(Chain, SaysWhatItRoundsOrCannotDo) {
    const Chain rounded = discretiseChain(thirdOrder.withDelay(1.3), {0.5, Method::tustin});
    EXPECT_EQ(rounded.delay, 3);
    EXPECT_EQ(rounded.note, "The tustin method rounds the dead time from 1.3 s to 3 periods, 1.5 s.");
    EXPECT_EQ(discretiseChain(thirdOrder.withDelay(1), {1e-6}).delay, maxDelaySamples);
    EXPECT_REFUSED(discretiseChain(thirdOrder.withDelay(1.1), {1e-6}), "at most 1000000");
    EXPECT_REFUSED(discretiseChain(thirdOrder, {0}), "period");
    EXPECT_REFUSED(discretiseChain(thirdOrder, {1, Method::central}), "above second order");
    EXPECT_REFUSED(discretiseChain(Model::series({example, example}), {1, Method::impulse}), "direct part");
    for (const Method method : {Method::quadratic, Method::linear, Method::matched}) {
        EXPECT_REFUSED(discretiseChain(Model::fromPolynomials({1}, {1, -2, 2, -1}), {1000, method}), "overflow");
    }
    EXPECT_EQ(discretiseChain(Model::fromPolynomials({0}, {1, 2, 2, 1}), {1}).b, std::vector<double>(4));
}

TEST(Chain, HasItsPolesAndZerosInTheZPlane) {
    // Sampling a triple integrator gives the zeros of z² + 4z + 1.
    PolesAndZeros held = zPlaneOf(Model::fromPolynomials({1}, {1, 0, 0, 0}), {0.1, Method::zoh});
    std::ranges::sort(held.zeros, {}, [](auto zero) { return zero.real(); });
    EXPECT_EQ(rootsText(held.poles, 12), "1, 1, 1");
    EXPECT_EQ(rootsText(held.zeros, 9), "−3.73205081, −0.267949192");
    EXPECT_EQ(rootsText(zPlaneOf(Model::fromPolynomials({1}, {1, 0}, 0.25), {1, Method::zoh}).poles), "1, 0");
    EXPECT_EQ(rootsText(zPlaneOf(System{}, {1}).poles), "none");
    EXPECT_TRUE(madeUnstable(thirdOrder, {1.01, Method::forward}));
    EXPECT_FALSE(madeUnstable(thirdOrder, {0.99, Method::forward}));
}

TEST(Method, IsNamedInAnyCaseAndAsOtherToolsNameIt) {
    EXPECT_EQ(methodNamed("ZOH"), Method::zoh);
    EXPECT_EQ(methodNamed("Polynomial"), Method::quadratic);
    EXPECT_EQ(methodNamed("foh"), Method::linear);
    EXPECT_EQ(methodNamed("bilinear"), Method::tustin);
    EXPECT_EQ(methodNamed("Euler"), Method::forward);
    EXPECT_REFUSED(methodNamed("Simpson"), "\"Simpson\"");
}

} // namespace
} // namespace leadlag::test
