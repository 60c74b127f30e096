#pragma once

#include <QWidget>

#include <functional>

class QBoxLayout;
class QLineEdit;
class QListWidget;
class QToolButton;

namespace leadlag {

class Draft;

/// The draft's title and its steps, to choose from and to put in order.
class StepList : public QWidget {
public:
    explicit StepList(Draft& draft);

    void refresh();

private:
    Draft& draft_;
    QLineEdit* title_;
    QListWidget* list_;
    QToolButton* earlier_;
    QToolButton* later_;
    QToolButton* remove_;
};

/// `name` is for those who cannot see it, and is its tool tip too.
QToolButton* addEditorButton(QBoxLayout& row, const QString& text, const QString& name,
                             const std::function<void()>& act);

} // namespace leadlag
