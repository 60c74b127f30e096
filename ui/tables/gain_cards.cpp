#include "ui/tables/gain_cards.hpp"

#include "ui/model/text.hpp"
#include "ui/model/theme.hpp"

#include <QApplication>
#include <QClipboard>
#include <QPainter>

#include <algorithm>
#include <utility>

namespace leadlag {
namespace {

/// In smaller type if it must be, as a number that is cut off would mislead.
void paintWithin(QPainter& painter, const QRectF& box, const QString& text, QFont font, const QColor& colour) {
    const double share = box.width() / std::max(QFontMetricsF(font).horizontalAdvance(text), 1.0);
    font.setPixelSize(std::max(1, static_cast<int>(font.pixelSize() * std::min(share, 1.0))));
    painter.setFont(font);
    painter.setPen(colour);
    painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, text);
}

} // namespace

GainCards::GainCards(QWidget* parent) : QWidget(parent) {
    setObjectName("gain cards");
    setAccessibleName("Gains of the PID");
    setToolTip("The standard form: Kp (1 + 1/(Ti s) + Td s)");
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    addAction("Copy Text", this, [this] { QApplication::clipboard()->setText(accessibleDescription()); });
}

void GainCards::setReadings(std::vector<PidReading> readings) {
    readings_ = std::move(readings);
    QStringList lines;
    for (const PidReading& reading : readings_) {
        lines << qText(reading.label + " = " + reading.number + ' ' + reading.unit).trimmed();
    }
    setAccessibleDescription(lines.join('\n'));
    update();
}

QSize GainCards::sizeHint() const {
    return {12 * fontMetrics().height(), 4 * fontMetrics().height()};
}

void GainCards::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(*this);
    const double line = fontMetrics().height();
    const double gap = theme.pixels(6);
    const double pitch = (width() + gap) / static_cast<double>(readings_.size());
    QFont large = theme.boldFont();
    large.setPixelSize(large.pixelSize() * 3 / 2);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setOpacity(isEnabled() ? 1 : 0.4);
    double left = 0;
    for (const PidReading& reading : readings_) {
        const QRectF card(qRound(left) + 0.5, 0.5, qRound(pitch - gap) - 1, height() - 1);
        painter.setPen(palette().color(QPalette::Midlight));
        painter.setBrush(theme.paper);
        painter.drawRoundedRect(card, 4, 4);
        const auto lineAt = [&](double middle) {
            return QRectF(card.left() + gap / 2, (middle - 0.5) * line, card.width() - gap, line);
        };
        const std::string title = reading.label + (reading.unit.empty() ? "" : " (" + reading.unit + ")");
        paintWithin(painter, lineAt(0.75), qText(title), theme.font, theme.faintText);
        paintWithin(painter, lineAt(2), qText(reading.number), large, theme.text);
        paintWithin(painter, lineAt(3.25), qText(reading.aside), theme.font, theme.faintText);
        left += pitch;
    }
}

} // namespace leadlag
