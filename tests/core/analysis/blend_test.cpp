#include "core/analysis/blend.hpp"
#include "tests/support/common.hpp"

namespace leadlag::test {
namespace {

TEST(Blend, TheTwoEndsPredictARealBlend) {
    Scenario scenario = scenarioOf(example, {3, Method::blend, 0.25}, "sine:100,0.03", {}, 80);
    scenario.input.degradation.quantum = 5;
    const BlendError error(simulate(scenario, BlendError::ends()), {});
    const leadlag::Run real = simulate(scenario, {Method::blend}).runs[0];
    EXPECT_NEAR(error.rms(0.25), real.rmsError, 1e-12);
    EXPECT_NEAR(error.peak(BlendError::steps / 4), real.peakError, 1e-12);
}

} // namespace
} // namespace leadlag::test
