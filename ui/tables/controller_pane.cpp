#include "ui/tables/controller_pane.hpp"

#include "core/defaults/tuning_edit.hpp"
#include "core/system/model_latex.hpp"
#include "core/system/pid.hpp"
#include "core/system/system_name.hpp"
#include "core/text/spans.hpp"
#include "core/text/strings.hpp"
#include "ui/model/document.hpp"
#include "ui/model/text.hpp"
#include "ui/tables/gain_cards.hpp"
#include "ui/typeset/maths_pane.hpp"
#include "ui/typeset/text_pane.hpp"

#include <QBoxLayout>

#include <algorithm>

namespace leadlag {
namespace {

constexpr int controllerDigits = 4;
constexpr std::ptrdiff_t readingsOnCards = 3;

/// A line may break only after a comma, so that no number loses its name or its unit.
std::string unbrokenName(const SystemEntry& entry) {
    return replaced(replaced(systemName(entry), " ", "\u00a0"), ",\u00a0", ", ");
}

QString whatTermActsOn(double weight, char symbol) {
    if (weight == 0 || weight == 1) {
        return weight == 0 ? "the measurement" : "the error";
    }
    return QString("%1·r\u00a0−\u00a0y").arg(symbol);
}

/// Whoever types only the three gains into a PLC may not get the plotted step.
QString remarkOnWeights(const SystemEntry& entry) {
    const std::optional<Pid> pid = pidOf(entry);
    if (!pid) {
        return {};
    }
    QString text = "These are for the ideal (ISA) form. P acts on " + whatTermActsOn(pid->b, 'b');
    text += pid->kd == 0 ? "." : ", and D on " + whatTermActsOn(pid->c, 'c') + '.';
    return text + (pid->b < 1 ? " A PID whose P acts on the error overshoots more." : "");
}

TextTable factsOfStages(const Scenario& scenario) {
    const std::optional<TuningGoals>& goals = scenario.loopOptions.tuning;
    const std::optional<std::size_t> tuned = goals ? stageToTune(scenario.entry, goals->kind) : std::nullopt;
    TextTable facts;
    for (std::size_t i = 0; i < scenario.entry.stages.size(); ++i) {
        const SystemEntry& stage = scenario.entry.stages[i];
        const std::string name = unbrokenName(stage);
        const char* role = i == tuned ? ", tunable" : "";
        if (!stage.bypassed) {
            facts.rows.push_back({std::to_string(i + 1) + role,
                                  name.empty() ? unmarked(fractionCaption(stage.model, controllerDigits, 'H')) : name});
        }
    }
    return facts;
}

} // namespace

ControllerPane::ControllerPane(Document& document, QWidget* parent)
    : QWidget(parent), document_(document), cards_(new GainCards), formula_(new MathsPane("Controller", this)),
      details_(new TextPane("Gains", {2, 4, 0, 0})) {
    formula_->setAccessibleName("The controller");
    formula_->setToolTip("The controller, from the error e to the drive u");
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 6, 0, 0);
    column->setSpacing(0);
    for (QWidget* widget : std::initializer_list<QWidget*>{cards_, formula_, details_}) {
        column->addWidget(widget);
    }
    connect(&document, &Document::changed, this, &ControllerPane::refresh);
    connect(&document, &Document::problemChanged, this, [this] { setEnabled(!document_.hasEntryProblem()); });
    connect(&document, &Document::draggingChanged, formula_, &MathsPane::setHeld);
    connect(&document, &Document::draggingChanged, details_, &TextPane::setHeld);
    refresh();
}

void ControllerPane::refresh() {
    const Scenario& scenario = document_.scenario();
    setHidden(!scenario.plant.on);
    if (isHidden()) {
        return;
    }
    const std::vector<PidReading> readings = pidReadings(scenario);
    TextTable facts = factsOfStages(scenario);
    cards_->setVisible(!readings.empty());
    formula_->setVisible(readings.empty() && facts.rows.empty());
    if (!readings.empty()) {
        cards_->setReadings({readings.begin(), readings.begin() + readingsOnCards});
        std::for_each(readings.begin() + readingsOnCards, readings.end(), [&facts](const PidReading& reading) {
            facts.rows.push_back({reading.label, reading.number + (reading.unit.empty() ? "" : ' ' + reading.unit)});
        });
    } else if (facts.rows.empty()) {
        formula_->setMaths(latexOf(scenario.model(), controllerDigits, 'C'),
                           latexInParts(scenario.model(), controllerDigits, 'C'));
    }
    const std::string name = facts.rows.empty() ? unbrokenName(scenario.entry) : "";
    details_->setContent([facts, name, weights = remarkOnWeights(scenario.entry)](TextBlock& block) {
        if (!name.empty()) {
            block.addParagraph(qText(name));
        }
        if (!facts.rows.empty()) {
            block.addFacts(facts);
        }
        if (!weights.isEmpty()) {
            block.addParagraph(weights);
        }
    });
}

} // namespace leadlag
