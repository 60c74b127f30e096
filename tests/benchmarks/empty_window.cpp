// The peer for start-up: an empty Qt window that holds one QCustomPlot, and ends once it has been painted.

#include <qcustomplot.h>

#include <cstdlib>

namespace {

class EndingPlot : public QCustomPlot {
protected:
    void paintEvent(QPaintEvent* event) override {
        QCustomPlot::paintEvent(event);
        QTimer::singleShot(0, this, [] { std::_Exit(0); });
    }
};

} // namespace

int main(int argc, char** argv) {
    const QApplication application(argc, argv);
    QMainWindow window;
    window.setCentralWidget(new EndingPlot);
    window.resize(1280, 720);
    window.show();
    return QApplication::exec();
}
