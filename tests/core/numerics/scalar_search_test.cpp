#include "core/numerics/scalar_search.hpp"
#include "core/numerics/wide.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <vector>

namespace leadlag::test {
namespace {

TEST(ScalarSearch, BisectionAsksOnceForEachHalvingAndNeverAtAnEnd) {
    std::vector<double> asked;
    const auto belowThird = [&](double x) {
        asked.push_back(x);
        return x < 1.0 / 3;
    };
    EXPECT_EQ(lastWhere(belowThird, 0, 1, 4), 0.3125);
    EXPECT_EQ(asked, (std::vector{0.5, 0.25, 0.375, 0.3125}));
    EXPECT_EQ(lastWhere([](double x) { return x > 1.0 / 3; }, 1, 0, 4), 0.375);
    EXPECT_EQ(lastWhere(belowThird, 0, 1, 0), 0);
    EXPECT_EQ(lastWhere(belowThird, 2, 2, 9), 2);
    EXPECT_EQ(asked.size(), 4U);
}

TEST(ScalarSearch, AnEdgeNarrowsToTheLastBitOfAWide) {
    const Wide third = Wide{1} / 3;
    const WideEdge edge = narrowedEdge([&](Wide t) { return t < third; }, {0, 1}, 70);
    EXPECT_TRUE(edge.outside == third);
    EXPECT_TRUE(edge.outside - edge.inside == wideEpsilon / 4);
}

TEST(ScalarSearch, ASignChangeIsFoundAtAnyScaleAndAtAJump) {
    for (const double scale : {1e-200, 1e-9, 1.0, 1e200}) {
        const auto smooth = [scale](double x) { return std::cos(x / scale); };
        const auto jump = [scale](double x) { return x < 1.25 * scale ? -1e-3 : 5.0; };
        EXPECT_NEAR(signChangeBetween(smooth, 3 * scale, 0) / scale, pi / 2, 2e-14) << scale;
        EXPECT_NEAR(signChangeBetween(jump, scale, 2 * scale) / scale, 1.25, 2e-14) << scale;
    }
    EXPECT_EQ(signChangeBetween([](double x) { return x - 1; }, 1, 2), 1);
    EXPECT_NO_THROW((void)signChangeBetween([](double /*x*/) { return notANumber; }, 1, 2));
}

TEST(ScalarSearch, AMinimumIsFoundToTheBitsAskedForAtAnyScale) {
    for (const double scale : {1e-200, 1e-9, 1.0, 1e200}) {
        for (double least = 0; least <= 1; least += 0.03125) {
            const auto smooth = [&](double x) { return std::cosh(x / scale - 5 - least); };
            const auto notch = [&](double x) { return std::log(std::abs(x / scale - 5 - least)); };
            EXPECT_NEAR(minimumBetween(smooth, 5 * scale, 6 * scale, 20) / scale, 5 + least, 0x1p-20) << scale;
            EXPECT_NEAR(minimumBetween(notch, 5 * scale, 6 * scale, 20) / scale, 5 + least, 0x1p-20) << scale;
        }
    }
}

} // namespace
} // namespace leadlag::test
