#include "core/analysis/frequency.hpp"
#include "core/discretisation/methods.hpp"
#include "core/discretisation/z_plane.hpp"
#include "core/simulation/simulation.hpp"
#include "tests/support/common.hpp"

#include <cmath>

namespace leadlag::test {
namespace {

TEST(Frequency, IsWhatASampledSineSettlesTo) {
    for (const MethodInfo& info : methods()) {
        const System& system = info.method == Method::impulse ? pureLag : example;
        const Simulation run = simulate(scenarioOf(system, {1}, "sine:1,0.05", fromRest, 1003), {info.method});
        const std::complex<double> h = DiscreteResponse(system, {1, info.method}).at(0.1 * pi);
        EXPECT_NEAR(run.runs[0].y.back(), (h * std::polar(1.0, 0.3 * pi)).imag(), 1e-12) << info.name;
    }
}

TEST(Frequency, KeepsItsDigitsAtAMillionthOfARadianPerSample) {
    const System lag = parseTransferFunction("1/(s^2+1.4s+1)");
    EXPECT_LT(std::abs(continuousResponse(lag, 1) - std::complex(0.0, -1 / 1.4)), 1e-16);
    // Straight lines lose (ωΔt)²/12 of a sine's amplitude.
    EXPECT_NEAR(std::abs(DiscreteResponse(lag, {1e-6, Method::linear}).at(1) / continuousResponse(lag, 1)) - 1,
                -1e-12 / 12, 1e-15);
}

TEST(ZPlane, PolesAreWhereEachMethodPutsThem) {
    const std::complex<double> root(-0.05, std::sqrt(0.0175));
    const auto miss = [&](Method method, std::complex<double> expected) {
        const std::complex<double> pole = zPlaneOf(example, {2, method}).poles.at(0);
        return std::abs(std::complex(pole.real(), std::abs(pole.imag())) - expected);
    };
    EXPECT_LT(miss(Method::quadratic, std::exp(2.0 * root)), 1e-15);
    EXPECT_LT(miss(Method::forward, 1.0 + 2.0 * root), 1e-15);
    EXPECT_LT(miss(Method::tustin, (1.0 + root) / (1.0 - root)), 1e-15);
}

TEST(Frequency, PhaseLagsThroughAnUndampedPoleAndLeadsThroughANull) {
    for (const auto& [text, turn] : {std::pair{"1/((s^2+1)(0.1s+1))", -pi}, std::pair{"(s^2+1)/(0.1s+1)^3", pi}}) {
        const Model model = readSystem(text).model;
        const ResponseAt response = [&model](double omega) { return continuousResponse(model, omega); };
        const Bode bode = traceBode(response, model, {0.9, 0.99, 0.999, 1.001, 1.01});
        EXPECT_NEAR(bode.phase.at(3) - bode.phase.at(2), turn, 0.01) << text;
    }
}

} // namespace
} // namespace leadlag::test
