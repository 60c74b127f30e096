// What people come to do, from a clean start, by clicks and keys alone.
#include "core/numerics/number_text.hpp"
#include "core/views/view.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/model/theme.hpp"
#include "ui/plot/live_plot.hpp"

#include <QClipboard>
#include <QTest>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace leadlag::test {
namespace {

class Job : public Window {
protected:
    /// scipy's step response of `system` (Python for num and den), at 100 times the input.
    void expectStepResponse(const std::string& system, double delay = 0) {
        const Series curve = plotted("exact");
        delay += scenario().start.kind == Start::Kind::rest ? scenario().sampling.dt / 2 : 0; // when the step comes
        std::string times;
        std::vector<double> drawn;
        for (std::size_t i = 5; i < curve.x.size(); i += curve.x.size() / 12) {
            times += exactText(curve.x[i] - delay) + ',';
            drawn.push_back(curve.y[i]);
        }
        const auto wanted = scipy(
            fmt::format("show(100 * signal.step(({}), T=[0, t])[1][1] if t > 0 else 0 for t in [{}])", system, times));
        ASSERT_EQ(wanted.at(0).size(), drawn.size());
        for (std::size_t i = 0; i < drawn.size(); ++i) {
            EXPECT_NEAR(drawn[i], wanted[0][i], 1e-7) << system;
        }
    }

    [[nodiscard]] std::string exportedCode(const QString& target, const QString& form = {}) {
        press(Qt::Key_E, Qt::ControlModifier);
        const QWidget* dialog = find<QComboBox>("Target").window();
        if (target != "c") {
            choose("Target", target, dialog);
        }
        if (!form.isEmpty()) {
            choose("Form", form, dialog);
        }
        QTest::keyClick(dialog->windowHandle(), Qt::Key_Return);
        return QApplication::clipboard()->text().toStdString();
    }

    [[nodiscard]] std::vector<std::string> resultRow(const std::string& label) const {
        const auto& rows = plot().figure().table.rows;
        return rows.at(static_cast<std::size_t>(
            std::ranges::find(rows, label, [](const auto& row) { return row.front(); }) - rows.begin()));
    }
};

using JobWitness = Job;

TEST_F(JobWitness, EverySliderMovesTheCurveAndTheDotsStayOnIt) {
    EXPECT_TRUE(contains(paneText("Results"), "overshoot 47.9 %"));
    EXPECT_TRUE(contains(paneText("Results"), "71.9 s"));
    for (const char* name : {"a1", "b1", "a2", "b2", "gain"}) {
        auto& slider = find<QSlider>(name);
        const double period = scenario().sampling.dt;
        std::vector<double> before = plotted("polynomial").y;
        const QPoint from(slider.width() * slider.value() / slider.maximum(), slider.height() / 2);
        drag(slider, from, from - QPoint(30, 0), [&] {
            settle();
            EXPECT_NE(std::exchange(before, plotted("polynomial").y), plotted("polynomial").y) << name;
            EXPECT_TRUE(contains(paneText("Results"), "only rounding")) << name;
            EXPECT_EQ(scenario().sampling.dt, period) << "Δt moved during a drag";
        });
    }
    const Values& v = scenario().entry.values;
    expectStepResponse(fmt::format("{} * np.array([{}, {}, 1]), [{}, {}, 1]", v[4], v[2], v[3], v[0], v[1]));
    EXPECT_LT(scenario().sampling.dt, 1) << "Δt did not follow the faster system";
}

TEST_F(JobWitness, AFiftyHertzLowPassThenItsCodeAtOneKilohertz) {
    choose("System form", "low-pass");
    type("f0", "50");
    expectStepResponse("signal.butter(2, 2 * np.pi * 50, analog=True)");
    EXPECT_EQ(find<QLineEdit>("rate").placeholderText(), "2000 Hz");
    EXPECT_TRUE(contains(paneText("Results"), "overshoot 4.32 %"));

    type("rate", "1k");
    const std::vector<double> samples = plotted("polynomial").y;
    box.write(
        "main.c",
        fmt::format("#include <stdio.h>\n#include \"filter.h\"\n"
                    "int main(void) {{ static leadlag_state s; float (*step)(leadlag_state *, float) = leadlag_step;\n"
                    "for (int i = 0; i < {}; ++i) printf(\"%.9g\\n\", step(&s, i == 0 ? 0 : 100)); }}\n",
                    samples.size()));
    // The dialog first offers the plain form, which it promises to within 0.01 %.
    for (const auto& [form, tolerance] : {std::pair{"", 1e-2}, std::pair{"increment", 1e-4}}) {
        box.write("filter.h", exportedCode("c", form));
        const auto printed = numberRows(box.output("cc -Werror main.c -o main && ./main"));
        ASSERT_EQ(printed.size(), 21U);
        for (std::size_t i = 0; i < printed.size(); ++i) {
            EXPECT_NEAR(printed[i][0], samples.at(i), tolerance) << form;
        }
    }
}

/// Python for `response(num, den, dt, hertz)`: the recurrence that has the system's poles and is exact for a parabola.
constexpr auto polynomialMethod = R"(
def response(num, den, dt, hertz):
    a = np.real(np.poly(np.exp(np.roots(den) * dt)))
    t = dt * np.arange(3)
    outputs = [signal.step((num, np.polymul(den, [1] + [0] * k)), T=t)[1] * (1, 1, 2)[k] for k in range(3)]
    b = np.linalg.solve([t[::-1] ** k for k in range(3)], [np.convolve(a, y)[2] for y in outputs])
    return signal.freqz(b, a, worN=2 * np.pi * np.array(hertz) * dt)[1]
)";

TEST_F(JobWitness, ANotchTakesOutItsSineAndItsTrueDepthIsStated) {
    choose("System form", "notch");
    type("f0", "60");
    type("rate", "8 kHz");
    choose("Input shape", "sine");
    EXPECT_EQ(find<QLineEdit>("frequency").placeholderText(), "60 Hz");
    const std::vector<double> y = plotted("exact").y;
    EXPECT_GT(std::ranges::max(y), 20);
    EXPECT_LT(std::abs(y.back()), 0.1);
    const double depth = scipy(std::string(polynomialMethod) + R"(
w = 2 * np.pi * 60
show(20 * np.log10(abs(response([1, 0, w * w], [1, w * 2 ** 0.5, w * w], 1 / 8000, [60]))))
)")
                             .at(0)
                             .at(0);
    EXPECT_TRUE(contains(paneText("Results"), "At 60 Hz the notch reaches only"));
    click("quadratic", window->findChild<QScrollArea*>("parameters"));
    EXPECT_TRUE(contains(paneText("Results"), "reaches only " + shortText(depth, 3) + " dB"));
    click("remedy 1");
    EXPECT_TRUE(contains(paneText("Results"), "keeps its whole depth with the matched method"));
}

TEST_F(JobWitness, LookingAtOtherFormsLeavesTheNotchAsItWas) {
    choose("System form", "notch");
    type("f0", "60");
    type("q", "30");
    const SystemEntry notch = scenario().entry;
    const std::string denominator = "[1, 4 * np.pi, (120 * np.pi) ** 2]";
    choose("System form", "high-pass");
    expectStepResponse("[1, 0, 0], " + denominator);
    choose("System form", "band-pass");
    expectStepResponse("[4 * np.pi, 0], " + denominator);
    choose("System form", "lead-lag");
    expectStepResponse("[0.008, 1], [0.0027, 1]");
    EXPECT_GT(plotted(methodLabel(scenario().sampling, scenario().sampling.method)).y.at(1), 200)
        << "a lead starts high";
    choose("System form", "notch");
    EXPECT_TRUE(scenario().model() == notch.model);

    find<QComboBox>("System form").setFocus();
    press(Qt::Key_Down);
    EXPECT_EQ(scenario().entry.form, "lead-lag");
    press(Qt::Key_Up);
    EXPECT_EQ(scenario().entry.values, notch.values);
}

TEST_F(JobWitness, HowSlowlyALeadMayRun) {
    paste("(s+2)/(s+20)");
    press(Qt::Key_3, Qt::ControlModifier);
    type("tolerance", "1 %");
    const auto errors = scipy(polynomialMethod + fmt::format(R"(
f = np.geomspace(0.032, 3.2, 200)
exact = signal.freqs([1, 2], [1, 20], 2 * np.pi * f)[1]
b, a, dt = signal.cont2discrete(([1, 2], [1, 20]), {}, 'bilinear')
show(max(abs(h / exact - 1)) for h in (signal.freqz(b[0], a, 2 * np.pi * f * dt)[1], response([1, 2], [1, 20], {}, f)))
)",
                                                             parseQuantity(resultRow("Tustin")[1], Unit::seconds),
                                                             parseQuantity(resultRow("polynomial")[1], Unit::seconds)));
    EXPECT_NEAR(errors.at(0).at(0), 0.01, 1e-4);
    EXPECT_NEAR(errors.at(0).at(1), 0.01, 1e-4);
}

TEST_F(JobWitness, APastedPrintoutRunsAndIsShownAsItWasUnderstood) {
    find<QLineEdit>("a1").setFocus();
    paste(
        "sys =\n \n                s + 5\n  ---------------------------------\n  s^4 + 10 s^3 + 35 s^2 + 50 s + 24\n \n"
        "Continuous-time transfer function.\n");
    expectStepResponse("[1, 5], [1, 10, 35, 50, 24]");
    EXPECT_TRUE(find<QWidget>("Understood").isVisible());
    EXPECT_TRUE(
        contains(find<QWidget>("Understood").accessibleDescription().toStdString(), "\\frac{s + 5}{s^{4} + 10"));
}

TEST_F(Job, TheLinkToEnterASystemLeavesItsFieldReadyWhateverWasCopied) {
    QApplication::clipboard()->setText("1/(s+7)");
    click("Paste or type your system");
    EXPECT_EQ(window->focusWidget(), &find<QLineEdit>("tf"));
    EXPECT_EQ(find<QLineEdit>("tf").selectedText(), "1/(s+7)");
}

TEST_F(Job, TheLinksFollowTheAppearance) {
    for (const Appearance appearance : {Appearance::dark, Appearance::light}) {
        applyAppearance(appearance);
        settle();
        const auto& link = find<QAbstractButton>("Take the lessons");
        link.ensurePolished();
        EXPECT_EQ(link.palette().color(QPalette::ButtonText), QApplication::palette().color(QPalette::Link));
    }
}

TEST_F(JobWitness, NamedConstantsBecomeSliders) {
    choose("System form", "text");
    type("tf", "K/(tau*s+1)*exp(-L*s)");
    for (const char* name : {"$K", "$tau", "$L"}) {
        auto& slider = find<QSlider>(name);
        drag(slider, slider.rect().center(), slider.rect().center() + QPoint(12, 0));
        EXPECT_GT(find<QLineEdit>(name).text().toDouble(), 1.5);
    }
    const std::vector<Constant> set = scenario().entry.constants;
    expectStepResponse(fmt::format("[{}], [{}, 1]", set.at(0).value, set.at(1).value), set.at(2).value);
    find<QLineEdit>("tf").setFocus();
    press(Qt::Key_End);
    QTest::keyClicks(&find<QLineEdit>("tf"), "/(s+1)");
    EXPECT_EQ(scenario().model().order(), 2);
    EXPECT_EQ(scenario().entry.constants, set);
}

TEST_F(JobWitness, ASixthOrderButterworthForCmsis) {
    choose("System form", "butterworth");
    type("order", "6");
    type("f0", "200");
    type("rate", "2k");
    click("Compare with…");
    click("tustin", QApplication::activePopupWidget());
    QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_Escape);
    expectStepResponse("signal.butter(6, 2 * np.pi * 200, analog=True)");
    const double tustinError = scipy(fmt::format(R"(
b, a = signal.butter(6, 2 * np.pi * 200 / 2000, analog=True)
t = np.arange({})
exact = np.r_[0, signal.step((b, a), T=np.arange(2 * len(t) - 2) / 2)[1][1::2]]
show([100 * max(abs(signal.lfilter(*signal.bilinear(b, a, 1), 1.0 * (t > 0)) - exact))])
)",
                                                 plot().figure().samples))
                                   .at(0)
                                   .at(0);
    EXPECT_EQ(resultRow("Tustin")[1], shortText(tustinError, 3));
    EXPECT_FALSE(resultRow("polynomial")[1].empty());
    EXPECT_TRUE(contains(exportedCode("cmsis-f32"), "leadlag_stages = 3"));
}

TEST_F(JobWitness, ALoggedColumnIsFilteredAndSaved) {
    const std::string log = sourcePath("resources/examples/speed-log.csv");
    answerWithFile(log);
    whenAsked([&](QWidget& dialog) { click("load", &dialog); });
    click("Open a recording");
    choose("System form", "low-pass");
    const double hertz = scenario().entry.values.at(0);
    EXPECT_TRUE(hertz > 1 && hertz < 25) << hertz << " Hz is not well inside the band of 3 s at 100 Hz";
    click("linear", window->findChild<QScrollArea*>("parameters"));
    ASSERT_EQ(scenario().sampling.method, Method::linear);
    answerWithFile(box.path("filtered"));
    click("export samples");

    EXPECT_TRUE(box.read("filtered.csv").starts_with("t,x,y\n"));
    const auto rows = numberRows(box.read("filtered.csv"));
    const auto wanted = scipy(fmt::format(R"(
x = np.loadtxt('{}', delimiter=',', skiprows=2)[:, 1]
b, a, dt = signal.cont2discrete(signal.butter(2, 2 * np.pi * {}, analog=True), 0.01, 'foh')
show(x)
show(signal.lfilter(b[0], a, x))
)",
                                          log, hertz));
    ASSERT_EQ(rows.size(), 301U);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        EXPECT_NEAR(rows[i][0], 0.01 * static_cast<double>(i), 1e-12);
        EXPECT_EQ(rows[i][1], wanted.at(0).at(i));
        EXPECT_NEAR(rows[i][2], wanted.at(1).at(i), 1e-7);
    }
}

} // namespace
} // namespace leadlag::test
