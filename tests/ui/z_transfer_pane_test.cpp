#include "core/text/latex.hpp"
#include "tests/ui/window_fixture.hpp"

#include <QAbstractButton>
#include <QApplication>
#include <QClipboard>

namespace leadlag::test {
namespace {

TEST_F(Window, TheFractionUnfoldsFollowsTheSystemAndIsCopiedWithEveryDigit) {
    const auto& fraction = find<QWidget>("H(z)");
    EXPECT_FALSE(fraction.isVisible());
    click("show H(z)");
    type("dt", "2");
    EXPECT_TRUE(fraction.isVisible());
    EXPECT_TRUE(contains(fraction.accessibleDescription().toStdString(), "0.81873\\,z^{-2}")); // exp(−b₁Δt/a₁)
    click("copy H(z)");
    const std::string copied = QApplication::clipboard()->text().toStdString();
    EXPECT_TRUE(contains(copied, R"(H(z) = \frac{)" + latexNumber(cell(4, 0))));
    EXPECT_TRUE(contains(copied, "0.818730753077981"));

    type("dt", "-");
    EXPECT_FALSE(find<QAbstractButton>("copy H(z)").isEnabled());
}

TEST_F(Window, AFractionOfAnyOrderIsTypesetAndFollowsTheTab) {
    click("show H(z)");
    paste("exp(-2s)/((s^2+s+1)(s^2+0.3s+2)(s+1))");
    const auto& fraction = find<QWidget>("H(z)");
    EXPECT_EQ(fraction.accessibleDescription().count("frac"), 1);
    window->stage().setTable("sections");
    finishLayout();
    EXPECT_EQ(fraction.accessibleDescription().count("frac"), 3);
    EXPECT_GT(fraction.height(), 6 * fraction.fontMetrics().height()) << "it is too wide, so it is set in parts";
}

} // namespace
} // namespace leadlag::test
