#include "core/analysis/fixed_point.hpp"
#include "tests/support/common.hpp"

namespace leadlag::test {
namespace {

TEST(FixedPoint, Q15TruncatesAndSaturatesWhileQ31Wraps) {
    const Recurrence gain = discretise({{0, 0, 1.5}}, {});
    FixedBiquadState state;
    EXPECT_EQ(step(FixedBiquad(gain, 15), state, 3), 4);
    EXPECT_EQ(step(FixedBiquad(gain, 15), state, -3), -5);
    EXPECT_EQ(step(FixedBiquad(gain, 15), state, 30000), 32767);
    EXPECT_EQ(step(FixedBiquad(gain, 31), state, 2'000'000'000), 3'000'000'000LL - 4'294'967'296LL);
    EXPECT_REFUSED(FixedBiquad(discretise({{0, 0, 1e6}}, {}), 15), "too large");
}

} // namespace
} // namespace leadlag::test
