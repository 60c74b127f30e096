#pragma once

#include <QBoxLayout>
#include <QLabel>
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

} // namespace leadlag
