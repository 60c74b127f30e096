// Closing a loop and tuning it, from a clean start, by clicks and keys alone.
#include "tests/ui/window_fixture.hpp"
#include "ui/plot/live_plot.hpp"

#include <QClipboard>
#include <QTest>

#include <algorithm>

namespace leadlag::test {
namespace {

class LoopJob : public Window {
protected:
    [[nodiscard]] std::vector<std::string> rowOf(const std::string& label) const {
        const auto& rows = plot().figure().table.rows;
        const auto found = std::ranges::find(rows, label, [](const auto& row) { return row.front(); });
        return rows.at(static_cast<std::size_t>(found - rows.begin()));
    }

    /// scipy's phase margin for the present lead on 4/(s² + 2s), by Tustin and a hold.
    [[nodiscard]] double marginByScipy(const std::string& seconds) const {
        const Values& v = scenario().entry.values;
        const std::string script = QString("dt = %1\n"
                                           "c = signal.cont2discrete(([%2 * %4, %4], [%3, 1]), dt, 'bilinear')\n"
                                           "p = signal.cont2discrete(([4], [1, 2, 0]), dt, 'zoh')\n"
                                           "w = np.linspace(1e-3, np.pi, 200000)\n"
                                           "l = signal.freqz(c[0][0], c[1], w)[1] * signal.freqz(p[0][0], p[1], w)[1]\n"
                                           "show([np.angle(-l[np.argmin(abs(abs(l) - 1))], deg=True)])")
                                       .arg(qText(seconds))
                                       .arg(v.at(0))
                                       .arg(v.at(1))
                                       .arg(v.at(2))
                                       .toStdString();
        return scipy(script).at(0).at(0);
    }
};

using LoopJobWitness = LoopJob;

TEST_F(LoopJob, APiWithLimitsForAProcessWithDeadTime) {
    EXPECT_FALSE(find<QWidget>("Margins").isVisible());
    EXPECT_FALSE(find<QLineEdit>("limit-low").isVisible());
    click("plant");
    type("plant.tf", "1.5e^(-1.2s)/(5s+1)");
    type("dt", "0.5");
    choose("tune", "pi");
    choose("tune-for", "margin");
    type("limit-low", "0");
    type("limit-high", "100");
    EXPECT_TRUE(contains(paneText("Margins"), "stability\tstable\tstable\nphase margin\t60.0°"));
    EXPECT_EQ(plotted("continuous (numerical, to 1e-6)").y.front(), 0);
    const double setPoint = plotted("set point").y.back();
    EXPECT_NEAR(plotted("sampled loop").y.back(), setPoint, 0.01 * setPoint);
    const std::vector<double> drive = plot().figure().panels.at(1).series.back().y;
    EXPECT_LT(std::ranges::max(drive), 100) << "the first picture is one that the limits can follow";

    press(Qt::Key_E, Qt::ControlModifier);
    settle();
    QTest::keyClick(find<QComboBox>("Target").window()->windowHandle(), Qt::Key_Return);
    box.write("pi.h", QApplication::clipboard()->text().toStdString());
    box.write("main.c", R"(#include <stdio.h>
#include "pi.h"
int main(void) {
    leadlag_state s;
    leadlag_init(&s);
    double u = 0;
    for (int i = 0; i < 100000; ++i) u = leadlag_control(&s, 100, 0);
    printf("%g %g\n", u, (double)leadlag_control(&s, 100, 101));
})");
    const std::vector<double> outputs = numberRows(box.output("cc main.c -o main && ./main")).at(0);
    EXPECT_EQ(outputs.at(0), 100);
    EXPECT_LT(outputs.at(1), 100) << "it wound up";
}

TEST_F(LoopJobWitness, HowSlowlyALeadWithFiftyDegreesMayRun) {
    click("plant");
    type("plant.tf", "4/(s^2+2s)");
    choose("Other method", "tustin");
    choose("tune", "lead");
    choose("tune-for", "margin");
    type("phase-margin", "50");
    press(Qt::Key_3, Qt::ControlModifier);
    EXPECT_TRUE(contains(paneText("Margins"), "phase margin\t50.0°"));
    EXPECT_NEAR(marginByScipy(QString::number(scenario().sampling.dt).toStdString()), 50, 0.1);
    const std::vector<std::string> row = rowOf("Tustin");
    const auto marginAt = [&](const std::string& cell) {
        return marginByScipy(QString::number(parseQuantity(cell, Unit::seconds)).toStdString());
    };
    EXPECT_NEAR(marginAt(row.at(1)), plotted("continuous").y.at(0) - 5, 0.1);
    EXPECT_NEAR(marginAt(row.at(2)), 0, 0.3);
}

TEST_F(LoopJob, TuningIsOneStepOfUndoAndLeavesTheParametersEditable) {
    click("plant");
    choose("tune", "pi");
    const Scenario before = scenario();
    choose("tune-for", "margin");
    const Scenario tuned = scenario();
    auto& slider = find<QSlider>("phase-margin");
    const QPoint from(slider.width() * slider.value() / slider.maximum(), slider.height() / 2);
    drag(slider, from, from + QPoint(15, 0));
    EXPECT_NE(scenario().entry.values, tuned.entry.values);
    EXPECT_FALSE(contains(paneText("Tuning"), "no longer"));
    type("ki", "5");
    EXPECT_TRUE(contains(paneText("Tuning"), "no longer"));
    press(Qt::Key_Z, Qt::ControlModifier);
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_TRUE(scenario() == tuned);
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_TRUE(scenario() == before);
}

} // namespace
} // namespace leadlag::test
