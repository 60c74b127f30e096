#include "ui/typeset/maths_pane.hpp"

#include "ui/model/text.hpp"

#include <QEvent>
#include <QPainter>
#include <QResizeEvent>

#include <cmath>
#include <limits>
#include <utility>

namespace leadlag {
namespace {

constexpr int mathsMargin = 3;

} // namespace

MathsPane::MathsPane(const QString& name, QWidget* parent) : QWidget(parent) {
    setObjectName(name);
    setAccessibleName("The system as it was understood");
    setToolTip(accessibleName());
    setFixedHeight(0);
}

void MathsPane::setMaths(std::string latex, std::vector<std::string> inParts) {
    if (latex != latex_) {
        latex_ = std::move(latex);
        inParts_ = std::move(inParts);
        setAccessibleDescription(qText(latex_));
        compose();
    }
}

void MathsPane::setHeld(bool held) {
    held_ = held;
    compose();
}

void MathsPane::compose() {
    const int usual = QFontInfo(font()).pixelSize();
    const double room = width() - mathsMargin;
    const double unbroken = std::numeric_limits<double>::infinity();
    box_ = typeset(latex_, usual * 4 / 3, unbroken);
    if (box_.width > room) {
        box_ = typeset(latex_, usual, unbroken);
    }
    if (box_.width > room) {
        box_ = {};
        for (const std::string& part : inParts_) {
            const MathsBox line = typeset(part, usual + 1, room);
            box_.place(line, {0, box_.descent + mathsMargin + line.ascent});
        }
    }
    const double ofFraction = 3.6 * usual; // so that typing one moves nothing beneath
    const int wanted = static_cast<int>(std::ceil(std::max(box_.ascent + box_.descent, ofFraction))) + 2 * mathsMargin;
    if (wanted > maximumHeight() || !held_) {
        setFixedHeight(wanted);
    }
    update();
}

void MathsPane::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(palette().color(QPalette::WindowText));
    box_.paint(painter, {mathsMargin, std::round((height() + box_.ascent - box_.descent) / 2)});
}

void MathsPane::resizeEvent(QResizeEvent* event) {
    if (event->size().width() != event->oldSize().width()) {
        compose();
    }
}

void MathsPane::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) {
        compose();
    }
    QWidget::changeEvent(event);
}

} // namespace leadlag
