#include "ui/teaching/part_button.hpp"

#include "ui/model/text.hpp"

#include <QFontMetrics>
#include <QPainter>

namespace leadlag {
namespace {

constexpr int arrowColumn = 18;

} // namespace

PartButton::PartButton(const WorkingPart& part, QWidget* parent) : QPushButton(qText(part.title), parent) {
    setObjectName("part-" + qText(part.name));
    setAccessibleName(text());
    setAccessibleDescription("Unfolds or folds this part of the working");
    setCheckable(true);
    setAutoDefault(true); // so that Enter presses it, as Space does
    setCursor(Qt::PointingHandCursor);
    setAttribute(Qt::WA_Hover);
    hide();
}

void PartButton::setTheme(const Theme& theme) {
    theme_ = theme;
    const QSize words = QFontMetrics(theme.boldFont()).size(Qt::TextSingleLine, text());
    resize(words + QSize(theme.pixels(arrowColumn + 6), theme.pixels(6)));
    update();
}

void PartButton::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const QColor ink = theme_.colour(Ink::firstMethod);
    painter.fillRect(rect(), underMouse() ? theme_.grid : theme_.paper);
    painter.setPen(ink);
    if (hasFocus() && window()->testAttribute(Qt::WA_KeyboardFocusChange)) {
        painter.drawRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5));
    }
    painter.setFont(isChecked() ? theme_.boldFont() : theme_.font);
    painter.drawText(rect().adjusted(theme_.pixels(arrowColumn), 0, 0, 0), Qt::AlignVCenter, text());
    painter.translate(theme_.pixels(arrowColumn) / 2.0, height() / 2.0);
    painter.scale(theme_.scale, theme_.scale);
    painter.rotate(isChecked() ? 90 : 0);
    painter.setPen(Qt::NoPen);
    painter.setBrush(ink);
    painter.drawPolygon(QPolygonF({{-3, -4.5}, {4, 0}, {-3, 4.5}}));
}

} // namespace leadlag
