#include "ui/controls/side_panel.hpp"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>

namespace leadlag {

SidePanel::SidePanel(const QString& name, QWidget* parent) : QScrollArea(parent), column_(new QVBoxLayout) {
    setObjectName(name);
    setAccessibleName(name);
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    column_->setContentsMargins(10, 0, 10, 8);
    column_->setSpacing(3);
    auto* content = new QWidget;
    content->setLayout(column_);
    setWidget(content);
}

QHBoxLayout& SidePanel::addHeading(const QString& title) {
    auto* label = new QLabel(title);
    QFont bold;
    bold.setBold(true);
    label->setFont(bold);
    auto* row = new QHBoxLayout;
    row->setContentsMargins(0, column_->count() == 0 ? 7 : 12, 0, 0);
    row->addWidget(label, 1);
    column_->addLayout(row);
    return *row;
}

QAbstractButton* SidePanel::addButton(QHBoxLayout& row, const QString& text, const QString& tip,
                                      const std::function<void()>& act) {
    auto* button = new QPushButton;
    row.addWidget(button);
    return finishButton(button, text, tip, act);
}

QAbstractButton* SidePanel::addSmallButton(QHBoxLayout& row, const QString& text, const QString& tip,
                                           const std::function<void()>& act) {
    auto* button = new QToolButton;
    QSizePolicy policy = button->sizePolicy();
    policy.setRetainSizeWhenHidden(true);
    button->setSizePolicy(policy);
    row.addWidget(button);
    return finishButton(button, text, tip, act);
}

QAbstractButton* SidePanel::finishButton(QAbstractButton* button, const QString& text, const QString& tip,
                                         const std::function<void()>& act) {
    button->setText(text);
    button->setObjectName(text);
    button->setToolTip(tip);
    connect(button, &QAbstractButton::clicked, this, act);
    return button;
}

} // namespace leadlag
