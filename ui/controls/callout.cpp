#include "ui/controls/callout.hpp"

#include "ui/model/theme.hpp"

#include <QBoxLayout>
#include <QEvent>
#include <QPainter>
#include <QPainterPath>

#include <algorithm>

namespace leadlag {
namespace {

constexpr int pointerLength = 7;

/// The side panel that holds the row: the outermost widget that is about as narrow. Null for a row in the middle.
const QWidget* sidePanelOf(const QWidget& row) {
    const QWidget* window = row.window();
    const QWidget* panel = &row;
    while (panel->parentWidget() != nullptr && panel->parentWidget()->width() < window->width() / 2) {
        panel = panel->parentWidget();
    }
    const int left = panel->mapTo(window, QPoint()).x();
    const bool atEdge = left == 0 || left + panel->width() == window->width();
    return atEdge && panel->height() > window->height() / 3 ? panel : nullptr;
}

} // namespace

Callout::Callout(QWidget& row) : QWidget(&row), row_(row) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(pointerLength + 8, pointerLength + 5, pointerLength + 8, pointerLength + 3);
    column->setSpacing(0);
    hide();
    connect(&row, &QObject::destroyed, this, [this] {
        wanted_ = false;
        deleteLater();
    });
}

void Callout::add(QWidget* content, Qt::Alignment alignment) {
    static_cast<QVBoxLayout*>(layout())->addWidget(content, 0, alignment);
}

void Callout::setWanted(bool wanted) {
    wanted_ = wanted;
    if (wanted && parent() != row_.window()) {
        setParent(row_.window());
    }
    for (QWidget* outer = &row_; outer != nullptr; outer = outer->parentWidget()) {
        wanted ? outer->installEventFilter(this) : outer->removeEventFilter(this);
    }
    wanted ? place() : hide();
}

bool Callout::event(QEvent* event) {
    if (event->type() == QEvent::LayoutRequest) {
        place();
    }
    return QWidget::event(event);
}

bool Callout::eventFilter(QObject* /*watched*/, QEvent* event) {
    const QEvent::Type type = event->type();
    if (type == QEvent::Move || type == QEvent::Resize || type == QEvent::Show || type == QEvent::Hide) {
        QMetaObject::invokeMethod(this, &Callout::place, Qt::QueuedConnection); // once the rest has moved too
    }
    return false;
}

void Callout::place() {
    if (!wanted_ || row_.visibleRegion().isEmpty()) {
        hide();
        return;
    }
    const QWidget* window = parentWidget();
    setFont(row_.font());
    setFixedWidth(std::max(fontMetrics().averageCharWidth() * 50, layout()->minimumSize().width()));
    show();
    layout()->activate();
    resize(width(), layout()->sizeHint().height());
    raise();

    const QRect row(row_.mapTo(window, QPoint()), row_.size());
    const int line = fontMetrics().height();
    const bool inGroup = row_.parentWidget()->height() <= 4 * row.height(); // of rows that it should not cover
    const int top = inGroup ? row_.parentWidget()->mapTo(window, QPoint()).y() : row.top();
    QPoint tip(row.left() + 4 * line, top);
    QPoint corner(row.left(), top - height());
    if (const QWidget* panel = sidePanelOf(row_)) {
        const int left = panel->mapTo(window, QPoint()).x();
        tip = {left == 0 ? panel->width() - pointerLength : left + pointerLength, row.top() + line * 3 / 4};
        corner = {left == 0 ? tip.x() : tip.x() - width(), tip.y() - pointerLength - line};
    }
    move(std::max(std::min(corner.x(), window->width() - width()), 0),
         std::max(std::min(corner.y(), window->height() - height()), 0));
    tip_ = tip - pos();
    update();
}

void Callout::paintEvent(QPaintEvent* /*event*/) {
    constexpr double inset = pointerLength + 0.5;
    constexpr double reach = pointerLength + 2; // into the box, so that the two make one outline
    QPainterPath box;
    box.addRoundedRect(QRectF(rect()).adjusted(inset, inset, -inset, -inset), 4, 4);
    QPainterPath pointer; // to the left, until it is turned
    pointer.addPolygon(QPolygonF{{0, 0}, {reach, reach}, {reach, -reach}});
    const double sideways = tip_.x() >= width() ? 180 : 0;
    pointer = QTransform().translate(tip_.x(), tip_.y()).rotate(tip_.y() >= height() ? -90 : sideways).map(pointer);
    const Theme theme = Theme::of(*this);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(theme.warning);
    painter.setBrush(theme.paper);
    painter.drawPath(box.united(pointer));
}

} // namespace leadlag
