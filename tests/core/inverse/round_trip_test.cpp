#include "core/analysis/frequency.hpp"
#include "core/discretisation/methods.hpp"
#include "core/inverse/continuous_system.hpp"
#include "core/inverse/method_guess.hpp"
#include "core/numerics/number_text.hpp"
#include "tests/support/common.hpp"

#include <random>

namespace leadlag::test {
namespace {

/// Seeded systems that turn near 1 rad/s, with poles and zeros of every kind.
class SystemMaker {
public:
    double between(double low, double high) { return low + (high - low) * static_cast<double>(random_()) / 0x1p32; }
    double size(double low, double high) { return low * std::pow(high / low, between(0, 1)); }
    int below(int count) { return static_cast<int>(between(0, count)); }

    Model system(int order, int zeros, double delay) {
        std::vector<Quadratic> num = factors(zeros, true);
        num.push_back({.s0 = size(0.1, 10)});
        return Model::fromFactors(num, factors(order, false), delay);
    }

private:
    std::vector<Quadratic> factors(int degree, bool areZeros) {
        std::vector<Quadratic> all;
        for (bool first = true; degree > 0; first = false) {
            const double time = size(0.5, 2);
            const int kind = below(10);
            const double side = kind == 1 && (areZeros || first) ? -1 : 1;
            if (degree >= 2 && below(3) > 0) {
                all.push_back({time * time, kind == 0 && areZeros ? 0 : side * 2 * between(0.05, 1.2) * time, 1});
            } else {
                all.push_back({0, side * time, kind == 0 && first ? 0.0 : 1.0});
            }
            degree -= all.back().degree();
        }
        return all;
    }

    std::mt19937 random_{26};
};

DiscreteFilter filterOfChain(const Chain& chain, bool asSections) {
    DiscreteFilter filter{.delay = chain.delay};
    if (!asSections) {
        filter.append(chain.b, chain.a);
        return filter;
    }
    for (const Recurrence& r : chain.sections) {
        filter.append({r.b()[0], r.b()[1], r.b()[2]}, {1, r.a()[1], r.a()[2]});
    }
    return filter;
}

/// Relative to the peak, over the decades in which the system turns.
double responseError(const Model& found, const Model& wanted) {
    double worst = 0;
    double peak = 0;
    for (const double omega : logSpaced({0.1, 4}, 40)) {
        peak = std::max(peak, std::abs(continuousResponse(wanted, omega)));
        const double error = std::abs(continuousResponse(found, omega) - continuousResponse(wanted, omega));
        worst = std::isnan(error) ? infinity : std::max(worst, error);
    }
    return worst / peak;
}

void expectRoundTrip(const Model& model, const Sampling& sampling, bool asSections, double& worst) {
    const std::string what = std::string(infoOf(sampling.method).name) + " at " + std::to_string(sampling.dt) + " s, " +
                             (asSections ? "sections: " : "b and a: ") + transferFunctionText(model);
    const DiscreteFilter filter = filterOfChain(discretiseChain(model, sampling), asSections);
    try {
        const double error = responseError(continuousSystemOf(filter, sampling), model);
        EXPECT_LT(error, 1e-7) << what;
        worst = std::max(worst, error);
    } catch (const Error& error) {
        ADD_FAILURE() << what << ": " << error.what();
    }
}

/// Sections up to order 16, and b and a up to order 4, beyond which their own rounding is more than 1e-7.
void expectRoundTrips(int casesForEachMethod) {
    SystemMaker maker;
    for (const MethodInfo& info : methods()) {
        double worst = 0;
        for (int i = 0; i < casesForEachMethod; ++i) {
            const bool asSections = i % 2 == 0;
            const int order = 1 + maker.below(info.method == Method::central ? 2 : (i % 4 == 0 ? maxOrder : 4));
            Sampling sampling{.dt = maker.size(asSections ? 0.005 : 0.05, 0.4), .method = info.method, .blend = 0.3};
            if (info.method == Method::tustin && i % 3 == 0) {
                sampling.prewarpHz = 0.2;
            }
            // These methods give the same coefficients for another system with another dead time.
            const bool delayIsClear = info.method != Method::forward && info.method != Method::central &&
                                      info.method != Method::zoh && info.method != Method::impulse;
            const double delay = delayIsClear && i % 5 == 0 ? 3 * sampling.dt : 0;
            const int zeros = maker.below(info.method == Method::impulse ? order : order + 1);
            expectRoundTrip(maker.system(order, zeros, delay), sampling, asSections, worst);
        }
        testing::Test::RecordProperty(std::string(info.name), exactText(worst));
    }
}

TEST(Inverse, EachMethodTakesSeededSystemsToCoefficientsAndBack) {
    expectRoundTrips(60);
}

TEST(LongInverse, EachMethodTakesManySeededSystemsToCoefficientsAndBack) {
    expectRoundTrips(1000);
}

TEST(Inverse, ADeadTimeThatIsNotWholeComesBackToo) {
    SystemMaker maker;
    double worst = 0;
    for (const Method method : {Method::zoh, Method::linear, Method::quadratic, Method::twoStage}) {
        for (int i = 0; i < 24; ++i) {
            const double dt = maker.size(0.05, 0.4);
            const double delay = dt * (i % 3 + (i % 8 == 0 ? 1 : maker.between(0.05, 0.95)));
            expectRoundTrip(maker.system(1 + i % 4, 0, delay), {dt, method}, i % 2 == 0, worst);
        }
    }
}

TEST(Inverse, TheGuessFindsTheMethodThatMadeALowPass) {
    for (const char* text : {"1/(s^2+0.7s+1)", "2/((s^2+s+1)(0.5s+1))", "(0.3s+1)/((s^2+s+1)(s^2+2s+3))"}) {
        for (const Method method : {Method::quadratic, Method::linear, Method::twoStage, Method::zoh, Method::tustin,
                                    Method::matched, Method::impulse, Method::backward, Method::forward}) {
            const Model model = readSystem(text).model;
            const DiscreteFilter filter = filterOfChain(discretiseChain(model, {0.1, method}), false);
            const Method guess = guessMethod(filter, Rounding(filter), false).method;
            EXPECT_EQ(infoOf(guess).name, infoOf(method).name) << text;
        }
    }
}

} // namespace
} // namespace leadlag::test
