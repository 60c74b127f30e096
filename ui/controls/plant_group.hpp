#pragma once

#include <QWidget>

class QCheckBox;
class QPushButton;
class QToolButton;

namespace leadlag {

class Document;
class Stage;

/// The plant with its latency and tuning, and the output's limits. Until either is used it is one row of switches.
class PlantGroup : public QWidget {
public:
    /// `heading` goes before the plant's list of forms.
    PlantGroup(Document& document, Stage& stage, QWidget* heading, QWidget* parent = nullptr);

private:
    void addPlant(Stage& stage, QWidget* heading);
    void addLimits(Stage& stage);
    void refresh();

    Document& document_;
    QCheckBox* closed_;
    QToolButton* fold_;
    QWidget* plant_;
    QPushButton* tuneAgain_;
    QWidget* limits_;
    QCheckBox* antiWindup_;
    bool limitsUnfolded_ = false;
};

} // namespace leadlag
