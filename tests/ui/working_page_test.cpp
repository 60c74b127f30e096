#include "core/teaching/working/working_parts.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/model/text.hpp"

#include <QAbstractButton>
#include <QAbstractScrollArea>
#include <QAccessible>
#include <QApplication>
#include <QClipboard>
#include <QScrollBar>
#include <QTest>

#include <string>
#include <vector>

namespace leadlag::test {
namespace {

class WorkingParts : public Window {
protected:
    WorkingParts() {
        window->stage().setView(workingPageName);
        settle();
    }

    [[nodiscard]] QAbstractButton& part(std::string_view name) const {
        return find<QAbstractButton>("part-" + qText(name));
    }
    [[nodiscard]] QAbstractScrollArea& page() const { return find<QAbstractScrollArea>("working"); }
    [[nodiscard]] int pageHeight() const { return page().verticalScrollBar()->maximum() + page().viewport()->height(); }
    [[nodiscard]] bool inSight(std::string_view name) const {
        return part(name).isVisible() && page().viewport()->rect().contains(part(name).geometry());
    }
};

using WorkingPartsWitness = WorkingParts;

TEST_F(WorkingParts, UnfoldByMouseAndStayOpenWhileTheNumbersChange) {
    const int folded = pageHeight();
    QTest::mouseClick(&part("particular"), Qt::LeftButton);
    EXPECT_GT(pageHeight(), folded + 150);
    EXPECT_TRUE(inSight("particular"));
    EXPECT_LE(part("free").y(), page().viewport()->height()) << "all that was unfolded is in sight";
    type("dt", "2");
    EXPECT_GT(pageHeight(), folded + 150);
    QTest::mouseClick(&part("particular"), Qt::LeftButton);
    settle();
    EXPECT_EQ(pageHeight(), folded);
}

TEST_F(WorkingParts, UnfoldByKeyboardAndTellAScreenReader) {
    page().setFocus();
    int key = Qt::Key_Space;
    for (const WorkingPart& each : workingParts()) {
        if (part(each.name).isVisible()) {
            QTest::keyClick(QApplication::focusWidget(), Qt::Key_Tab);
            ASSERT_EQ(QApplication::focusWidget(), &part(each.name)) << each.name;
            EXPECT_TRUE(inSight(each.name)) << each.name;
            const QAccessibleInterface* spoken = QAccessible::queryAccessibleInterface(&part(each.name));
            EXPECT_EQ(spoken->text(QAccessible::Name), qText(each.title));
            EXPECT_FALSE(spoken->state().checked);
            const int before = pageHeight();
            press(key);
            EXPECT_TRUE(spoken->state().checked) << each.name;
            EXPECT_GT(pageHeight(), before);
            key = key == Qt::Key_Space ? Qt::Key_Return : Qt::Key_Space;
        }
    }
    EXPECT_TRUE(part("standard").isChecked());
}

TEST_F(WorkingParts, FollowTheMethod) {
    EXPECT_TRUE(part("collect").isVisible());
    EXPECT_FALSE(part("kick").isVisible());
    window->document().edit({"change of method", nullptr}, [](Scenario& s) { pickMethod(s, Method::twoStage); });
    settle();
    EXPECT_FALSE(part("collect").isVisible());
    EXPECT_TRUE(part("kick").isVisible());
}

TEST_F(WorkingParts, OpenForALessonsStepAndAreGivenBackAfterIt) {
    QTest::mouseClick(&part("free"), Qt::LeftButton);
    EXPECT_EQ(window->stage().unfolded(), std::vector<std::string>{"free"});
    const LessonStep onH{.title = "h", .view = "working", .unfold = {"h"}};
    window->stage().startLesson({"Parts", {onH, {.title = "None", .view = "working"}}});
    settle();
    EXPECT_TRUE(part("h").isChecked() && !part("free").isChecked());
    EXPECT_EQ(part("h").y(), 0);
    window->stage().setProjector(true);
    settle();
    EXPECT_TRUE(inSight("h"));
    EXPECT_FALSE(part("fg").isVisible());
    window->stage().advance(1);
    settle();
    EXPECT_TRUE(part("fg").isVisible() && !part("h").isChecked());
    EXPECT_EQ(page().verticalScrollBar()->value(), 0);
    window->stage().leaveLesson();
    EXPECT_TRUE(part("free").isChecked());
}

TEST_F(WorkingPartsWitness, AreExportedWholeThoughFolded) {
    click("Copy as LaTeX");
    EXPECT_TRUE(contains(QApplication::clipboard()->text().toStdString(), "h_5 = "));
    const std::string text =
        box.output("leadlag-explorer --plot working --method blend --out w.pdf && pdftotext w.pdf -");
    for (const char* words : {"Just one parabola", "Integrate the equation", "four numbers are enough"}) {
        EXPECT_TRUE(contains(text, words));
    }
}

} // namespace
} // namespace leadlag::test
