#include "core/system/inherited_filter.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/plot/live_plot.hpp"

#include <QApplication>
#include <QClipboard>
#include <QLineEdit>
#include <QPushButton>

namespace leadlag::test {
namespace {

using Inherited = Window;

// scipy's butter(2, 50, fs=1000).
constexpr const char* inheritedBiquad = "b = [0.02008337, 0.04016673, 0.02008337]\na = [1, -1.56101808, 0.64135154]";

TEST_F(Inherited, ThreeStepsTellWhatAFilterIsAndWhatItIsAtAnotherRate) {
    paste(inheritedBiquad);
    EXPECT_TRUE(contains(paneText("Your filter"), "1.561\u00a0y[n−1] − 0.64135\u00a0y[n−2]"));
    EXPECT_TRUE(contains(paneText("Found"), "What rate did it run at?"));
    EXPECT_TRUE(find<QLineEdit>("from-rate").hasFocus());

    type("from-rate", "1 kHz");
    EXPECT_TRUE(contains(paneText("Found"), "Butterworth low-pass, order 2, 50 Hz"));
    EXPECT_EQ(find<QLineEdit>("f0").text(), "50 Hz");
    EXPECT_EQ(scenario().sampling.dt, 1e-3);
    EXPECT_TRUE(contains(paneText("Results"), "times lower"));

    type("rate", "4 kHz");
    finishLayout();
    EXPECT_FALSE(find<QLineEdit>("rate").visibleRegion().isEmpty());
    EXPECT_FALSE(plotted("yours, at 1000 Hz").x.empty());
    const Chain chain = discretiseChain(scenario().model(), scenario().sampling);
    const std::complex<double> back = std::polar(1.0, -twoPi * 50 / 4000);
    const auto at50Hz = [&](const std::vector<double>& taps) { return taps[0] + back * (taps[1] + back * taps[2]); };
    EXPECT_NEAR(std::abs(at50Hz(chain.b) / at50Hz(chain.a)), std::sqrt(0.5), 1e-5);
    EXPECT_DOUBLE_EQ(cell(3, 1), chain.a[1]);
}

TEST_F(Inherited, TheOtherSignIsOneClickAndKeepsTheRate) {
    paste("b = [0.0201 0.0402 0.0201]; a = [1 1.561 -0.6414]");
    type("from-rate", "1000");
    EXPECT_TRUE(contains(paneText("Your filter"), "CMSIS-DSP"));
    click("Use the other sign");
    EXPECT_TRUE(contains(paneText("Found"), "Butterworth low-pass, order 2, 50 Hz"));
    EXPECT_FALSE(find<QPushButton>("Use the other sign").isVisible());
}

TEST_F(Inherited, TheMethodCanBeChangedAndTheFilterResetOrForgotten) {
    choose("System form", "text");
    type("tf", "y += 0.02*(x - y) at 1 kHz");
    EXPECT_EQ(find<QLineEdit>("tf").text(), "y += 0.02*(x - y) at 1 kHz");
    EXPECT_TRUE(contains(paneText("Found"), "a lag of 49.5 ms"));
    choose("Made by", "backward");
    EXPECT_TRUE(contains(paneText("Found"), "a lag of 49 ms"));
    const Model found = scenario().model();
    type("lag", "0.1");
    EXPECT_TRUE(contains(paneText("Results"), "no longer"));
    click("Back to yours");
    EXPECT_EQ(scenario().model(), found);
    click("Forget yours");
    EXPECT_EQ(scenario().entry.inherited, nullptr);
    EXPECT_EQ(scenario().model(), found);
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_TRUE(contains(paneText("Found"), "a lag of 49 ms"));
}

} // namespace
} // namespace leadlag::test
