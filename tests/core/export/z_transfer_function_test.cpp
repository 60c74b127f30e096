#include "core/analysis/frequency.hpp"
#include "core/export/z_transfer_function.hpp"
#include "tests/core/teaching/working/shown_maths.hpp"
#include "tests/support/common.hpp"

#include <cmath>

namespace leadlag::test {
namespace {

using FractionShape = ZTransferFunction::Shape;

std::complex<double> fractionAt(const std::string& latex, std::complex<double> z) {
    return ShownMaths({}).valueOf(latex.substr(latex.find('=') + 1), {{"z", z}});
}

TEST(ZTransferFunction, IsWrittenAsInATextbook) {
    const auto exact = [](const char* system, Method method) {
        return zTransferFunctionOf(discretiseChain(readSystem(system).model, {.dt = 0.5, .method = method}),
                                   FractionShape::oneFraction, 'H')
            .exact;
    };
    EXPECT_EQ(exact("1/s", Method::tustin), R"(H(z) = \frac{0.25 + 0.25\,z^{-1}}{1 - z^{-1}})");
    EXPECT_EQ(exact("exp(-s)/s", Method::zoh), R"(H(z) = z^{-2} \cdot \frac{0.5\,z^{-1}}{1 - z^{-1}})");
    EXPECT_EQ(exact("-3", Method::zoh), "H(z) = -3");
}

TEST(ZTransferFunction, ReadBackItHasTheRecurrencesResponse) {
    std::vector<const char*> systems(everyKind.begin(), everyKind.end());
    systems.insert(systems.end(), {"exp(-1.3s)/(s+1)", "(s+3)/((s^2+s+1)(s^2+0.2s+4)(s+2))"});
    for (const char* system : systems) {
        for (const FractionShape shape : {FractionShape::oneFraction, FractionShape::productOfSections}) {
            const Chain chain = discretiseChain(readSystem(system).model, {.dt = 0.3});
            const ZTransferFunction function = zTransferFunctionOf(chain, shape, 'C');
            const std::complex<double> wanted = DiscreteResponse(chain, 0.3).at(3);
            EXPECT_LT(std::abs(fractionAt(function.exact, std::polar(1.0, 0.9)) / wanted - 1.0), 1e-13)
                << function.exact;
            EXPECT_EQ(function.parts.size(), 1 + 2 * (shape == FractionShape::oneFraction ? 1 : chain.sections.size()));
        }
    }
}

TEST(ZTransferFunction, TheRoundedOneKeepsTheSteadyGainAtAnyRate) {
    for (const double dt : {1.0, 0.1, 1e-2, 1e-3, 1e-4, 1e-5}) {
        const Chain chain = discretiseChain(readSystem("(s^2+s+3)/(s^2+0.2s+1)").model, {.dt = dt});
        const std::string rounded = zTransferFunctionOf(chain, FractionShape::oneFraction, 'H').rounded;
        EXPECT_NEAR(fractionAt(rounded, 1).real(), 3, 0.03) << rounded;
    }
    EXPECT_LE(digitsForSteadyGain({1, -1.3, 0.3}), 4) << "an integrator needs no more digits than its other pole";
}

} // namespace
} // namespace leadlag::test
