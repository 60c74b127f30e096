#include "tests/ui/window_fixture.hpp"
#include "ui/dialogs/waiting.hpp"

#include <QApplication>
#include <QClipboard>
#include <QLineEdit>
#include <QProgressDialog>
#include <QPushButton>
#include <QThread>

#include <algorithm>
#include <atomic>

namespace leadlag::test {
namespace {

void trigger(const QWidget& window, const QString& label) {
    const QList<QAction*> actions = window.findChildren<QAction*>();
    const auto found = std::ranges::find(actions, label, &QAction::iconText);
    ASSERT_NE(found, actions.end()) << label.toStdString();
    (*found)->trigger();
}

TEST_F(WindowWitness, TheMenusExportThePlotItsDataAndTheReport) {
    trigger(*window, "Copy Plot");
    EXPECT_EQ(QApplication::clipboard()->image().size(), QSize(1800, 1200));

    whenAsked([&](QWidget& dialog) {
        find<QLineEdit>("Width", &dialog).setText("700");
        find<QPushButton>("save", &dialog).click();
    });
    answerWithFile(box.path("plot"));
    trigger(*window, "Export Plot…");
    EXPECT_EQ(QImage(qText(box.path("plot.png"))).size(), QSize(700, 1200));

    trigger(*window, "Copy Plot");
    EXPECT_EQ(QApplication::clipboard()->image().size(), QSize(700, 1200));

    answerWithFile(box.path("data"));
    trigger(*window, "Export Plotted Data…");
    EXPECT_TRUE(contains(box.read("data.csv"), "polynomial"));

    answerWithFile(box.path("report"));
    trigger(*window, "Export Report…");
    EXPECT_TRUE(contains(box.output("pdftotext report.pdf -"), "underdamped"));
}

TEST_F(Window, SlowWorkCanBeCancelledOrAwaitedAndItsErrorComesBack) {
    std::atomic<bool> released = false;
    const auto work = [&](Cancellation cancellation) {
        while (!released) {
            cancellation.check();
            QThread::msleep(1);
        }
    };
    bool cancelling = true;
    QTimer user;
    QObject::connect(&user, &QTimer::timeout, [&] {
        if (const auto* dialog = qobject_cast<QProgressDialog*>(QApplication::activeModalWidget())) {
            if (cancelling) {
                dialog->findChild<QPushButton*>()->click();
            } else {
                released = true;
            }
        }
    });
    user.start(5);
    EXPECT_FALSE(waitFor(window.get(), "Working", work));
    cancelling = false;
    EXPECT_TRUE(waitFor(window.get(), "Working", work));
    EXPECT_REFUSED(waitFor(window.get(), "Working", [](Cancellation) { throw Error("The disk is full."); }), "disk");
}

} // namespace
} // namespace leadlag::test
