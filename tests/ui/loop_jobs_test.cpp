// Closing a loop and tuning it, from a clean start, by clicks and keys alone.
#include "core/discretisation/methods.hpp"
#include "core/loop/margins.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/plot/live_plot.hpp"

#include <QClipboard>
#include <QTest>

#include <algorithm>
#include <complex>

namespace leadlag::test {
namespace {

class LoopJob : public Window {
protected:
    // The steps of a job. Each uses a widget that is in sight, and leaves a picture with nothing wrong in it.
    void closeTheLoop() {
        takeStep<QAbstractButton>("plant", [&] { click("plant"); });
    }
    void enter(const QString& field, const QString& text) {
        takeStep<QLineEdit>(field, [&] {
            auto& edit = find<QLineEdit>(field);
            edit.setFocus();
            edit.selectAll();
            QApplication::clipboard()->setText(text); // QTest cannot type °
            edit.paste();
            press(Qt::Key_Return);
        });
    }
    void pick(const QString& list, const QString& name) {
        takeStep<QComboBox>(list, [&] { choose(list, name); });
    }

    template <typename Widget>
    void takeStep(const QString& name, const std::function<void()>& act) {
        SCOPED_TRACE(name.toStdString());
        finishLayout();
        const auto& widget = find<Widget>(name);
        EXPECT_EQ(widget.visibleRegion().boundingRect(), widget.rect()) << "it is out of sight";
        act();
        ++steps;
        EXPECT_EQ(window->document().problem().toStdString() + notice(), "");
        EXPECT_TRUE(contains(paneText("Margins"), "stability\tstable\tstable"));
        EXPECT_FALSE(contains(paneText("Tuning"), "⚠") && name.startsWith("tune")) << paneText("Tuning");
    }

    /// What a C program prints, given the code that the export dialog offers first.
    [[nodiscard]] std::vector<double> runWithExportedCode(const std::string& body) {
        press(Qt::Key_E, Qt::ControlModifier);
        QTest::keyClick(find<QComboBox>("Target").window()->windowHandle(), Qt::Key_Return);
        box.write("controller.h", QApplication::clipboard()->text().toStdString());
        box.write("main.c", "#include <stdio.h>\n#include \"controller.h\"\nint main(void) {\n" + body + "\n}\n");
        return numberRows(box.output("cc main.c -o main -lm && ./main")).at(0);
    }

    [[nodiscard]] std::vector<double> plottedDrive() const {
        const std::vector<Series>& all = plot().figure().panels.at(1).series;
        const std::string id(infoOf(scenario().sampling.method).name);
        return all.at(static_cast<std::size_t>(std::ranges::find(all, id, &Series::id) - all.begin())).y;
    }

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

    int steps = 0;
};

using LoopJobWitness = LoopJob;

TEST_F(LoopJob, APiWithLimitsForAProcessWithDeadTime) {
    closeTheLoop();
    enter("plant.tf", "1.5e^(-1.2s)/(5s+1)");
    enter("dt", "0.5");
    pick("tune", "pi");
    enter("limit-low", "0");
    enter("limit-high", "100");
    EXPECT_LE(steps, 7);
    EXPECT_TRUE(contains(paneText("Margins"), "peak sensitivity\t1.6\t"));
    EXPECT_NEAR(plotted("sampled loop").y.back() / plotted("set point").y.back(), 1, 0.02);
    EXPECT_GE(std::ranges::min(plottedDrive()), 0);
    EXPECT_LT(std::ranges::max(plottedDrive()), 100);

    const std::vector<double> drives = runWithExportedCode(R"(
        leadlag_state s;
        leadlag_init(&s);
        double u = 0;
        for (int i = 0; i < 100000; ++i) u = leadlag_control(&s, 100, 0);
        printf("%g %g\n", u, (double)leadlag_control(&s, 100, 101));)");
    EXPECT_EQ(drives.at(0), 100);
    EXPECT_LT(drives.at(1), 100) << "it wound up";
}

TEST_F(LoopJob, APidForAHeaterInItsOwnUnits) {
    closeTheLoop();
    enter("plant.tf", "0.7e^(-20s)/(150s+1)");
    enter("operating point", "58 °C at 50 %");
    enter("limit-low", "0");
    enter("limit-high", "100");
    enter("dt", "1");
    pick("tune", "pid");
    EXPECT_LE(steps, 8);

    const Figure& figure = plot().figure();
    EXPECT_TRUE(contains(figure.panels.at(0).y.label, "°C"));
    EXPECT_TRUE(contains(figure.panels.at(1).y.label, "%"));
    const std::vector<double> temperature = plotted("sampled loop").y;
    const double setPoint = plotted("set point").y.back();
    EXPECT_NEAR(temperature.front(), 58, 1e-9);
    EXPECT_GT(setPoint, 59);
    EXPECT_NEAR(temperature.back(), setPoint, 0.02 * (setPoint - 58));
    EXPECT_NE(scenario().plant.load, 0);
    EXPECT_NEAR(plottedDrive().back(), 50 + (setPoint - 58) / 0.7 - scenario().plant.load, 0.5);
    EXPECT_GT(std::ranges::min(plottedDrive()), 0);
    EXPECT_LT(std::ranges::max(plottedDrive()), 100);

    // The numbers on the screen, as a PLC would run them, with half a period of delay for the hold.
    const QString cards = find<QWidget>("gain cards").accessibleDescription();
    const auto gains = QRegularExpression("Kp = (.+) %/°C\nTi = (.+) s\nTd = (.+) s").match(cards);
    ASSERT_TRUE(gains.hasMatch()) << cards.toStdString();
    const double kp = gains.captured(1).toDouble();
    const double ti = gains.captured(2).toDouble();
    const double td = gains.captured(3).toDouble();
    double peak = 0;
    for (int i = 1; i < 1000; ++i) {
        const std::complex<double> s(0, 1e-3 * i);
        const auto controller = kp * (1.0 + 1.0 / (ti * s) + td * s / (td / 10 * s + 1.0));
        peak = std::max(peak, 1 / std::abs(1.0 + controller * 0.7 * std::exp(-20.5 * s) / (150.0 * s + 1.0)));
    }
    EXPECT_NEAR(peak, 1.6, 0.03);
    EXPECT_TRUE(contains(paneText("Gains"), "P acts on the error overshoots more"));

    const std::vector<double> drives = runWithExportedCode(R"(
        leadlag_state s;
        leadlag_init(&s);
        leadlag_track(&s, 37, 55, 55);
        printf("%g\n", (double)leadlag_control(&s, 55, 55));)");
    EXPECT_NEAR(drives.at(0), 37, 1e-3) << "it left manual with a bump";
}

TEST_F(LoopJob, ALeadForAMotorKeepsItsNotchAndItsLowPass) {
    closeTheLoop();
    enter("plant.tf", "100/(s(s+5)) * 63165/(s^2+10s+63165)");
    pick("tune", "lead");
    click("controller block");
    pick("System form", "chain");
    pick("Add a stage", "notch");
    EXPECT_EQ(find<QLineEdit>("2.f0").text(), "40 Hz");
    pick("Add a stage", "low-pass");
    enter("3.f0", "200");
    const std::vector<SystemEntry> before = scenario().entry.stages;
    EXPECT_TRUE(contains(paneText("Tuning"), "no longer match"));
    pick("tune-for", "margin");
    enter("phase-margin", "45");

    const std::vector<SystemEntry>& stages = scenario().entry.stages;
    ASSERT_EQ(stages.size(), 3U);
    EXPECT_EQ(stages[0].form, "lead-lag");
    EXPECT_NE(stages[0].values, before[0].values);
    EXPECT_TRUE(stages[1] == before[1] && stages[2] == before[2]);
    EXPECT_TRUE(contains(paneText("Margins"), "phase margin\t45.0°"));
    EXPECT_TRUE(contains(paneText("Gains"), "1, tunable\tLead/lag"));
    EXPECT_TRUE(find<QWidget>("1.tuned").isVisible());
    click("1.down");
    EXPECT_FALSE(find<QWidget>("1.tuned").isVisible());
    EXPECT_TRUE(find<QWidget>("2.tuned").isVisible());
    EXPECT_TRUE(contains(paneText("Tuning"), "Only stage 2"));
}

TEST_F(LoopJob, LessMarginNeitherSlowsAChainNorStarvesItsFiltersOfSamples) {
    click("plant");
    type("plant.tf", "100/(s(0.1s+1)) * 63165/(s^2+10s+63165)");
    click("controller block");
    choose("System form", "chain");
    for (const char* stage : {"lead-lag", "notch", "low-pass"}) {
        choose("Add a stage", stage);
    }
    choose("tune", "lead");
    choose("tune-for", "margin");
    const auto margin = [this] {
        return verdictOn(LoopGain::sampled(loopOf(scenario()), scenario().sampling)).phaseMargin.value_or(Margin{});
    };
    const double usualCrossover = margin().omega;
    type("phase-margin", "45");
    EXPECT_NEAR(margin().value, 45, 0.05);
    EXPECT_GT(margin().omega, 0.9 * usualCrossover);
    EXPECT_LT(scenario().sampling.dt, 1 / (8 * 40.0));
}

TEST_F(LoopJobWitness, HowSlowlyALeadWithFiftyDegreesMayRun) {
    closeTheLoop();
    enter("plant.tf", "4/(s^2+2s)");
    pick("tune", "lead");
    pick("tune-for", "margin");
    enter("phase-margin", "50");
    takeStep<QWidget>("plot", [&] { press(Qt::Key_3, Qt::ControlModifier); });
    EXPECT_LE(steps, 6);
    EXPECT_EQ(plot().figure().panels.at(0).y.id, "phase-margin");
    EXPECT_GT(plotted("sampled loop").x.size(), 10U);

    // The rest is for scipy, which knows Tustin's method.
    click("sampling block");
    choose("Other method", "tustin");
    type("phase-margin", "50");
    EXPECT_TRUE(contains(paneText("Margins"), "phase margin\t50.0°"));
    EXPECT_NEAR(marginByScipy(QString::number(scenario().sampling.dt).toStdString()), 50, 0.1);
    const std::vector<std::string> row = rowOf("Tustin");
    const auto marginAt = [&](const std::string& cell) {
        return marginByScipy(QString::number(parseQuantity(cell, Unit::seconds)).toStdString());
    };
    EXPECT_NEAR(marginAt(row.at(1)), plotted("continuous").y.at(0) - 5, 0.1);
    EXPECT_NEAR(marginAt(row.at(2)), 0, 0.3);
}

} // namespace
} // namespace leadlag::test
