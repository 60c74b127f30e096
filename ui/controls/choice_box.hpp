#pragma once

#include "ui/model/text.hpp"

#include <QComboBox>
#include <QKeyEvent>
#include <QStylePainter>
#include <QWheelEvent>

#include <functional>
#include <string>
#include <string_view>
#include <utility>

namespace leadlag {

/// A drop-down list whose entries stand for names.
class ChoiceBox : public QComboBox {
public:
    /// `choose` hears only what the user picks.
    ChoiceBox(const QString& name, std::function<void(const std::string&)> choose, QWidget* parent = nullptr)
        : QComboBox(parent) {
        setObjectName(name);
        setAccessibleName(name);
        setFocusPolicy(Qt::StrongFocus);
        setMaxVisibleItems(24);
        setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
        setMinimumContentsLength(6);
        connect(this, &QComboBox::activated, this, [this, choose = std::move(choose)] { choose(chosen()); });
    }

    void add(std::string_view name, std::string_view label, std::string_view tip = {}) {
        addItem(qText(label), qText(name));
        setItemData(count() - 1, qText(tip), Qt::ToolTipRole);
    }

    void select(std::string_view name) { setCurrentIndex(findData(qText(name))); }
    [[nodiscard]] std::string chosen() const { return currentData().toString().toStdString(); }

    /// For a choice that the user has not made. It is then in the style of an automatic number.
    void setAutomatic(bool automatic) {
        if (std::exchange(automatic_, automatic) != automatic) {
            update();
        }
    }

    /// For a list of things to do: no key or wheel picks from it while it is closed.
    void setPicksOnlyWhenOpen() { onlyWhenOpen_ = true; }

protected:
    void keyPressEvent(QKeyEvent* event) override {
        const bool opens = event->key() == Qt::Key_Down || !event->text().trimmed().isEmpty();
        if (!onlyWhenOpen_ || event->key() == Qt::Key_Space) {
            QComboBox::keyPressEvent(event);
        } else if (opens && !event->modifiers().testFlag(Qt::ControlModifier) && event->key() != Qt::Key_Escape) {
            showPopup();
        } else {
            event->ignore();
        }
    }

    // The wheel scrolls the panel, unless this list has the focus.
    void wheelEvent(QWheelEvent* event) override {
        if (hasFocus() && !onlyWhenOpen_) {
            QComboBox::wheelEvent(event);
        } else {
            event->ignore();
        }
    }

    void paintEvent(QPaintEvent* /*event*/) override {
        QStyleOptionComboBox option;
        initStyleOption(&option);
        QStylePainter painter(this);
        painter.drawComplexControl(QStyle::CC_ComboBox, option);
        const QColor colour = palette().color(automatic_ ? QPalette::Link : QPalette::ButtonText);
        option.palette.setColor(QPalette::ButtonText, colour);
        painter.setPen(colour);
        QFont type = font();
        type.setItalic(automatic_);
        painter.setFont(type);
        painter.drawControl(QStyle::CE_ComboBoxLabel, option);
    }

private:
    bool automatic_ = false;
    bool onlyWhenOpen_ = false;
};

} // namespace leadlag
