// Finding the hum in a recording and removing it, by clicks and keys alone.
#include "core/system/entry_edits.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/plot/live_plot.hpp"

#include <QMenu>
#include <QPushButton>
#include <QTest>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <random>

namespace leadlag::test {
namespace {

class HumJob : public Window {
protected:
    /// Two steps: the file, and Load. A slow signal on a rising offset has mains hum and its third harmonic on it.
    void openLog() {
        std::mt19937 random(2);
        std::normal_distribution<double> noise(0, 0.03);
        std::string table = "time (s),load (N)\n";
        for (int row = 0; row < 6000; ++row) {
            const double t = row / 1000.0;
            table += fmt::format("{},{:.5f}\n", t,
                                 800 + 5 * t + 3 * std::sin(twoPi * 4.3 * t) + std::sin(twoPi * 50.1 * t) +
                                     0.4 * std::sin(twoPi * 150.3 * t) + noise(random));
        }
        answerWithFile(box.write("hum.csv", table));
        whenAsked([&](QWidget& dialog) { click("load", &dialog); });
        click("Open a recording");
    }

    void showFrequency() {
        press(Qt::Key_2, Qt::ControlModifier);
        finishLayout();
    }

    [[nodiscard]] std::vector<std::string> peakLabels() const {
        std::vector<std::string> texts;
        std::ranges::transform(plot().figure().panels.at(0).labels, std::back_inserter(texts), &PointLabel::text);
        return texts;
    }

    void takeOffer(int downwards) {
        auto& menu = find<QMenu>("offers");
        for (int i = 0; i < downwards; ++i) {
            QTest::keyClick(&menu, Qt::Key_Down);
        }
        QTest::keyClick(&menu, Qt::Key_Return);
        settle();
    }

    void turnWheel(QPointF at) {
        for (int notch = 0; notch < 8; ++notch) {
            QWheelEvent wheel(at, plot().mapToGlobal(at), {}, {0, 120}, Qt::NoButton, {}, Qt::NoScrollPhase, false);
            QApplication::sendEvent(&plot(), &wheel);
            settle();
        }
    }
};

using HumJobWitness = HumJob;

TEST_F(HumJobWitness, HumIsFoundAndRemovedInFourSteps) {
    openLog();
    EXPECT_TRUE(contains(notice(), "as they are"));
    EXPECT_EQ(scenario().model(), entryFromText("1").model);
    showFrequency();
    EXPECT_EQ(peakLabels(), (std::vector<std::string>{"4.3 Hz", "50.1 Hz", "150.3 Hz"}));
    EXPECT_EQ(find<QPushButton>("remedy 2").text(), "Notch 50.1 Hz and 1 harmonic");
    click("remedy 2");
    EXPECT_TRUE(contains(paneText("Results"), "4.3 Hz unchanged; 50.1 Hz down"));

    // The same two notches, with their poles and zeros mapped by e^(sΔt), from steady state.
    ASSERT_EQ(scenario().sampling.method, Method::matched);
    const auto wanted = scipy(R"(
x = np.loadtxt('hum.csv', delimiter=',', skiprows=1)[:, 1]
y = x - x[0]
for f, q in [(50.1, 9.4), (150.3, 10)]:
    w = 2 * np.pi * f
    b, a = (np.poly(np.exp(np.roots([1, d, w * w]) / 1000)).real for d in (0, w / q))
    y = signal.lfilter(b * a.sum() / b.sum(), a, y)
for v in (x, y):
    show(10 * np.log10(signal.welch(v, 1000, nperseg=1500, detrend='linear')[1]))
)");
    for (const auto& [label, row] : {std::pair{"input ⟨x⟩", 0U}, std::pair{"output ⟨y⟩", 1U}}) {
        const Series curve = plotted(label);
        ASSERT_GT(curve.x.size(), 300U);
        for (std::size_t i = 0; i < curve.x.size(); ++i) {
            ASSERT_NEAR(curve.y[i], wanted.at(row).at(static_cast<std::size_t>(std::lround(curve.x[i] * 1.5))), 1e-4)
                << label;
        }
    }
    EXPECT_LT(wanted[1][75], wanted[0][75] - 40);
    EXPECT_LT(wanted[1][225], wanted[0][225] - 40);
}

TEST_F(HumJob, AClickOnAPeakOffersANotchThatUndoTakesBack) {
    openLog();
    choose("System form", "low-pass");
    const SystemEntry lowPass = scenario().entry;
    showFrequency();
    const PointLabel peak = plot().figure().panels[0].labels.at(1);
    QTest::mouseClick(&plot(), Qt::LeftButton, {}, plot().toPixel(0, peak.x, peak.y).toPoint());
    takeOffer(0);
    ASSERT_EQ(scenario().entry.stages.size(), 2U);
    EXPECT_EQ(scenario().entry.stages[0].values, lowPass.values);
    EXPECT_EQ(scenario().entry.stages[1].values.at(0), 50.1);
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(scenario().entry, lowPass);
}

TEST_F(HumJob, EnterOnThePlotListsEveryPeak) {
    openLog();
    showFrequency();
    QTest::keyClick(&plot(), Qt::Key_Return);
    EXPECT_EQ(find<QMenu>("offers").actions().size(), 4);
    takeOffer(3);
    EXPECT_EQ(scenario().entry.form, "notch");
    EXPECT_EQ(scenario().entry.values.at(0), 150.3);
}

TEST_F(HumJob, TheWheelZoomsTimeAloneAndTheValuesRefit) {
    openLog();
    finishLayout();
    const auto expectValuesFit = [&] {
        Range drawn;
        includeValues(drawn, plotted("input ⟨x⟩").y);
        const Range shown = plot().shownRanges().at("signals");
        EXPECT_TRUE(shown.contains(drawn.low) && shown.contains(drawn.high));
        EXPECT_LT(shown.size(), 1.2 * drawn.size());
    };
    const QRect panel = plot().panelBox(0);
    turnWheel(panel.topLeft() + QPoint(100, 10)); // far above the curve
    EXPECT_NEAR(plot().shownRanges().at("time").size(), 1, 0.1);
    expectValuesFit();
    drag(plot(), panel.center(), panel.center() + QPoint(-150, 60));
    expectValuesFit();

    const double before = plot().shownRanges().at("signals").size();
    turnWheel(QPointF(plot().panelBox(0).left() - 10, panel.center().y())); // over the axis, values can still be zoomed
    EXPECT_LT(plot().shownRanges().at("signals").size(), before / 4);
}

TEST(SpectrumPicture, ARecordingsSpectrumLeavesThePanelsTheirNumbers) {
    const Sandbox box;
    const auto drawn = [&](const std::string& panel) {
        box.output("leadlag-explorer --plot frequency --bare --out a.svg --dt 0.01 --panel " + panel + " --recording " +
                   sourcePath("resources/examples/speed-log.csv"));
        return box.read("a.svg");
    };
    EXPECT_TRUE(contains(drawn("1"), "gain") && !contains(drawn("1"), "spectrum"));
    EXPECT_TRUE(contains(drawn("4"), "spectrum"));
}

} // namespace
} // namespace leadlag::test
