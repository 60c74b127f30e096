#include "leadlag/limits.hpp"
#include "tests/support/any_order.hpp"
#include "tests/support/common.hpp"
#include "tests/support/property.hpp"

namespace leadlag::test {
namespace {

constexpr double limitsPeriod = 0.01;
constexpr Limits unitLimits{-1, 1};

struct Controller {
    const char* name;
    Model model;
    double shortStay; ///< seconds at the limit in which any fast pole, and any overshoot inside it, settles
};

const std::vector<Controller> controllers{
    {"integrator", Model::fromFactors({}, {{0, 1, 0}}), 0.05},
    {"PI", Model::fromFactors({{0, 0.5, 1}}, {{0, 1, 0}}), 0.05},
    {"reverse-acting PI", Model::fromFactors({{0, -0.5, -1}}, {{0, 1, 0}}), 0.05},
    {"PID", Model::fromFactors({{0.1, 0.5, 0.5}}, {{0.02, 1, 0}}), 0.3},
    {"lead", Model::fromFactors({{0, 2, 2}}, {{0, 0.1, 1}}), 1},
    {"lag", Model::fromFactors({{0, 5, 10}}, {{0, 20, 1}}), 0.05},
    {"slow low-pass", Model::fromFactors({{0, 0, 10}}, {{25, 7, 1}}), 0.05},
    {"integrator with a lag", Model::fromFactors({}, {{5, 1, 0}}), 0.05},
    {"double integrator", Model::fromFactors({}, {{1, 0, 0}}), 0.05},
    {"double PI", Model::fromFactors({{0.2, 1, 1}}, {{1, 0, 0}}), 0.05},
    {"triple integrator", Model::fromFactors({}, {{1, 0, 0}, {0, 1, 0}}), 0.05},
    {"unstable", Model::fromFactors({{0, 0, 20}}, {{1, -1, -2}}), 0.05},
    {"fifth-order low-pass", Model::fromFactors({{0, 0, -5}}, {{1, 0.6, 1}, {1, 1.6, 1}, {0, 1, 1}}), 15},
    {"PID, notch, low-pass and dead time",
     Model::fromFactors({{0.1, 0.5, 0.5}, {1, 2, 900}}, {{0.02, 1, 0}, {1, 40, 900}, {4e-4, 0.03, 1}}, 0.025), 1},
};

/// Drives the output to a limit with x = 1, stays that long, and counts the samples of x = −1 until it leaves.
int samplesToLeave(const Chain& chain, const Limits& limits, double stay) {
    constexpr int never = 1'000'000;
    LimitedFilter<double> filter(chain, limits);
    for (int atLimit = 0, i = 0; atLimit * limitsPeriod < stay && i < never; ++i) {
        filter.step(1);
        atLimit = filter.side() != 0 ? atLimit + 1 : 0;
    }
    const int side = filter.side();
    int count = 0;
    for (; filter.side() == side && count < never; ++count) {
        EXPECT_LE(std::abs(filter.step(-1)), 1);
    }
    return count;
}

TEST(Limits, TheTimeToLeaveDoesNotDependOnTheStay) {
    for (const auto& [name, model, shortStay] : controllers) {
        for (const Method method : {Method::quadratic, Method::zoh, Method::tustin, Method::twoStage}) {
            const Chain chain = discretiseChain(model, {limitsPeriod, method});
            const int soon = samplesToLeave(chain, unitLimits, shortStay + 0.2);
            EXPECT_NEAR(samplesToLeave(chain, unitLimits, 100), soon, 1) << name;
            EXPECT_LE(soon, samplesToLeave(chain, unitLimits, 0.25) + 1) << name;
            // The slowest is the triple integrator, which takes 1.8 s to stop and 0.3 s to undo its last two samples.
            EXPECT_LT(soon * limitsPeriod, 1.82 + 0.3) << name;
        }
    }
}

TEST(Limits, WithoutProtectionAnIntegratorWindsUp) {
    const Chain chain = discretiseChain(controllers[0].model, {limitsPeriod});
    EXPECT_NEAR(samplesToLeave(chain, {-1, 1, false}, 100) * limitsPeriod, 100, 0.05);
}

// Clamping the state would cut each rise short, and its decay would then carry the output below zero.
TEST(Limits, NothingKicksTheWrongWay) {
    for (const auto& [name, model, shortStay] : controllers) {
        const Chain chain = discretiseChain(model, {limitsPeriod, Method::tustin});
        const double sign = model.num()[0] < 0 ? -1 : 1;
        LimitedFilter<double> limited(chain, unitLimits);
        ChainFilter<double> free(chain);
        for (int i = 0; i < 1000 && std::string_view(name) != "unstable"; ++i) {
            // A step far into the limit, and then a fall that leaves the input positive.
            const double x = i < 300 ? 20 : std::max(20 * std::exp((300 - i) * 0.005), 1.0);
            const double unlimited = sign * free.step(x);
            ASSERT_GE(sign * limited.step(x), std::min(unlimited, 0.0)) << name << " at " << i;
        }
    }
}

TEST(Limits, AHeldPidKeepsItsProportionalPart) {
    LimitedFilter<double> pid(discretiseChain(controllers[3].model, {limitsPeriod, Method::tustin}), unitLimits);
    for (int i = 0; i < 500; ++i) {
        pid.step(i < 200 ? 20 : 19);
    }
    EXPECT_NEAR(pid.unclamped(), 0.5 * 19, 0.5);
}

TEST(Limits, ARunThatNeverReachesThemIsUnchanged) {
    forAll([] {
        const Chain chain = discretiseChain(anyModel(1).withDelay(anyBetween(0, 0.3)), {anySize(0.01, 0.1)});
        ChainFilter<double> free(chain);
        LimitedFilter<double> limited(chain, {-1e200, 1e200});
        for (int i = 0; i < 100; ++i) {
            const double x = std::cos(0.1 * i * i);
            requireNear(limited.step(x), free.step(x), 0, "the output");
        }
    });
}

TEST(Limits, AResetSettlesNoFurtherThanTheLimit) {
    LimitedFilter<float> lag(discretiseChain(controllers[6].model, {limitsPeriod}), {.high = 2});
    lag.reset(0.125);
    EXPECT_EQ(lag.step(0.125), 1.25);
    lag.reset(100);
    EXPECT_NEAR(lag.unclamped(), 2, 1e-6);
    EXPECT_REFUSED(validate(Limits{1, 1}), "lower than");
    EXPECT_REFUSED(validate(Limits{notANumber, 1}), "lower than");
}

} // namespace
} // namespace leadlag::test
