#include "core/scenario/settings.hpp"
#include "core/views/controls.hpp"
#include "core/views/slider_scale.hpp"
#include "tests/support/common.hpp"

#include <cmath>

namespace leadlag::test {
namespace {

TEST(Controls, EachSetsWhatItReads) {
    Scenario scenario;
    scenario.compare = {Method::blend, Method::tustin};
    for (const Control& control : controlsOf(scenario)) {
        const double usual = control.rule.choices.empty() ? 0.625 : 1;
        const double value = control.name == "seed" || control.name == "limit-high" ? 9 : usual;
        control.set(scenario, value);
        EXPECT_EQ(control.get(scenario), value) << control.name;
        EXPECT_REFUSED(control.set(scenario, notANumber), "finite");
    }
    EXPECT_EQ(scenario.sampling.dt, 1.6); // the rate was set last
}

TEST(SliderScale, FollowsAValueOfAnySizeOrSign) {
    for (const Parameter& parameter : {formNamed("equation").parameters[0], y0Parameter}) {
        for (const double value : {5e-9, -70.0, 3e12, 1e280}) {
            SliderScale scale(parameter);
            scale.follow(value);
            EXPECT_NEAR(scale.valueAt(scale.positionOf(value)), value, 0.03 * std::abs(value)) << parameter.name;
            EXPECT_GT(scale.nudged(value, 1), value);
            EXPECT_LT(scale.nudged(value, -1), value);
        }
    }
}

TEST(SliderScale, StaysWithinTheDomain) {
    EXPECT_GT(SliderScale(periodParameter).valueAt(0), 0);
    EXPECT_EQ(SliderScale(noiseParameter).valueAt(0), 0);
    EXPECT_EQ(SliderScale(blendParameter).nudged(1, 1), 1);
    EXPECT_EQ(SliderScale(blendParameter).nudged(0, -1), 0);
    EXPECT_EQ(SliderScale(seedParameter).nudged(3, 1), 4);
}

} // namespace
} // namespace leadlag::test
