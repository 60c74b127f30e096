#include "core/analysis/period.hpp"
#include "core/numerics/wide.hpp"
#include "tests/support/common.hpp"

namespace leadlag::test {
namespace {

TEST(Period, TheLongestMeetsTheToleranceAndNoLongerDoes) {
    const BandError error(example, {0.001, 0.02});
    for (const auto& [method, found] : error.longestPeriods({}, 1e-3)) {
        ASSERT_EQ(found.dt.has_value(), method != Method::impulse);
        if (found.dt) {
            EXPECT_LE(error.at({*found.dt, method}), 1e-3);
            EXPECT_GT(error.at({*found.dt * 1.001, method}), 1e-3);
        }
    }
    // The hold lags by ωΔt/2.
    EXPECT_NEAR(BandError(pureLag, {0.001, 0.02}).longestPeriod({1, Method::zoh}, 1e-3).dt.value(),
                2e-3 / (twoPi * 0.02), 1e-5);
}

TEST(Period, StabilityCanBeTheLimit) {
    const BandError::Affordable found =
        BandError(parseTransferFunction("1/((s+1)(0.001s+1))"), {0.001, 0.01}).longestPeriod({1, Method::forward}, 0.1);
    EXPECT_EQ(limitText(found), "stability");
    EXPECT_NEAR(found.dt.value(), 0.002, 1e-7);
}

} // namespace
} // namespace leadlag::test
