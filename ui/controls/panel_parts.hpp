#pragma once

#include <QBoxLayout>
#include <QCoreApplication>
#include <QLabel>
#include <QScrollArea>
#include <QToolButton>

namespace leadlag {

// What the groups of the parameter panel have in common.

inline QVBoxLayout* newColumn(QWidget* owner) {
    auto* column = new QVBoxLayout(owner);
    column->setContentsMargins({});
    column->setSpacing(3);
    return column;
}

/// All but long ones have one width, so that the lists beside them line up.
inline QLabel* newHeading(const QString& title) {
    auto* label = new QLabel(title);
    label->setMinimumWidth(label->fontMetrics().horizontalAdvance("System") * 5 / 4);
    QFont bold;
    bold.setBold(true);
    label->setFont(bold);
    return label;
}

/// A heading, and the list that goes with it.
inline QHBoxLayout* newHeadingRow(const QString& title, QWidget* choice) {
    auto* row = new QHBoxLayout;
    row->setContentsMargins(0, 8, 0, 0);
    row->addWidget(newHeading(title));
    row->addWidget(choice, 1);
    return row;
}

/// A button that unfolds what is beneath it.
inline QToolButton* newFold(const QString& name, const QString& text) {
    auto* fold = new QToolButton;
    fold->setObjectName(name);
    fold->setText(text);
    fold->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    fold->setArrowType(Qt::RightArrow);
    fold->setIconSize({10, 10});
    fold->setAutoRaise(true);
    return fold;
}

/// For a widget that may have only just appeared.
inline void scrollIntoSight(QWidget& widget) {
    for (QWidget* outer = widget.parentWidget(); outer != nullptr; outer = outer->parentWidget()) {
        QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest); // a new height passes up one layout a turn
        if (auto* scroller = qobject_cast<QScrollArea*>(outer)) {
            scroller->ensureWidgetVisible(&widget, 0, widget.height());
            return;
        }
    }
}

} // namespace leadlag
