#include "tests/fuzz/workbook_of.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/model/paths.hpp"

#include <QCheckBox>
#include <QPushButton>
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

TEST_F(Window, ACellThatLooksLikeAFlagIsQuotedAsItStands) {
    const std::string table = box.write("log.csv", "t,x\n0,1\n0.5,4\n1,2\n1.5,3\n2,5\n2.5,--run\n3,1\n");
    whenAsked([&](QWidget& dialog) {
        EXPECT_TRUE(contains(paneText("Assumptions"), "\"--run\""));
        EXPECT_TRUE(contains(paneText("Assumptions"), "(“Skip missing samples”)"));
        dialog.close();
    });
    drop(table);
    EXPECT_NE(box.run("leadlag filter --tf 1 log.csv").err.find("(--skip-missing)"), std::string::npos);
}

TEST_F(Window, ThePreviewAsksForTheUnitOfBareMilliseconds) {
    whenAsked([&](QWidget& dialog) {
        EXPECT_TRUE(contains(paneText("Assumptions"), "milliseconds (“Time unit” ms)"));
        EXPECT_FALSE(find<QPushButton>("load", &dialog).isEnabled());
        choose("Time unit", "ms", &dialog);
        click("load", &dialog);
    });
    drop(box.write("log.csv", "time,x\n500,1\n1000,4\n1500,2\n"));
    ASSERT_TRUE(scenario().input.recording);
    EXPECT_EQ(scenario().input.recording->period(), 0.5);
}

TEST_F(Window, AnOlderProjectKeepsItsSecondsAndIsAskedAboutThem) {
    drop(box.write("a.leadlag", R"({"format": "leadlag-project", "version": 1, "system": {"text": "1/s"}, "dt": 500,
        "input": {"shape": "recording", "recording": {"table": "time,x\n500,1\n1000,4\n1500,2\n"}}})"));
    ASSERT_TRUE(scenario().input.recording);
    EXPECT_EQ(scenario().input.recording->period(), 500);
    EXPECT_TRUE(contains(notice(), "milliseconds"));
    EXPECT_FALSE(window->isWindowModified());
}

TEST_F(Window, ThePreviewOffersTheSheetsOfAWorkbookAndTheVariablesOfAMatFile) {
    const auto load = [&](const std::string& path, const char* part) {
        whenAsked([&](QWidget& dialog) {
            choose("Sheet or variable", part, &dialog);
            click("load", &dialog);
        });
        drop(path);
        return scenario().input.recording ? scenario().input.recording->value(1) : 0;
    };
    EXPECT_EQ(load(box.write("a.xlsx", workbookOf({sheetOf("0,1\n1,2\n"), sheetOf("0,5\n1,7\n")})), "Run 2"), 7);
    EXPECT_EQ(load(sourcePath("tests/fuzz/seeds/mat/4.mat"), "runs{1}"), 4);
}

TEST_F(Window, AProjectIsSavedUnderItsOwnNameWhateverItsBytes) {
    const std::string name = "m\xe4rz [*] \xf4\x8f\xba\x80.leadlag";
    window->begin({Scenario{}, SeenFile::now(qPath(box.path(name)))}, true);
    EXPECT_TRUE(contains(window->windowHandle()->title().toStdString(), "rz [*] "));
    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_TRUE(contains(box.read(name), "leadlag-project"));
    EXPECT_FALSE(window->isWindowModified());
}

} // namespace
} // namespace leadlag::test
