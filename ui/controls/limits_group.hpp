#pragma once

#include <QWidget>

class QCheckBox;
class QLabel;
class QToolButton;

namespace leadlag {

class Document;
class Stage;

/// The limits of the system's output. They are folded away until they are wanted, but a drive has limits as a rule.
class LimitsGroup : public QWidget {
public:
    LimitsGroup(Document& document, Stage& stage, QWidget* parent = nullptr);

private:
    void refresh();

    Document& document_;
    QToolButton* fold_;
    QLabel* heading_;
    QCheckBox* antiWindup_;
    QWidget* rows_;
    bool unfolded_ = false;
};

} // namespace leadlag
