#include "ui/controls/tuning_group.hpp"

#include "core/defaults/tuning_edit.hpp"
#include "core/defaults/tuning_match.hpp"
#include "core/defaults/tuning_outcome.hpp"
#include "ui/controls/control_group.hpp"
#include "ui/controls/panel_parts.hpp"
#include "ui/model/document.hpp"
#include "ui/model/stage.hpp"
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
    const std::optional<TuningGoals>& goals = scenario.loopOptions.tuning;
    if (!goals) {
        return QString(scenario.model() == SystemEntry().model ? "The controller is still the opening example. " : "") +
               "Choose a kind of controller, and its gains are found for this plant and Δt.";
    }
    if (const std::optional<std::size_t> stage = stageToTune(scenario.entry, goals->kind)) {
        return QString("Only stage %1 of the chain is tuned. The others stay in the loop as they are.").arg(*stage + 1);
    }
    return goals->peakSensitivity ? "A gentle loop forgives a wrong model. An aggressive one removes a load sooner."
                                  : "";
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
    auto* frame = new QHBoxLayout(this);
    frame->setContentsMargins(10, 9, 8, 4);
    frame->setSpacing(0);
    auto* strut = new QSpacerItem(0, 0);
    frame->addItem(strut);
    // Room for the rows and words that come and go, so that they move no slider. A lesson has none to spare.
    const auto keepRoom = [this, strut, &stage] {
        constexpr int lines = 13;
        strut->changeSize(0, stage.step() == nullptr ? lines * fontMetrics().height() : 0, QSizePolicy::Fixed,
                          QSizePolicy::Minimum);
        layout()->invalidate();
    };
    keepRoom();
    connect(&stage, &Stage::modeChanged, this, keepRoom);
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
    const bool newGoals = std::exchange(goals_, goals) != goals; // which as a rule have just been tuned for
    if (!goals || (newGoals && !standing_.matches)) {
        standing_ = {};
    }
    showStanding();
    // To see whether the gains match takes a tuning, which would slow a drag down. That waits for its end.
    const bool dragging = document_.dragging();
    if (!goals || (dragging && !newGoals)) {
        check_.cancel();
        return;
    }
    check_.run([scenario, dragging](Cancellation) -> Standing {
        if (!dragging && !matchesTuning(scenario)) {
            return {.matches = false};
        }
        const TuningOutcome outcome = tuningOutcome(scenario);
        return {.shortfall = outcome.note, .advice = outcome.advice};
    });
}

void TuningGroup::showStanding() {
    const char* stale = document_.scenario().entry.stages.empty()
                            ? "The gains no longer match this plant and Δt."
                            : "The gains no longer match this plant, chain and Δt.";
    const QString warning = standing_.matches ? qText(standing_.shortfall) : stale;
    const QString remark = standing_.advice.empty() ? remarkOnTuning(document_.scenario()) : qText(standing_.advice);
    words_->setContent([warning, remark](TextBlock& block) {
        if (!warning.isEmpty()) {
            block.addParagraph("⚠ " + warning, TextBlock::Tone::warning);
        } else if (!remark.isEmpty()) {
            block.addParagraph(remark, TextBlock::Tone::faint);
        }
    });
    tuneAgain_->setVisible(!standing_.matches);
}

void TuningGroup::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setOpacity(0.5);
    painter.fillRect(10, 0, width() - 18, 1, palette().color(QPalette::PlaceholderText));
}

} // namespace leadlag
