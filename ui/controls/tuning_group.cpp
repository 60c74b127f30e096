#include "ui/controls/tuning_group.hpp"

#include "core/defaults/tuning_edit.hpp"
#include "core/defaults/tuning_match.hpp"
#include "ui/controls/control_group.hpp"
#include "ui/controls/panel_parts.hpp"
#include "ui/model/document.hpp"
#include "ui/typeset/text_pane.hpp"

#include <QPainter>
#include <QPushButton>

#include <utility>

namespace leadlag {
namespace {

void keepTuningLists(std::vector<Control>& controls) {
    ControlGroup::only(Control::Group::tuning)(controls);
    std::erase_if(controls, [](const Control& control) { return control.rule.choices.empty(); });
    for (Control& control : controls) {
        control.symbol.clear(); // with the heading they read as a sentence
    }
}

void keepTuningGoals(std::vector<Control>& controls) {
    ControlGroup::only(Control::Group::tuning)(controls);
    std::erase_if(controls, [](const Control& control) { return !control.rule.choices.empty(); });
}

/// What there is to say while nothing is amiss.
QString remarkOnTuning(const Scenario& scenario) {
    if (!scenario.loopOptions.tuning) {
        return "Choose a kind of controller, and its gains are found for this plant and Δt.";
    }
    return "";
}

} // namespace

TuningGroup::TuningGroup(Document& document, Stage& stage, QWidget* parent)
    : QWidget(parent), document_(document), words_(new TextPane("Tuning", {0, 2, 0, 0})),
      tuneAgain_(new QPushButton("Tune again")), check_([this](const Background<Standing>::Outcome& outcome) {
          standing_ = outcome.value.value_or(Standing{.matches = false});
          showStanding();
      }) {
    tuneAgain_->setObjectName("tune again");
    tuneAgain_->setToolTip("Solve for the same goals with the plant, the period and the method as they are now");
    connect(tuneAgain_, &QPushButton::clicked, this, [this] {
        document_.tryEdit({"tuning", this},
                          [](Scenario& s) { applyTuning(s, s.loopOptions.tuning.value_or(TuningGoals{})); });
    });
    const auto keepPeriod = [&document](std::vector<Control>& controls) {
        std::erase_if(controls,
                      [&](const Control& control) { return control.name != "dt" || !document.scenario().plant.on; });
    };
    constexpr int lines = 11; // with room for words that come and go, so that they move no slider
    auto* frame = new QHBoxLayout(this);
    frame->setContentsMargins(10, 9, 8, 4);
    frame->addStrut(lines * fontMetrics().height());
    auto* column = new QVBoxLayout;
    frame->addLayout(column);
    column->setSpacing(3);
    column->addWidget(new ControlGroup(document, stage, keepPeriod));
    auto* kind = new QHBoxLayout;
    column->addLayout(kind);
    auto* lists = new ControlGroup(document, stage, keepTuningLists, 2);
    lists->layout()->setSpacing(6);
    QLabel* heading = newHeading("Tune");
    heading->setFixedWidth(fontMetrics().horizontalAdvance("noise") + 2);
    kind->setContentsMargins(0, 3, 0, 2);
    kind->setSpacing(6);
    kind->addWidget(heading);
    kind->addWidget(lists);
    kind->addStretch();
    column->addWidget(new ControlGroup(document, stage, keepTuningGoals));
    auto* standing = new QHBoxLayout;
    column->addLayout(standing);
    standing->addWidget(words_, 1);
    standing->addWidget(tuneAgain_);
    column->addStretch();

    connect(&document, &Document::changed, this, &TuningGroup::checkStanding);
    connect(&document, &Document::draggingChanged, this, &TuningGroup::checkStanding);
    connect(&document, &Document::draggingChanged, words_, &TextPane::setHeld);
    checkStanding();
}

void TuningGroup::checkStanding() {
    const Scenario& scenario = document_.scenario();
    const std::optional<TuningGoals> goals = scenario.plant.on ? scenario.loopOptions.tuning : std::nullopt;
    if (std::exchange(goals_, goals) != goals) { // as a rule they have just been tuned for
        standing_ = {.shortfall = goals && document_.dragging() ? standing_.shortfall : ""};
    }
    showStanding();
    if (!goals) {
        check_.cancel();
        return;
    }
    // Tuning again would slow a drag down, so that waits for its end.
    check_.run([scenario, dragging = document_.dragging(), matched = standing_.matches](Cancellation) {
        const bool matches = dragging ? matched : matchesTuning(scenario);
        return Standing{matches, ""};
    });
}

void TuningGroup::showStanding() {
    QString warning = standing_.shortfall.empty() ? "" : "⚠ " + qText(standing_.shortfall);
    if (!standing_.matches) {
        warning = "⚠ The gains no longer match this plant and Δt.";
    }
    words_->setContent([warning, remark = remarkOnTuning(document_.scenario())](TextBlock& block) {
        if (!warning.isEmpty()) {
            block.addParagraph(warning, TextBlock::Tone::warning);
        } else if (!remark.isEmpty()) {
            block.addParagraph(remark, TextBlock::Tone::faint);
        }
    });
    tuneAgain_->setVisible(!standing_.matches);
}

void TuningGroup::paintEvent(QPaintEvent* /*event*/) {
    QPainter(this).fillRect(10, 0, width() - 18, 1, palette().color(QPalette::Mid));
}

} // namespace leadlag
