// Times the real window. compare.py runs it, and reads one line of JSON for each measurement.

#include "core/defaults/tuning_edit.hpp"
#include "core/views/view.hpp"
#include "ui/plot/live_plot.hpp"
#include "ui/window/main_window.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <iostream>
#include <utility>

namespace leadlag {
namespace {

constexpr int frameCount = 300;

double millisecondsOf(const std::function<void()>& work) {
    QElapsedTimer clock;
    clock.start();
    work();
    return static_cast<double>(clock.nsecsElapsed()) / 1e6;
}

void report(const QJsonObject& result) {
    std::cout << QJsonDocument(result).toJson(QJsonDocument::Compact).toStdString() << std::endl;
}

/// Drags one slider as the mouse would, and knows when the plot has caught up.
class Driver : public QObject {
public:
    explicit Driver(MainWindow& window)
        : window_(window), plot_(dynamic_cast<LivePlot&>(*window.findChild<QWidget*>("plot"))) {
        plot_.installEventFilter(this);
        connect(&plot_, &QCustomPlot::afterReplot, this, [this] { replotted_ = true; });
    }

    [[nodiscard]] LivePlot& plot() const { return plot_; }

    void rest(int milliseconds) const {
        for (const QDeadlineTimer end(milliseconds); !end.hasExpired() || window_.busy(); QThread::usleep(500)) {
            QApplication::processEvents();
        }
    }

    void grab(const QString& name) {
        window_.findChild<QAbstractButton*>("controller block")->click(); // in a loop, so that its fields are painted
        rest(30);
        slider_ = window_.findChild<QSlider*>(name);
        send(QEvent::MouseButtonPress, 0);
        rest(30);
    }

    void move(int frame) {
        replotted_ = painted_ = false;
        send(QEvent::MouseMove, frame + 1);
    }

    void release() { send(QEvent::MouseButtonRelease, 0); }

    void waitForPixels() const {
        while (!painted_ || window_.busy()) {
            QApplication::processEvents(QEventLoop::WaitForMoreEvents); // spinning would take a core from the worker
        }
    }

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        painted_ = painted_ || (event->type() == QEvent::Paint && replotted_ && !plot_.figure().panels.empty());
        return false;
    }

private:
    void send(QEvent::Type type, int frame) const {
        const QPoint at(slider_->width() / 2 + std::abs(frame % 40 - 20), slider_->height() / 2);
        QMouseEvent event(type, at, slider_->mapToGlobal(at), type == QEvent::MouseMove ? Qt::NoButton : Qt::LeftButton,
                          type == QEvent::MouseButtonRelease ? Qt::NoButton : Qt::LeftButton, {});
        QApplication::sendEvent(slider_, &event);
    }

    MainWindow& window_;
    LivePlot& plot_;
    QSlider* slider_ = nullptr;
    bool replotted_ = false;
    bool painted_ = false;
};

/// A plain QCustomPlot of the same size, panels and points, with the library's default pens. Also lists the points.
QJsonArray copyInto(QCustomPlot& bare, const LivePlot& source) {
    bare.plotLayout()->clear();
    bare.resize(source.size());
    QJsonArray panels;
    for (const Panel& panel : source.figure().panels) {
        auto* rect = new QCPAxisRect(&bare);
        const auto index = static_cast<int>(panels.size());
        bare.plotLayout()->addElement(source.figure().sideBySide ? 0 : index, source.figure().sideBySide ? index : 0,
                                      rect);
        for (const auto& [axis, side] : {std::pair{panel.x, QCPAxis::atBottom}, std::pair{panel.y, QCPAxis::atLeft}}) {
            rect->axis(side)->setLabel(qText(axis.label));
            rect->axis(side)->setRange(axis.fit.low, axis.fit.high);
            if (axis.logarithmic) {
                rect->axis(side)->setScaleType(QCPAxis::stLogarithmic);
                rect->axis(side)->setTicker(QSharedPointer<QCPAxisTickerLog>::create());
            }
        }
        QJsonArray lines;
        for (const Series& series : panel.series) {
            QVector<double> y(series.y.begin(), series.y.end());
            std::ranges::transform(y, y.begin(),
                                   [&](double value) { return std::clamp(value, panel.y.fit.low, panel.y.fit.high); });
            const QVector<double> x(series.x.begin(), series.x.end());
            const bool line = series.look != Series::Look::dots && series.look != Series::Look::crosses &&
                              series.look != Series::Look::rings;
            const bool dots = !line || series.look == Series::Look::joinedDots;
            auto* curve = new QCPCurve(rect->axis(QCPAxis::atBottom), rect->axis(QCPAxis::atLeft));
            curve->setData(x, y);
            curve->setLineStyle(line ? QCPCurve::lsLine : QCPCurve::lsNone);
            curve->setScatterStyle(dots ? QCPScatterStyle::ssDisc : QCPScatterStyle::ssNone);
            lines.append(QJsonObject{{"x", QJsonArray::fromVariantList({x.begin(), x.end()})},
                                     {"y", QJsonArray::fromVariantList({y.begin(), y.end()})},
                                     {"line", line},
                                     {"dots", dots}});
        }
        panels.append(QJsonObject{{"logX", panel.x.logarithmic}, {"logY", panel.y.logarithmic}, {"series", lines}});
    }
    return panels;
}

Scenario benchmarkLoop() {
    Scenario scenario;
    scenario.entry = entryFromValues("pid", {0.9, 0.16, 1, 0.2});
    scenario.plant = {
        .on = true, .entry = entryFromText("1.5exp(-1.2s)/((5s+1)(s+1)(0.1s^2+0.2s+1))"), .latency = 0.03};
    scenario.sampling.dt = 0.25;
    scenario.limits = {0, 120};
    scenario.automatic.method = true;
    return scenario;
}

void timeFrames(MainWindow& window, Driver& driver, const Scenario& scenario, const QString& slider) {
    for (const View& view : views()) {
        window.document().open(scenario, {});
        window.stage().setView(view.name);
        driver.rest(100);
        QCustomPlot bare;
        const QJsonArray panels = copyInto(bare, driver.plot());
        bare.move(window.screen()->size().width() - bare.width(), 0); // clear of the window's plot
        bare.show();
        driver.rest(100);
        QJsonArray ours;
        QJsonArray theirs;
        driver.grab(slider);
        for (int frame = 0; frame < frameCount; ++frame) { // in turns, so that both meet the same machine
            ours.append(millisecondsOf([&] {
                driver.move(frame);
                driver.waitForPixels();
            }));
            driver.rest(2);
            theirs.append(millisecondsOf([&] { bare.replot(QCustomPlot::rpImmediateRefresh); }));
            driver.rest(2);
        }
        driver.release();
        report({{"view", qText(view.name)},
                {"ours", ours},
                {"bare", theirs},
                {"panels", panels},
                {"sideBySide", driver.plot().figure().sideBySide},
                {"width", bare.width()},
                {"height", bare.height()}});
    }
}

void timeHardDrag(MainWindow& window, Driver& driver, const QString& name, const Scenario& scenario, bool projector,
                  const QString& slider = "b2") {
    window.document().open(scenario, {});
    window.stage().setProjector(projector);
    if (projector) { // with no window manager, full screen is only a request
        window.setGeometry(window.screen()->geometry());
    }
    double longest = 0;
    bool lastWins = true;
    for (const View& view : views()) {
        window.stage().setView(view.name);
        driver.rest(100);
        driver.grab(projector ? "projected " + slider : slider);
        const auto turn = [&](const std::function<void()>& work) { longest = std::max(longest, millisecondsOf(work)); };
        for (int frame = 0; frame < 60; ++frame) {
            turn([&] { driver.move(frame); });
            for (const QDeadlineTimer next(frame % 20 == 19 ? 400 : 16); !next.hasExpired(); QThread::usleep(300)) {
                turn([] { QApplication::processEvents(); });
            }
        }
        driver.release();
        driver.rest(50);
        ViewContext context;
        lastWins = lastWins &&
                   driver.plot().figure().table.rows == view.draw({window.document().scenario()}, context).table.rows;
    }
    window.stage().setProjector(false);
    report({{"case", name}, {"longest", longest}, {"lastWins", lastWins}});
}

void timeHardDrags(MainWindow& window, Driver& driver) {
    Scenario million;
    million.sampling.dt = 8e-5;
    Scenario noisy;
    noisy.sampling.dt = 0.004;
    noisy.input.degradation.noise = 30;
    Scenario unstable;
    unstable.entry = entryFromValues("equation", {50, -5, 10, 8, 1});
    unstable.duration = 20000;
    timeHardDrag(window, driver, "a million samples", million, false);
    timeHardDrag(window, driver, "a noisy input", noisy, false);
    timeHardDrag(window, driver, "an unstable system", unstable, false);
    timeHardDrag(window, driver, "projector mode", {}, true);
    timeHardDrag(window, driver, "projector mode and noise", noisy, true);
    Scenario tuned = benchmarkLoop();
    applyTuning(tuned, {.kind = ControllerKind::pidControl, .peakSensitivity = usualPeakSensitivity});
    timeHardDrag(window, driver, "the tuning slider", tuned, false, "peak-sensitivity");
}

void timeRecording(MainWindow& window, Driver& driver, const std::string& path) {
    Scenario scenario;
    scenario.input = withShape({}, recordingShape, 1);
    scenario.input.source = std::make_shared<RecordingSource>(RecordingSource{path});
    scenario.sampling.dt = 0.001;
    double longest = 0;
    const double total = millisecondsOf([&] {
        for (window.document().open(scenario, {}); window.busy(); QThread::usleep(1000)) {
            longest = std::max(longest, millisecondsOf([] { QApplication::processEvents(); }));
        }
    });
    report({{"total", total}, {"longest", longest}, {"samples", static_cast<double>(driver.plot().figure().samples)}});
}

} // namespace
} // namespace leadlag

int main(int argc, char** argv) {
    using namespace leadlag;
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("leadlag");
    const QStringList arguments = QApplication::arguments();
    MainWindow window;
    window.resume();
    Driver driver(window);
    window.show();
    driver.waitForPixels();
    if (arguments.value(1) == "frames") {
        Scenario example;
        example.input = parseInput("sine:100,0.03");
        timeFrames(window, driver, example, "b1");
    } else if (arguments.value(1) == "eighth") {
        Scenario eighth{{.entry = entryFromValues("butterworth", {0, 8, 0.1, 1, 1}),
                         .sampling = {0.5},
                         .start = {Start::Kind::rest}}};
        eighth.automatic = {.method = true, .stepTime = true};
        followSystem(eighth);
        timeFrames(window, driver, eighth, "f0");
    } else if (arguments.value(1) == "loop") {
        timeFrames(window, driver, benchmarkLoop(), "kp");
    } else if (arguments.value(1) == "drags") {
        timeHardDrags(window, driver);
    } else if (arguments.value(1) == "recording") {
        timeRecording(window, driver, arguments.value(2).toStdString());
    }
    std::_Exit(0); // as the start-up peer does
}
