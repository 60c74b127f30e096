#include "core/system/character.hpp"
#include "core/system/prototypes.hpp"
#include "tests/support/any_order.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

namespace leadlag::test {
namespace {

TEST(PrototypeWitness, AgreesWithScipyAtEveryOrder) {
    const auto rows = numberRows(Sandbox().output(LEADLAG_PYTHON " " + sourcePath("tests/witnesses/prototypes.py")));
    ASSERT_EQ(rows.size(), 4 * 4 * 16 * 5);
    for (const std::vector<double>& v : rows) {
        const auto whole = [&](std::size_t column) { return static_cast<int>(v.at(column)); };
        const Model model = modelOf({FilterFamily{whole(0)}, FilterBand{whole(1)}, whole(2), v[3], v[4], v[5]});
        const std::complex<double> expected(v.at(7), v.at(8));
        ASSERT_LT(std::abs(sectionsAt(model, {0, twoPi * v[6]}) / expected - 1.0), 1e-10) << testing::PrintToString(v);
        ASSERT_EQ(stabilityOf(model), Stability::stable);
    }
}

TEST(Prototype, RefusesWhatIsOutOfRange) {
    EXPECT_REFUSED(modelOf({.order = 0}), "between 1 and 16");
    EXPECT_REFUSED(modelOf({.band = FilterBand::bandStop, .order = 9}), "doubles it");
    EXPECT_REFUSED(modelOf({.hz = -1}), "frequency is -1 Hz");
    EXPECT_REFUSED(modelOf({.order = 2, .hz = 1e200}), "too high");
    EXPECT_REFUSED(modelOf({.band = FilterBand::bandPass, .bandwidthHz = 0}), "bandwidth");
    EXPECT_REFUSED(modelOf({.family = FilterFamily::chebyshev1, .decibels = 0}), "ripple");
    EXPECT_REFUSED(modelOf({.family = FilterFamily::chebyshev2, .decibels = 400}), "at most 300");
}

} // namespace
} // namespace leadlag::test
