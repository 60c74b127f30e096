#pragma once

#include <QWidget>

#include <functional>

class QTableView;

namespace leadlag {

class CoefficientModel;
class Document;
class Stage;
class TabStrip;
class TextPane;

/// The right side of the window: each form of the recurrence under its equation, and the facts of the system.
class CoefficientPanel : public QWidget {
public:
    CoefficientPanel(Document& document, Stage& stage, const std::function<void()>& exportCode,
                     QWidget* parent = nullptr);

    [[nodiscard]] QSize sizeHint() const override;

protected:
    bool event(QEvent* event) override;

private:
    void setUpTable();
    void refresh();
    void fitTable();
    void showStaleness();

    Document& document_;
    Stage& stage_;
    CoefficientModel* model_;
    TabStrip* tabs_;
    TextPane* equation_;
    QTableView* table_;
    TextPane* facts_;
    QWidget* buttons_;
    bool failed_ = false;
};

} // namespace leadlag
