#include "tests/ui/window_fixture.hpp"
#include "ui/model/paths.hpp"

#include <QCheckBox>
#include <QSpinBox>
#include <QWindow>

namespace leadlag::test {
namespace {

TEST_F(Window, ThePreviewOffersWhatItsMessagesAskFor) {
    box.write("log.csv", "day,x\n01/02/24,1\n01/03/24,n/a\n01/04/24,4\n01/06/24,2\n01/01/24,5\n");
    box.output("gzip log.csv");
    whenAsked([&](QWidget& dialog) {
        EXPECT_TRUE(contains(paneText("Assumptions"), "“Date order”"));
        choose("Date order", "mdy", &dialog);
        EXPECT_TRUE(contains(paneText("Assumptions"), "“Skip missing samples”"));
        find<QCheckBox>("skip missing", &dialog).setChecked(true);
        EXPECT_TRUE(contains(paneText("Assumptions"), "“Run”"));
        find<QSpinBox>("run", &dialog).setValue(1);
        click("load", &dialog);
    });
    drop(box.path("log.csv.gz"));
    ASSERT_TRUE(scenario().input.recording);
    EXPECT_EQ(scenario().input.recording->time(2), 4 * 86400);
}

TEST_F(Window, AProjectIsSavedUnderItsOwnNameWhateverItsBytes) {
    const std::string name = "m\xe4rz [*] \xf4\x8f\xba\x80.leadlag";
    window->begin(Scenario{}, qPath(box.path(name)), true);
    EXPECT_TRUE(contains(window->windowHandle()->title().toStdString(), "rz [*] "));
    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_TRUE(contains(box.read(name), "leadlag-project"));
    EXPECT_FALSE(window->isWindowModified());
}

} // namespace
} // namespace leadlag::test
