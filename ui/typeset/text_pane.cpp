#include "ui/typeset/text_pane.hpp"

#include <QApplication>
#include <QClipboard>
#include <QPainter>
#include <QResizeEvent>

#include <algorithm>
#include <utility>

namespace leadlag {

TextPane::TextPane(const QString& name, QMargins margins, QWidget* parent)
    : QWidget(parent), margins_(margins), theme_(Theme::of(*this)) {
    setObjectName(name);
    setAccessibleName(name);
    setFixedHeight(0);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    addAction("Copy Text", this, [this] { QApplication::clipboard()->setText(text()); });
}

void TextPane::setContent(std::function<void(TextBlock&)> compose) {
    compose_ = std::move(compose);
    this->compose();
}

void TextPane::setHeld(bool held) {
    held_ = held;
    compose();
}

void TextPane::reserveLines(int lines) {
    reservedLines_ = lines;
    compose();
}

std::vector<TextBox> TextPane::textBoxes() const {
    std::vector<TextBox> boxes;
    addBoxes(boxes, block_.placed(QPointF(margins_.left(), margins_.top())));
    return boxes;
}

void TextPane::compose() {
    TextBlock block(theme_, std::max(width() - margins_.left() - margins_.right(), 50));
    compose_(block);
    update(block.changedSince(block_).translated(margins_.left(), margins_.top()));
    block_ = std::move(block);
    const int needed = std::max(block_.height(), reservedLines_ * (fontMetrics().height() + theme_.pixels(3)));
    const int wanted = needed == 0 ? 0 : needed + margins_.top() + margins_.bottom();
    if (wanted > maximumHeight() || (wanted < maximumHeight() && !held_)) {
        setFixedHeight(wanted);
    }
    if (const QString shown = text(); shown != accessibleDescription()) {
        setAccessibleDescription(shown);
    }
}

void TextPane::paintEvent(QPaintEvent* event) {
    QPainter painter(this);
    painter.setOpacity(isEnabled() ? 1 : 0.4);
    const QPoint origin(margins_.left(), margins_.top());
    block_.paint(painter, origin, event->rect().translated(-origin));
}

void TextPane::resizeEvent(QResizeEvent* event) {
    if (event->size().width() != event->oldSize().width()) {
        compose();
    }
}

void TextPane::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) {
        theme_ = Theme::of(*this);
        compose();
    }
    QWidget::changeEvent(event);
}

} // namespace leadlag
