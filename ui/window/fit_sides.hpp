#pragma once

#include "ui/controls/fit_commands.hpp"

#include <QWidget>

class QHBoxLayout;

namespace leadlag {

class Document;
class Stage;

/// Holds the middle of the window, and can put the two panels of a fit on either side of it. They are made when they
/// are first wanted, so that they cost nothing until then.
class FitSides : public QWidget {
public:
    FitSides(Document& document, Stage& stage, FitCommands commands, QWidget* middle, QWidget* parent = nullptr);

    /// With the width of the panel whose place it takes on the left, so that the tabs stay under the pointer.
    void showPanels(int leftWidth);
    void hidePanels();

private:
    Document& document_;
    Stage& stage_;
    FitCommands commands_;
    QHBoxLayout* row_;
    QWidget* log_ = nullptr;
    QWidget* model_ = nullptr;
};

} // namespace leadlag
