#include "tests/ui/window_fixture.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QRadioButton>

namespace leadlag::test {
namespace {

TEST_F(Window, TheExportDialogOffersWhatEachTargetTakes) {
    choose("System form", "notch");
    find<QRadioButton>("quadratic").click();
    find<QLineEdit>("dt").setFocus();
    press(Qt::Key_E, Qt::ControlModifier);
    const auto preview = [this] { return find<QPlainTextEdit>("preview").toPlainText().toStdString(); };
    const auto tick = [this](const char* option) {
        find<QCheckBox>(option).click();
        settle();
    };
    choose("Form", "increment");
    EXPECT_EQ(find<QLabel>("cost").text().toStdString(), "Each step: 5 multiplies, 13 adds, 20 bytes of state");

    for (const char* option : {"runtime", "self-test", "hold last good"}) {
        tick(option);
    }
    for (const char* part :
         {"leadlag_tune(leadlag_state *s, float f0, float q, float gain)", "leadlag_self_test(void)", "x = s->x;"}) {
        EXPECT_TRUE(contains(preview(), part));
    }

    EXPECT_TRUE(contains(find<QWidget>("Export message").accessibleDescription().toStdString(), "two-stage"));
    EXPECT_TRUE(find<QLabel>("limits in force").text().startsWith("None"));

    choose("Target", "cmsis-q31");
    EXPECT_FALSE(find<QCheckBox>("runtime").isVisible());
    EXPECT_TRUE(contains(preview(), "leadlag_self_test(void)"));
    EXPECT_TRUE(contains(find<QLabel>("cost").text().toStdString(), "5 multiplies, 4 adds, 16 bytes"));

    choose("Target", "markdown");
    EXPECT_FALSE(find<QCheckBox>("self-test").isVisible() || find<QLabel>("cost").isVisible());
    EXPECT_TRUE(contains(preview(), "## The c form"));

    choose("Target", "rust");
    EXPECT_TRUE(contains(preview(), "pub fn tune(&mut self, f0: f32, q: f32, gain: f32)"));
}

TEST_F(Window, TheExportDialogOffersTheSimplestFormThatIsAccurate) {
    choose("System form", "low-pass");
    press(Qt::Key_E, Qt::ControlModifier);
    const auto offered = [this] {
        settle();
        return find<QComboBox>("Form").currentText().toStdString();
    };
    const auto preview = [this] { return find<QPlainTextEdit>("preview").toPlainText().toStdString(); };
    EXPECT_EQ(offered(), "automatic: plain form");
    EXPECT_TRUE(contains(preview(), "--form plain"));

    type("dt", "0.01");
    EXPECT_EQ(offered(), "automatic: increment form");
    choose("Precision", "double");
    EXPECT_EQ(offered(), "automatic: plain form");

    choose("Form", "pid");
    EXPECT_TRUE(contains(find<QWidget>("Export message").accessibleDescription().toStdString(), "neither is at 0"));
    EXPECT_FALSE(find<QCheckBox>("self-test").isEnabled());

    choose("Form", "automatic");
    choose("System form", "pid");
    EXPECT_EQ(offered(), "automatic: PID form");
    EXPECT_TRUE(contains(preview(), "leadlag_control(leadlag_state *s, double set_point, double measured)"));
}

} // namespace
} // namespace leadlag::test
