#pragma once

#include "core/scenario/log_fit.hpp"
#include "ui/controls/fit_commands.hpp"
#include "ui/controls/side_panel.hpp"

#include <vector>

class QLabel;
class QRadioButton;

namespace leadlag {

class Document;
class Stage;
class TextPane;

/// To the right of a fit: the models to choose from, the parameters with their intervals, and what to do with it.
class ModelPanel : public SidePanel {
public:
    ModelPanel(Document& document, Stage& stage, FitCommands commands, QWidget* parent = nullptr);

private:
    struct KindRow {
        QRadioButton* choice;
        QLabel* residual;
    };

    void addKinds();
    void addParameters();
    void addUses();
    void refresh();
    void showKinds(const LogFit& fit);
    void showIntervals(const LogFit& fit);
    void showVerdict(const LogFit& fit);

    Document& document_;
    Stage& stage_;
    FitCommands commands_;
    std::vector<KindRow> kinds_;
    std::vector<TextPane*> intervals_; // one under each parameter's row
    TextPane* formula_;
    TextPane* verdict_;
    QAbstractButton* backToFit_ = nullptr;
    QAbstractButton* fitAgain_ = nullptr;
    std::vector<QAbstractButton*> uses_;
};

} // namespace leadlag
