#pragma once

#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"
#include "ui/window/main_window.hpp"

#include <QMessageBox>

#include <functional>
#include <memory>
#include <string>
#include <vector>

class QLineEdit;
class QSlider;

namespace leadlag {
class LivePlot;
struct Series;
} // namespace leadlag

namespace leadlag::test {

/// The real window, with settings of its own, driven as a user would drive it.
class Window : public testing::Test {
protected:
    Window();
    ~Window() override;

    /// Throws the window away without closing it, as a crash would, and starts another.
    void restart();

    /// Runs the event loop until nothing is being computed.
    void settle();
    /// The same, after a change of height has passed up through every layout, which takes a turn for each.
    void finishLayout();
    void waitUntil(const std::function<bool()>& done);
    /// Whether one of those three is running.
    [[nodiscard]] bool waiting() const { return waiting_; }

    template <typename Widget>
    [[nodiscard]] Widget& find(const QString& name, const QWidget* within = nullptr) const {
        auto* found = (within != nullptr ? within : window.get())->findChild<Widget*>(name);
        if (found == nullptr) {
            throw std::runtime_error("no widget named " + name.toStdString());
        }
        return *found;
    }

    void type(const QString& field, const QString& text);
    void press(int key, Qt::KeyboardModifiers modifiers = {});
    void choose(const QString& list, const QString& name, const QWidget* within = nullptr);
    void paste(const QString& text);
    void click(const QString& button, const QWidget* within = nullptr);
    /// Calls `meanwhile` after each move, with the button still down.
    void drag(
        QWidget& widget, QPoint from, QPoint to, const std::function<void()>& meanwhile = [] {});
    void drop(const std::string& path);

    /// Queues what to do with the next modal dialog.
    void whenAsked(const std::function<void(QWidget&)>& answer);
    void answerWith(QMessageBox::StandardButton button);
    void answerWithFile(const std::string& path);

    /// The rows that a script prints with show(), given np and signal. Only for a WindowWitness.
    [[nodiscard]] std::vector<std::vector<double>> scipy(const std::string& script) const;

    [[nodiscard]] const Scenario& scenario() const { return window->document().scenario(); }
    [[nodiscard]] LivePlot& plot() const;
    [[nodiscard]] Series plotted(const std::string& label) const;
    [[nodiscard]] double cell(int row, int column) const;
    [[nodiscard]] std::string paneText(const QString& name) const;
    [[nodiscard]] std::string notice() const;

    Sandbox box;
    std::unique_ptr<MainWindow> window;

private:
    void answerNext();

    std::vector<std::function<void(QWidget&)>> answers_;
    QTimer asker_;
    bool waiting_ = false;
};

/// For a test that runs an outside program, such as scipy or pdftotext: see Sandbox.
using WindowWitness = Window;

} // namespace leadlag::test
