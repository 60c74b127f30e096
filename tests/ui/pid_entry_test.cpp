#include "core/system/pid.hpp"
#include "tests/ui/window_fixture.hpp"

#include <QComboBox>
#include <QLineEdit>

namespace leadlag::test {
namespace {

TEST_F(Window, APidIsEnteredAsTimesOrAsGainsAndStaysTheSame) {
    EXPECT_FALSE(find<QComboBox>("PID entered as").isVisible());
    choose("System form", "pid");
    type("kp", "4");
    type("ti", "2 min");
    type("td", "6");
    EXPECT_EQ(scenario().sampling.method, Method::linear);
    EXPECT_EQ(find<QLineEdit>("filter").placeholderText(), "0.6 s");
    EXPECT_TRUE(contains(paneText("Equation"), "Band 25 %, Ti 2 min, Td 0.1 min"));

    choose("PID entered as", "pid-parallel");
    EXPECT_EQ(find<QLineEdit>("kd").text(), "24");
    type("ki", "0.05");
    choose("System form", "notch");
    choose("System form", "pid");
    choose("PID entered as", "pid-standard");
    EXPECT_EQ(find<QLineEdit>("ti").text(), "80 s");
}

TEST_F(Window, APidOfAnEarlierReleaseGetsWeightsOnlyWhenAsked) {
    Scenario saved;
    saved.entry = entryFromValues(errorPidForm, {2, 0.5, 1, 0.25});
    window->document().open(saved, {});
    settle();
    EXPECT_EQ(find<QComboBox>("System form").currentText(), "PID");
    EXPECT_EQ(find<QComboBox>("PID entered as").currentText(), "No set-point weights");
    choose("PID entered as", "pid-standard");
    EXPECT_EQ(pidOf(scenario().entry), (Pid{2, 0.5, 1, 0.25, 1, 1}));
    EXPECT_EQ(find<QComboBox>("PID entered as").count(), 2);
}

} // namespace
} // namespace leadlag::test
