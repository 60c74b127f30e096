#pragma once

#include <QScrollArea>

#include <functional>

class QAbstractButton;
class QHBoxLayout;
class QVBoxLayout;

namespace leadlag {

/// A column of headed sections beside the plot, which scrolls if the window is too low for it.
class SidePanel : public QScrollArea {
public:
    explicit SidePanel(const QString& name, QWidget* parent = nullptr);

protected:
    [[nodiscard]] QVBoxLayout& column() const { return *column_; }
    /// Returns its row. What is added to that stands on the right.
    QHBoxLayout& addHeading(const QString& title);
    QAbstractButton* addButton(QHBoxLayout& row, const QString& text, const QString& tip,
                               const std::function<void()>& act);
    /// A small one for a heading's row, which keeps its room while it is hidden.
    QAbstractButton* addSmallButton(QHBoxLayout& row, const QString& text, const QString& tip,
                                    const std::function<void()>& act);

private:
    QAbstractButton* finishButton(QAbstractButton* button, const QString& text, const QString& tip,
                                  const std::function<void()>& act);

    QVBoxLayout* column_;
};

} // namespace leadlag
