#pragma once

#include "core/scenario/log_fit.hpp"
#include "ui/controls/fit_commands.hpp"
#include "ui/controls/side_panel.hpp"

#include <memory>
#include <string>

namespace leadlag {

class ChoiceBox;
class Document;
class Stage;
class TextPane;

/// To the left of a fit: the log, which column drove which, and the stretch that is fitted.
class LogPanel : public SidePanel {
public:
    LogPanel(Document& document, Stage& stage, FitCommands commands, QWidget* parent = nullptr);

private:
    void addFile();
    ChoiceBox* addColumn(const QString& role, bool isInput);
    void addStretch();
    void chooseColumn(bool isInput, const std::string& choice);
    void refresh();
    void showTable(const LogFit& fit);

    Document& document_;
    Stage& stage_;
    FitCommands commands_;
    TextPane* summary_;
    TextPane* guess_;
    TextPane* notes_;
    ChoiceBox* input_ = nullptr;
    ChoiceBox* output_ = nullptr;
    QAbstractButton* wholeLog_ = nullptr;
    std::shared_ptr<const LogSource> shownSource_;
    std::weak_ptr<const LoadedLog> shownTable_;
};

} // namespace leadlag
