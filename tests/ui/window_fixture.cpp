#include "tests/ui/window_fixture.hpp"

#include "ui/plot/live_plot.hpp"
#include "ui/tables/coefficient_model.hpp"
#include "ui/typeset/text_pane.hpp"

#include <QAbstractItemView>
#include <QClipboard>
#include <QScopedValueRollback>
#include <QTest>

#include <algorithm>

namespace leadlag::test {

namespace {

/// With no window manager, nothing gives the focus back after a dialog or a list.
void activate(QWidget& window) {
    QApplication::processEvents();
    if (!window.isActiveWindow()) {
        window.activateWindow();
        EXPECT_TRUE(QTest::qWaitForWindowActive(&window));
    }
}

} // namespace

Window::Window() {
    qputenv("XDG_DATA_HOME", box.path("home/data").c_str());
    QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, qText(box.path("home/config")));
    QObject::connect(&asker_, &QTimer::timeout, [this] { answerNext(); });
    asker_.setObjectName("asker");
    asker_.start(5);
    restart();
}

Window::~Window() {
    EXPECT_TRUE(answers_.empty()) << "a dialog that was expected never came";
    window.reset();
}

void Window::restart() {
    window.reset();
    window = std::make_unique<MainWindow>();
    window->resume();
    window->showNormal();
    window->resize(1280, 720);
    EXPECT_TRUE(QTest::qWaitForWindowActive(window.get()));
    settle();
}

void Window::settle() {
    waitUntil([this] { return !window->busy(); });
}

void Window::finishLayout() {
    constexpr int deepestNesting = 8;
    for (int turn = 0; turn < deepestNesting; ++turn) {
        QApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
    }
    settle();
}

void Window::waitUntil(const std::function<bool()>& done) {
    const QScopedValueRollback waiting(waiting_, true);
    const QDeadlineTimer hang(120'000);
    for (int calm = 0; calm < 2;) {
        QApplication::processEvents();
        QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        calm = done() ? calm + 1 : 0;
        if (hang.hasExpired()) {
            throw std::runtime_error("the window hangs");
        }
        QThread::usleep(calm == 0 ? 200 : 0);
    }
}

void Window::type(const QString& field, const QString& text) {
    auto& edit = find<QLineEdit>(field);
    edit.setFocus();
    edit.selectAll();
    QTest::keyClick(&edit, Qt::Key_Delete);
    QTest::keyClicks(&edit, text);
    QTest::keyClick(&edit, Qt::Key_Return);
    settle();
}

void Window::press(int key, Qt::KeyboardModifiers modifiers) {
    activate(*window);
    QTest::keyClick(window->windowHandle(), static_cast<Qt::Key>(key), modifiers);
    settle();
}

void Window::choose(const QString& list, const QString& name, const QWidget* within) {
    auto& combo = find<QComboBox>(list, within);
    ASSERT_GE(combo.findData(name), 0) << name.toStdString();
    const int row = combo.findData(name);
    QWidget* shownIn = combo.window();
    QTest::mouseClick(&combo, Qt::LeftButton);
    QTest::keyClick(combo.view(), Qt::Key_Home);
    for (int presses = 0; combo.view()->currentIndex().row() != row && presses < combo.count(); ++presses) {
        QTest::keyClick(combo.view(), Qt::Key_Down);
    }
    ASSERT_TRUE(combo.view()->isVisible()) << list.toStdString() << " did not open";
    QTest::keyClick(combo.view(), Qt::Key_Return);
    activate(*shownIn);
    settle();
}

void Window::paste(const QString& text) {
    QApplication::clipboard()->setText(text);
    press(Qt::Key_V, Qt::ControlModifier);
}

void Window::click(const QString& button, const QWidget* within) {
    auto& found = find<QAbstractButton>(button, within);
    QTest::mouseClick(&found, Qt::LeftButton, {}, {8, found.height() / 2});
    settle();
}

void Window::drag(QWidget& widget, QPoint from, QPoint to, const std::function<void()>& meanwhile) {
    QTest::mousePress(&widget, Qt::LeftButton, {}, from);
    for (int step = 1; step <= 5; ++step) {
        const QPointF at = from + (to - from) * step / 5;
        QMouseEvent move(QEvent::MouseMove, at, widget.mapToGlobal(at), Qt::NoButton, Qt::LeftButton, {});
        QApplication::sendEvent(&widget, &move);
        QApplication::processEvents();
        meanwhile();
    }
    QTest::mouseRelease(&widget, Qt::LeftButton, {}, to);
    settle();
}

void Window::drop(const std::string& path) {
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(qText(path))});
    QDragEnterEvent enter({600, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QDropEvent release({600, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(window.get(), &enter);
    QApplication::sendEvent(window.get(), &release);
    settle();
}

void Window::whenAsked(const std::function<void(QWidget&)>& answer) {
    answers_.push_back(answer);
}

void Window::answerNext() {
    QWidget* dialog = QApplication::activeModalWidget();
    // Whether a progress dialog appears depends on the machine's speed, and it leaves by itself.
    if (dialog == nullptr || dialog->property("answered").toBool() || dialog->inherits("QProgressDialog")) {
        return;
    }
    dialog->setProperty("answered", true);
    if (answers_.empty()) {
        ADD_FAILURE() << "an unexpected dialog: " << dialog->windowTitle().toStdString();
        dialog->close();
        return;
    }
    // From a timer of its own, because this answer may open the next dialog.
    QTimer::singleShot(0, dialog, [dialog, answer = answers_.front()] { answer(*dialog); });
    answers_.erase(answers_.begin());
}

void Window::answerWith(QMessageBox::StandardButton button) {
    whenAsked([button](QWidget& dialog) { dynamic_cast<QMessageBox&>(dialog).button(button)->click(); });
}

void Window::answerWithFile(const std::string& path) {
    whenAsked([this, path](QWidget& dialog) {
        find<QLineEdit>("fileNameEdit", &dialog).setText(qText(path));
        dynamic_cast<QDialog&>(dialog).accept();
    });
}

std::vector<std::vector<double>> Window::scipy(const std::string& script) const {
    box.write("witness.py", "import numpy as np\nfrom scipy import signal\n"
                            "def show(values): print(*(repr(float(v)) for v in values))\n" +
                                script);
    return numberRows(box.output(LEADLAG_PYTHON " witness.py"));
}

LivePlot& Window::plot() const {
    return dynamic_cast<LivePlot&>(find<QWidget>("plot"));
}

Series Window::plotted(const std::string& label) const {
    const std::vector<Series>& all = plot().figure().panels.at(0).series;
    return all.at(static_cast<std::size_t>(std::ranges::find(all, label, &Series::label) - all.begin()));
}

double Window::cell(int row, int column) const {
    return find<QTableView>("coefficients").model()->index(row, column).data(CoefficientModel::valueRole).toDouble();
}

std::string Window::paneText(const QString& name) const {
    return dynamic_cast<TextPane&>(find<QWidget>(name)).text().toStdString();
}

std::string Window::notice() const {
    const auto& label = find<QLabel>("notice");
    return label.isVisible() ? label.text().toStdString() : "";
}

} // namespace leadlag::test

int main(int argc, char** argv) {
    testing::InitGoogleTest(&argc, argv);
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("QT_LOGGING_RULES", "default.warning=false"); // the offscreen platform lists what it cannot do
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("leadlag");
    QApplication::setApplicationName("tests");
    return RUN_ALL_TESTS();
}
