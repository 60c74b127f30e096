#pragma once

#include "core/scenario/tuning_goals.hpp"
#include "ui/model/background.hpp"

#include <QWidget>

#include <optional>
#include <string>

class QPushButton;

namespace leadlag {

class Document;
class Stage;
class TextPane;

/// What stays in sight whichever part of a loop is edited: Δt, the tuning, and how the controller stands to its goals.
class TuningGroup : public QWidget {
public:
    TuningGroup(Document& document, Stage& stage, QWidget* parent = nullptr);

    [[nodiscard]] bool busy() const { return check_.busy(); }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    struct Standing {
        bool matches = true;
        std::string shortfall{}; ///< what the tuning could not reach
        std::string advice{};
    };

    void checkStanding();
    void showStanding();

    Document& document_;
    TextPane* words_;
    QPushButton* tuneAgain_;
    std::optional<TuningGoals> goals_; ///< as they were at the last change
    Standing standing_;
    Background<Standing> check_;
};

} // namespace leadlag
