// Follows docs/tutorials.md in the real window, and checks what it says. `packaging/dev.sh pictures` sets
// LEADLAG_PICTURES to a folder, and the manual's pictures are then saved there.
#include "core/simulation/simulation.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/plot/live_plot.hpp"

#include <QAbstractButton>
#include <QClipboard>
#include <QComboBox>
#include <QTest>

#include <algorithm>

namespace leadlag::test {
namespace {

class Tutorial : public Window {
protected:
    void picture(const QString& name, QWidget* of = nullptr) {
        finishLayout();
        EXPECT_EQ(window->document().problem().toStdString(), "") << name.toStdString();
        if (const QString folder = qEnvironmentVariable("LEADLAG_PICTURES"); !folder.isEmpty()) {
            const QImage image = (of != nullptr ? of : window.get())->grab().toImage();
            EXPECT_TRUE(image.save(folder + '/' + name + ".png"));
        }
    }

    [[nodiscard]] double peakError() const {
        return simulate(scenario(), {scenario().sampling.method}).runs.at(0).peakError;
    }
    void pickMethod(const QString& name) { click(name, window->findChild<QWidget*>("parameters")); }
};

TEST_F(Tutorial, TheEquationAndItsTwoInterpolations) {
    picture("opening");
    EXPECT_LT(peakError(), 1e-12);
    type("dt", "5");
    choose("Input shape", "poly");
    EXPECT_LT(peakError(), 1e-11);
    pickMethod("linear");
    EXPECT_GT(peakError(), 0.1);
    picture("point-to-point");
    choose("Input shape", "sine");
    pickMethod("quadratic");
    press(Qt::Key_5, Qt::ControlModifier);
    EXPECT_EQ(window->stage().view(), "interpolation");
    picture("interpolation");
}

TEST_F(Tutorial, AFilterForANoisyLog) {
    answerWithFile(sourcePath("resources/examples/speed-log.csv"));
    whenAsked([&](QWidget& dialog) { click("load", &dialog); });
    press(Qt::Key_R, Qt::ControlModifier);
    choose("System form", "low-pass");
    type("f0", "2");
    EXPECT_EQ(find<QAbstractButton>("remedy 1").text(), "Start steady");
    click("remedy 1");
    picture("noisy-log");
    press(Qt::Key_2, Qt::ControlModifier);
    EXPECT_FALSE(plot().figure().panels.at(0).labels.empty());
    picture("spectrum");
    answerWithFile(box.path("smooth"));
    click("export samples");
    EXPECT_EQ(numberRows(box.read("smooth.csv")).size(), 301U);
}

TEST_F(Tutorial, FromAStepTestToPidCode) {
    answerWithFile(sourcePath("resources/examples/heater-steps.csv"));
    press(Qt::Key_T, Qt::ControlModifier);
    finishLayout();
    EXPECT_TRUE(find<QAbstractButton>("model lag").isChecked());
    picture("fit");
    click("Tune a PID for it");
    type("limit-low", "0");
    type("limit-high", "100");
    EXPECT_TRUE(contains(paneText("Margins"), "peak sensitivity\t1.6\t"));
    picture("tuned-loop");
    press(Qt::Key_E, Qt::ControlModifier);
    QWidget* dialog = find<QComboBox>("Target").window();
    picture("pid-code", dialog);
    QTest::keyClick(dialog->windowHandle(), Qt::Key_Return);
    EXPECT_TRUE(contains(QApplication::clipboard()->text().toStdString(), "leadlag_track("));
}

TEST_F(Tutorial, AFigureForAPaper) {
    choose("System form", "low-pass");
    type("f0", "50");
    type("rate", "500");
    press(Qt::Key_2, Qt::ControlModifier);
    whenAsked([&](QWidget& dialog) {
        choose("Preset", "one-column", &dialog);
        QTest::qWait(300); // the preview follows after a pause
        picture("figure", &dialog);
        click("save", &dialog);
    });
    answerWithFile(box.path("bode"));
    press(Qt::Key_E, Qt::ControlModifier | Qt::ShiftModifier);
    EXPECT_TRUE(box.read("bode.pdf").starts_with("%PDF"));
}

} // namespace
} // namespace leadlag::test
