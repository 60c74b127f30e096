#include "core/scenario/settings.hpp"
#include "core/views/controls/controls.hpp"
#include "core/views/controls/slider_scale.hpp"
#include "tests/support/common.hpp"

#include <cmath>
#include <utility>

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

TEST(SliderScale, KeepsToALessonsLimitsAndReachesBothOfThem) {
    for (const auto& [parameter, limits] :
         {std::pair{periodParameter, Range{0.7345, 5.125}},
          std::pair{noiseParameter, Range{0, 10}}, // logarithmic, but for the zero
          std::pair{noiseParameter, Range{2, 300}}, std::pair{y0Parameter, Range{-0.33, 0.07}}}) {
        SliderScale scale(parameter, limits);
        scale.follow(1e6);
        EXPECT_EQ(scale.valueAt(0), limits.low);
        EXPECT_EQ(scale.valueAt(SliderScale::positions), limits.high);
        for (int position = 1; position <= SliderScale::positions; ++position) {
            EXPECT_LE(scale.valueAt(position - 1), scale.valueAt(position));
        }
        double value = limits.low;
        for (const int direction : {1, -1}) {
            for (int press = 0; press < 50; ++press) {
                value = scale.nudged(value, direction);
            }
            EXPECT_EQ(value, direction > 0 ? limits.high : limits.low);
        }
        EXPECT_EQ(scale.nudged(1000, 1), 1000); // typed beyond the limits
        EXPECT_TRUE((Range{limits.high, 999.99}.contains(scale.nudged(1000, -1))));
    }
}

} // namespace
} // namespace leadlag::test
