#include "ui/controls/model_panel.hpp"

#include "core/defaults/fit_state.hpp"
#include "core/views/fit/fit_text.hpp"
#include "ui/controls/control_group.hpp"
#include "ui/model/document.hpp"
#include "ui/model/text.hpp"
#include "ui/typeset/text_pane.hpp"

#include <QBoxLayout>
#include <QLabel>
#include <QRadioButton>

#include <algorithm>
#include <utility>

namespace leadlag {
namespace {

ControlGroup::Selector fittedParameter(std::size_t index) {
    return [index](std::vector<Control>& controls) {
        ControlGroup::only(Control::Group::fittedModel)(controls);
        controls = index < controls.size() ? std::vector{controls[index]} : std::vector<Control>();
    };
}

QLabel* newFaintLabel(const QString& text) {
    auto* label = new QLabel(text);
    label->setForegroundRole(QPalette::PlaceholderText);
    label->setTextFormat(Qt::PlainText);
    return label;
}

void showText(TextPane& pane, const QString& text, TextBlock::Tone tone) {
    pane.setContent([text, tone](TextBlock& block) {
        if (!text.isEmpty()) {
            block.addParagraph(text, tone);
        }
    });
}

} // namespace

ModelPanel::ModelPanel(Document& document, Stage& stage, FitCommands commands, QWidget* parent)
    : SidePanel("Model", parent), document_(document), stage_(stage), commands_(std::move(commands)),
      formula_(new TextPane("Formula of the model", {0, 4, 0, 0})), verdict_(new TextPane("Verdict", {0, 0, 0, 3})) {
    addKinds();
    addParameters();
    column().addStretch(); // so that the buttons stay put, whatever the number of parameters
    addUses();
    connect(&document, &Document::changed, this, &ModelPanel::refresh);
    refresh();
}

void ModelPanel::addKinds() {
    addHeading("Model").addWidget(newFaintLabel("residual"));
    for (const ModelKindInfo& info : modelKinds()) {
        const KindRow& kind = kinds_.emplace_back(KindRow{new QRadioButton, newFaintLabel("")});
        kind.choice->setObjectName("model " + qText(info.name));
        kind.choice->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        connect(kind.choice, &QRadioButton::clicked, this, [this, &info] {
            document_.edit({"change of model"}, [&info](Scenario& s) {
                if (s.fit) {
                    chooseKind(*s.fit, info.kind);
                }
            });
        });
        auto* row = new QHBoxLayout;
        row->addWidget(kind.choice, 1);
        row->addWidget(kind.residual);
        column().addLayout(row);
    }
    column().addWidget(formula_);
}

void ModelPanel::addParameters() {
    backToFit_ = addSmallButton(addHeading("Parameters"), "Back to the fit", "Undo what was moved by hand", [this] {
        document_.edit({"return to the fitted values"}, [](Scenario& s) {
            if (s.fit) {
                s.fit->byHand.clear();
            }
        });
    });
    const auto count = [](const ModelKindInfo& info) { return info.parameters.size(); };
    for (std::size_t i = 0; i < count(std::ranges::max(modelKinds(), {}, count)); ++i) {
        column().addWidget(new ControlGroup(document_, stage_, fittedParameter(i)));
        column().addWidget(intervals_.emplace_back(new TextPane(QString("Interval %1").arg(i + 1), {0, 0, 0, 3})));
    }
    auto* row = new QHBoxLayout;
    column().addLayout(row);
    fitAgain_ = addButton(*row, "Fit again", "Start the fit that was cancelled", commands_.fitAgain);
}

void ModelPanel::addUses() {
    addHeading("Use the model");
    column().addWidget(verdict_);
    auto* asPlant = new QHBoxLayout;
    column().addLayout(asPlant);
    for (const ControllerKind kind : {ControllerKind::piControl, ControllerKind::pidControl}) {
        const QString label = qText(infoOf(kind).label);
        uses_.push_back(addButton(*asPlant, "Tune a " + label + " for it",
                                  "Make the model the plant of a loop, in the log’s own units, and tune a " + label,
                                  [this, kind] { commands_.tune(kind); }));
    }
    auto* asSystem = new QHBoxLayout;
    column().addLayout(asSystem);
    uses_.push_back(addButton(*asSystem, "Make it the system", "Explore the model itself, in a₁, b₁, a₂ and b₂",
                              commands_.useAsSystem));
}

void ModelPanel::refresh() {
    const std::optional<LogFit>& fit = document_.scenario().fit;
    if (!fit) {
        return;
    }
    showKinds(*fit);
    showIntervals(*fit);
    showVerdict(*fit);
    backToFit_->setVisible(!fit->byHand.empty());
    fitAgain_->setVisible(isUpToDate(*fit) && fit->outcome->cancelled);
    for (QAbstractButton* use : uses_) {
        use->setEnabled(shownFit(*fit) != nullptr);
    }
}

void ModelPanel::showKinds(const LogFit& fit) {
    const Fits* fits = fit.outcome && fit.outcome->fits ? &*fit.outcome->fits : nullptr;
    const std::optional<ModelKind> shown = shownKind(fit);
    for (const ModelKindInfo& info : modelKinds()) {
        const KindRow& row = kinds_[static_cast<std::size_t>(info.kind)];
        const bool recommended = fits != nullptr && fits->recommended == info.kind;
        row.choice->setText(qText(info.title) + (recommended ? "  ★" : ""));
        row.choice->setAccessibleName(qText(info.title) + (recommended ? ", recommended" : ""));
        row.choice->setToolTip(qText(formulaText(info.kind)));
        row.choice->setEnabled(fits != nullptr);
        row.choice->setAutoExclusive(shown.has_value()); // or the last one could not be cleared
        row.choice->setChecked(shown == info.kind);
        row.residual->setText(fits == nullptr ? ""
                                              : qText(outputText(fits->of(info.kind).quality.rms, *fit.outcome->log)));
        row.residual->setForegroundRole(shown == info.kind ? QPalette::WindowText : QPalette::PlaceholderText);
    }
    formula_->setContent([shown, anyFits = fits != nullptr](TextBlock& block) {
        if (anyFits) {
            block.addParagraph("★ is the simplest that the log supports.", TextBlock::Tone::faint);
            block.addGap();
        }
        if (shown) {
            block.addLine(qText(formulaText(*shown)), TextBlock::Tone::strong);
        }
    });
}

void ModelPanel::showIntervals(const LogFit& fit) {
    const Fit* shown = shownFit(fit);
    for (std::size_t i = 0; i < intervals_.size(); ++i) {
        const bool used = shown != nullptr && i < shown->intervals.size();
        intervals_[i]->setVisible(used);
        if (used) {
            const FitParameter& parameter = infoOf(shown->model.kind).parameters[i];
            const std::string interval =
                intervalText(shown->intervals[i], unitOf(parameter, shown->model.kind, *fit.outcome->log));
            showText(*intervals_[i],
                     qText(std::string(parameter.title) + ", 95 %: ") + qText(interval).replace(' ', QChar::Nbsp),
                     TextBlock::Tone::faint);
        }
    }
}

void ModelPanel::showVerdict(const LogFit& fit) {
    const Fit* shown = shownFit(fit);
    const bool doubtful = shown != nullptr && shown->hasWarning();
    showText(*verdict_, doubtful ? "⚠ This fit is doubtful: " + qText(briefly(shown->findings.front().kind)) + "." : "",
             TextBlock::Tone::warning);
}

} // namespace leadlag
