#pragma once

#include <QWidget>

#include <utility>

namespace leadlag {

/// New widgets join the tab order at its end. This puts all that are inside `group` where the group itself stands.
inline void keepTabOrderWithin(QWidget& group) {
    group.setFocusPolicy(Qt::TabFocus); // for a moment, to serve as their anchor
    QWidget* previous = &group;
    for (QWidget* child : group.findChildren<QWidget*>()) {
        if (child->focusPolicy() != Qt::NoFocus && child->window() == group.window()) {
            QWidget::setTabOrder(std::exchange(previous, child), child);
        }
    }
    group.setFocusPolicy(Qt::NoFocus);
}

} // namespace leadlag
